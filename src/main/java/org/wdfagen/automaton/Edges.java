package org.wdfagen.automaton;

import java.util.function.Function;
import org.wdfagen.Internal;

/** The edges of one graph in (label, src, dst) order, readable any number of times. */
public interface Edges {
  /** Edges that open each valid range with a function. */
  @Internal
  static Edges of(Sizes sizes, Function<EdgeRange, EdgeCursor> open) {
    return new Edges() {
      @Override
      public Sizes sizes() {
        return sizes;
      }

      @Override
      public EdgeCursor edges(EdgeRange range) {
        return open.apply(sizes.check(range));
      }
    };
  }

  /** The graph's sizes. */
  Sizes sizes();

  /**
   * Streams a range of edges.
   *
   * @throws UsageException if the range ends past the last edge
   */
  EdgeCursor edges(EdgeRange range);

  /** Streams all edges. */
  default EdgeCursor edges() {
    return edges(sizes().allEdges());
  }

  /** Whether any thread can open any range at little cost, and get it in full batches. */
  @Internal
  default boolean isSeekable() {
    return false;
  }

  /** Whether it holds its edges in this heap, so that a copy would be too large for a task. */
  @Internal
  default boolean isStored() {
    return false;
  }

  /**
   * These edges where a step can read them in any order. Those that lie on a cluster are fetched.
   */
  @Internal
  default Edges inOneProcess() {
    return this;
  }
}
