package org.wdfagen.graph;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edge;

/**
 * What transforms have hidden in a graph, for whoever grades a sorter.
 *
 * @param order gives the name of the state of each rank, if the states are shuffled
 * @param crossed the edges that were crossed, in pairs
 */
@Internal
public record Answer(@Nullable LongUnaryOperator order, List<Edge> crossed) {
  /** Nothing is hidden. */
  public static final Answer NONE = new Answer(null, List.of());
}
