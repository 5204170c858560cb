package org.wdfagen.analysis.check;

import java.util.function.LongUnaryOperator;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.util.io.Heap;

/** Checks that automata are trees from state 0, whatever the order of their states and edges. */
public final class TreeCheck {
  private static final int REACHED = -1;
  private final LongUnaryOperator states;
  private final Findings findings;
  private int[] parents = new int[0];
  private long automaton = -1;
  private long edges;

  private TreeCheck(LongUnaryOperator states, Findings findings) {
    this.states = states;
    this.findings = findings;
  }

  /**
   * Checks a stream in which rule 2 is known to hold, in four bytes a state.
   *
   * @param states gives n for each automaton that should be a tree, and 0 for any other
   */
  public static void run(EdgeCursor edges, LongUnaryOperator states, Findings findings) {
    TreeCheck check = new TreeCheck(states, findings);
    edges.drain(new EdgeBatch(1 << 12), check::add);
    check.endAutomaton();
  }

  private void add(EdgeBatch batch) {
    if (batch.automaton() != automaton) {
      endAutomaton();
      automaton = batch.automaton();
      long n = states.applyAsLong(automaton);
      Heap.require(Integer.BYTES * n, "checking a trie with " + n + " nodes");
      parents = new int[Math.toIntExact(n)];
      edges = 0;
    }
    edges += batch.size();
    if (parents.length > 0) {
      batch.forEach((src, label, dst) -> parents[(int) dst] = (int) src);
    }
  }

  private void endAutomaton() {
    if (parents.length == 0) {
      return;
    }
    if (edges != parents.length - 1) {
      findings.add(Rule.TREE, automaton, "the number of edges is " + edges + ", not n-1");
      return;
    }
    parents[0] = REACHED;
    for (int state = 1; state < parents.length; state++) {
      int steps = 0;
      for (int up = state; parents[up] != REACHED; up = parents[up]) {
        if (++steps == parents.length) {
          findings.add(Rule.TREE, automaton, "a cycle of states is not reached from the source");
          return;
        }
      }
      for (int up = state; steps > 0; steps--) {
        int next = parents[up];
        parents[up] = REACHED;
        up = next;
      }
    }
  }
}
