package org.wdfagen.format;

import java.io.IOException;
import java.io.OutputStream;
import org.wdfagen.automaton.EdgeBatch;

/** Turns batches into the bytes of one file. Only {@link #encode} is called by many threads. */
interface Layout {
  /** Writes what comes before the edges. */
  void begin(OutputStream out) throws IOException;

  /** Encodes a batch, in no particular order. */
  void encode(EdgeBatch batch, Bytes encoded);

  /** Writes an encoded batch, in order. */
  default void emit(EdgeBatch batch, Bytes encoded, OutputStream out) throws IOException {
    encoded.writeTo(out, 0);
  }

  /** Writes what comes after the edges. */
  default void end(OutputStream out) throws IOException {}
}
