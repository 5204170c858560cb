package org.wdfagen.automaton;

import java.util.function.Function;
import org.wdfagen.Internal;

/** The edges of one automaton in (label, src) order, readable any number of times. */
public interface EdgeSource {
  /** A source that opens each valid range with a function. */
  @Internal
  static EdgeSource of(Family family, Function<EdgeRange, EdgeCursor> open) {
    return new EdgeSource() {
      @Override
      public Family family() {
        return family;
      }

      @Override
      public EdgeCursor edges(EdgeRange range) {
        return open.apply(family.check(range));
      }
    };
  }

  /** The automaton's sizes. */
  Family family();

  /**
   * Streams a range of edges.
   *
   * @throws UsageException if the range ends past the last edge
   */
  EdgeCursor edges(EdgeRange range);

  /** Streams all edges. */
  default EdgeCursor edges() {
    return edges(family().allEdges());
  }
}
