package org.wdfagen.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;

/**
 * What transforms have hidden in a graph, for whoever grades a sorter.
 *
 * @param order names the states by their ranks, if the states are shuffled
 * @param crossed the edges that were crossed, in pairs
 */
@Internal
public record Answer(@Nullable Order order, List<Edge> crossed) {
  /** An order of states, asked in bulk. */
  @FunctionalInterface
  public interface Order {
    /** Replaces the first {@code count} ranks by the names of their states. */
    void name(long[] ranks, int count);
  }

  /** Nothing is hidden. */
  public static final Answer NONE = new Answer(null, List.of());
}
