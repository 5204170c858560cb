package org.wdfagen.testing;

import java.util.BitSet;
import java.util.List;
import org.wdfagen.automaton.Edge;

/**
 * Answers patterns by following sets of states through a list of edges, with no use of their order.
 */
public record StateSets(int n, List<Edge> edges) {
  /** The row that a pattern should get, after the pattern itself. */
  public String answer(List<Integer> pattern, boolean fromSource) {
    BitSet states = new BitSet();
    states.set(0, fromSource ? 1 : n);
    for (int label : pattern) {
      BitSet next = new BitSet();
      for (Edge edge : edges) {
        if (edge.label() == label && states.get((int) edge.src())) {
          next.set((int) edge.dst());
        }
      }
      states = next;
    }
    return states.cardinality() + "," + Math.max(0, states.nextSetBit(0)) + "," + states.length();
  }
}
