package org.wdfagen.analysis;

import java.math.BigInteger;
import java.util.Optional;
import org.wdfagen.analysis.count.DfaCounts;
import org.wdfagen.analysis.count.ExactCounts;
import org.wdfagen.analysis.count.NfaCounts;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.nfa.NfaFamily;
import org.wdfagen.bits.Span;

/** The sizes of families of Wheeler DFAs, by the formulas of Becker et al. (CPM 2024). */
public final class Counts {

  private Counts() {}

  /** The exact size of a family, or nothing where that would take more than a few seconds. */
  public static Optional<BigInteger> exact(Family family) {
    return ExactCounts.of(family, log2(family));
  }

  /** The base-2 logarithm of a family's size, to twelve digits or better, at any size. */
  public static double log2(Family family) {
    return DfaCounts.log2(family);
  }

  /** As {@link #exact}, summed over every number of edges. The family's own m is ignored. */
  public static Optional<BigInteger> exactOverEdges(Family family) {
    return ExactCounts.overEdges(family, log2OverEdges(family));
  }

  /** As {@link #log2}, summed over every number of edges. The family's own m is ignored. */
  public static double log2OverEdges(Family family) {
    return DfaCounts.log2OverEdges(family);
  }

  /** The paper's lower bound on {@link #log2OverEdges} when every label is used, for σ &lt; n. */
  public static double lowerBound(long n, int sigma) {
    return DfaCounts.lowerBound(n, sigma);
  }

  /** The paper's upper bound on {@link #log2OverEdges} when every label is used, for σ &lt; n-1. */
  public static double upperBound(long n, int sigma) {
    return DfaCounts.upperBound(n, sigma);
  }

  /**
   * The exact size of a family of NFAs, or nothing where that would take more than a few seconds.
   */
  public static Optional<BigInteger> exactNfas(NfaFamily family) {
    return NfaCounts.exact(new Span(family.m(), family.m() + 1), m -> family, log2Nfas(family));
  }

  /** The base-2 logarithm of the size of a family of NFAs, at any size. */
  public static double log2Nfas(NfaFamily family) {
    return NfaCounts.log2(family);
  }
}
