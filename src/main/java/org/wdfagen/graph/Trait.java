package org.wdfagen.graph;

import org.wdfagen.Internal;

/** What may be known of a graph, and what a step may need. */
@Internal
public enum Trait {
  WHOLE("whole automata"),
  DETERMINISTIC("DFAs"),
  /** State 0 is the start state, although it may have in-edges, and other states may have none. */
  STARTED("automata with one start state"),
  /** State 0 is the only state with no in-edge. */
  ROOTED("automata with one source"),
  CONNECTED("connected automata"),
  ORDERED("automata in Wheeler order"),
  WHEELER("Wheeler automata");

  private final String graphs;

  Trait(String graphs) {
    this.graphs = graphs;
  }

  /** The graphs that have the trait. */
  @Override
  public String toString() {
    return graphs;
  }
}
