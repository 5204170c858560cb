package org.wdfagen.storage.format.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalInt;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.util.io.OutputFile;

/** Turns batches into the bytes of one file. Only {@link #encode} is called by many threads. */
interface Layout {
  /** Writes what comes before the edges. */
  void begin(OutputStream out) throws IOException;

  /** Encodes a batch, in no particular order, and returns what is to be written in its turn. */
  OutputFile.Contents encode(EdgeBatch batch, ByteBuilder buffer);

  /** Writes what comes after the edges. */
  default void end(OutputStream out) throws IOException {}

  /** The edges that every batch but the last must have, if that matters. */
  default OptionalInt batchEdges() {
    return OptionalInt.empty();
  }
}
