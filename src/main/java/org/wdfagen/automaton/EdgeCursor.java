package org.wdfagen.automaton;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A stream of edges, delivered in batches. One thread at a time may use it. A cursor over a file
 * reports failures as {@link java.io.UncheckedIOException}.
 */
public interface EdgeCursor extends AutoCloseable {
  /** Refills the batch with at least one edge, or returns false at the end. */
  boolean next(EdgeBatch batch);

  /** Releases what the cursor holds. */
  @Override
  default void close() {}

  /** Passes each remaining batch on, then closes the cursor. */
  default void drain(EdgeBatch batch, Consumer<EdgeBatch> sink) {
    try (EdgeCursor cursor = this) {
      while (cursor.next(batch)) {
        sink.accept(batch);
      }
    }
  }

  /** Passes each remaining edge on, then closes the cursor. */
  default void forEach(EdgeConsumer consumer) {
    drain(new EdgeBatch(1024), batch -> batch.forEach(consumer));
  }

  /** Collects the remaining edges, then closes the cursor. For small ranges. */
  default List<Edge> toList() {
    List<Edge> edges = new ArrayList<>();
    forEach((src, label, dst) -> edges.add(new Edge(src, label, dst)));
    return edges;
  }
}
