package org.wdfagen.graph;

import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.wdfagen.automaton.Edge;

/** The functions that give a graph's states and labels their names in messages. */
public record Naming(LongFunction<String> state, IntFunction<String> label) {
  /** By their numbers. */
  public static final Naming NUMBERS = new Naming(Long::toString, Integer::toString);

  /** An edge, as (src,label,dst). */
  public String edge(Edge edge) {
    return "("
        + state.apply(edge.src())
        + ","
        + label.apply(edge.label())
        + ","
        + state.apply(edge.dst())
        + ")";
  }
}
