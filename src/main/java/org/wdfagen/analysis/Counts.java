package org.wdfagen.analysis;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.wdfagen.analysis.count.ConstrainedCounts;
import org.wdfagen.analysis.count.DfaCounts;
import org.wdfagen.analysis.count.ExactCounts;
import org.wdfagen.analysis.count.NfaCounts;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.nfa.BoundedNfaFamily;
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
    return NfaCounts.exact(
        new Span(family.m(), family.m() + 1), m -> NfaCounts.Members.of(family), log2Nfas(family));
  }

  /** The base-2 logarithm of the size of a family of NFAs, at any size. */
  public static double log2Nfas(NfaFamily family) {
    return NfaCounts.log2(NfaCounts.Members.of(family));
  }

  /** As {@link #exactNfas}, with a limit on the fan-out. */
  public static Optional<BigInteger> exactBounded(BoundedNfaFamily family) {
    return NfaCounts.exact(
        new Span(family.m(), family.m() + 1),
        m -> NfaCounts.Members.of(family),
        log2Bounded(family));
  }

  /** As {@link #log2Nfas}, with a limit on the fan-out. */
  public static double log2Bounded(BoundedNfaFamily family) {
    return NfaCounts.log2(NfaCounts.Members.of(family));
  }

  /**
   * As {@link #exact}, with fixed label counts, runs or dead ends. If m = n-1 and runs are free,
   * one in n of these DFAs is a trie.
   */
  public static Optional<BigInteger> exactConstrained(ConstrainedFamily family) {
    return ConstrainedCounts.exact(List.of(family));
  }

  /** As {@link #log2}, with fixed label counts, runs or dead ends. */
  public static double log2Constrained(ConstrainedFamily family) {
    return ConstrainedCounts.log2(family);
  }
}
