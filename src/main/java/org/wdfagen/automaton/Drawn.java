package org.wdfagen.automaton;

import java.io.Serializable;
import org.wdfagen.Internal;

/**
 * An automaton as a model draws it, or as a table stores it. Any of its edge ranges can be computed
 * on another machine.
 */
@Internal
public interface Drawn extends WheelerNfa, Serializable {
  /** The number of edges whose label is below the given one, which is in {@code 0..σ}. */
  long labelStart(int label);

  /** The label of an edge. */
  int labelOf(long edge);

  /**
   * A copy with no more than a non-empty range needs. It can stream the labels that the range
   * touches, and answer {@link #edgesBefore} for them.
   */
  Drawn restrictTo(EdgeRange range);

  /** Closes any files that its queries have opened. A later query opens them again. */
  @Internal
  default void release() {}

  @Override
  default boolean isSeekable() {
    return true;
  }
}
