package org.wdfagen.analysis;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.random.LogGamma;

/** The sizes of families of Wheeler DFAs, by the formulas of Becker et al. (CPM 2024). */
public final class Counts {
  private static final double LN_2 = Math.log(2);

  private Counts() {}

  /** The exact size of a family, or nothing where that would take more than a few seconds. */
  public static Optional<BigInteger> exact(Family family) {
    return ExactCounts.of(family, log2(family));
  }

  /** The base-2 logarithm of a family's size, to twelve digits or better, at any size. */
  public static double log2(Family family) {
    long n = family.n();
    long m = family.m();
    return overLabels(family, (m - 1) / n + 1, k -> LogCounts.effective(n, m, (int) k)) / LN_2;
  }

  /** As {@link #exact}, summed over every number of edges. The family's own m is ignored. */
  public static Optional<BigInteger> exactOverEdges(Family family) {
    return ExactCounts.overEdges(family, log2OverEdges(family));
  }

  /** As {@link #log2}, summed over every number of edges. The family's own m is ignored. */
  public static double log2OverEdges(Family family) {
    long n = family.n();
    LongToDoubleFunction withLabels =
        k -> LogSums.sum(n - 1, n * k, m -> LogCounts.effective(n, m, (int) k));
    return overLabels(family, 1, withLabels) / LN_2;
  }

  /** The m at which families with this one's other parameters are largest. */
  @Internal
  public static long commonestEdges(Family family) {
    long n = family.n();
    return LogSums.peak(
        n - 1,
        Family.maxEdges(n, family.sigma()),
        m -> log2(new Family(n, m, family.sigma(), family.allowUnusedLabels())));
  }

  /** The paper's lower bound on {@link #log2OverEdges} when every label is used, for σ &lt; n. */
  public static double lowerBound(long n, int sigma) {
    double log2Sigma = Math.log(sigma) / LN_2;
    return (double) (n * sigma - n) + (double) (n - sigma - 1) * log2Sigma;
  }

  /** The paper's upper bound on {@link #log2OverEdges} when every label is used, for σ &lt; n-1. */
  public static double upperBound(long n, int sigma) {
    double cells = (double) (n * sigma);
    return cells + (double) (n - sigma) * (1 + Math.log(cells / (double) (n - sigma - 1))) / LN_2;
  }

  private static double overLabels(Family family, long fewest, LongToDoubleFunction logCount) {
    int sigma = family.sigma();
    if (!family.allowUnusedLabels()) {
      return logCount.applyAsDouble(sigma);
    }
    return LogSums.sum(
        fewest,
        Math.min(sigma, family.n() - 1),
        k -> LogGamma.logChoose(sigma, k) + logCount.applyAsDouble(k));
  }
}
