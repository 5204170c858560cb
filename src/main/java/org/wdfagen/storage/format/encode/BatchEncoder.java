package org.wdfagen.storage.format.encode;

import java.util.OptionalInt;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.util.io.StreamWriter;

/** Encodes batches of edges for a file. Many threads call it at once. */
public interface BatchEncoder {

  /** Encodes a batch, in no particular order, and returns what is to be written in its turn. */
  StreamWriter encode(EdgeBatch batch, ByteBuilder buffer);

  /** The exact size of every batch but the last, if the format requires one. */
  default OptionalInt batchEdges() {
    return OptionalInt.empty();
  }

  /** True if encoding a batch costs less than moving it to another core's cache. */
  default boolean isCheap() {
    return false;
  }
}
