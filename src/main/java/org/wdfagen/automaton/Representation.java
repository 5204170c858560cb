package org.wdfagen.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The pair (O, I) of Becker et al., "Random Wheeler Automata" (CPM 2024), in memory, and its
 * bijection with Wheeler DFAs. For small automata.
 *
 * @param family the automaton's sizes, with nσ below 2^31
 * @param out the matrix O, column by column: bit {@code label·n + src} is set for each edge
 * @param in the vector I: bit e is set if edge e enters a later state than edge e-1
 */
public record Representation(Family family, BitSet out, BitSet in) {
  /** Checks the sizes of the two bit vectors. */
  public Representation {
    if (out.cardinality() != family.m() || out.length() > cells(family)) {
      throw new UsageException("O must have m ones within nσ bits, for " + family);
    }
    if (in.cardinality() != family.n() - 1 || in.length() > family.m()) {
      throw new UsageException("I must have n-1 ones within m bits, for " + family);
    }
  }

  /** The pair of a Wheeler DFA whose edges are given in (label, src) order. */
  public static Representation of(Family family, List<Edge> edges) {
    BitSet out = new BitSet(cells(family));
    BitSet in = new BitSet();
    long previous = 0;
    for (int e = 0; e < edges.size(); e++) {
      Edge edge = edges.get(e);
      out.set((int) (edge.label() * family.n() + edge.src()));
      in.set(e, edge.dst() > previous);
      previous = edge.dst();
    }
    return new Representation(family, out, in);
  }

  /** The edges, in (label, src) order. */
  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    long dst = 0;
    for (int t = out.nextSetBit(0); t >= 0; t = out.nextSetBit(t + 1)) {
      dst += in.get(edges.size()) ? 1 : 0;
      edges.add(new Edge(t % family.n(), (int) (t / family.n()), dst));
    }
    return edges;
  }

  static int cells(Family family) {
    long cells = family.n() * family.sigma();
    if (cells >= Integer.MAX_VALUE) {
      throw new UsageException(
          "nσ < 2^31 does not hold (" + family + "): use SeededAutomaton, which stores no matrix");
    }
    return (int) cells;
  }
}
