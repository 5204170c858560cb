package org.wdfagen.graph;

/**
 * A property that a graph may be known to have, and that a transform, format or command may
 * require.
 */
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
