package org.wdfagen.analysis.count;

import java.util.function.LongToDoubleFunction;
import org.wdfagen.automaton.Family;
import org.wdfagen.random.LogGamma;

/** The logarithms of the sizes of families of DFAs, to base 2, and the paper's bounds. */
public final class DfaCounts {
  static final double LN_2 = Math.log(2);

  private DfaCounts() {}

  /** Of one family. */
  public static double log2(Family family) {
    long n = family.n();
    long m = family.m();
    return overLabels(family, (m - 1) / n + 1, k -> LogCounts.effective(n, m, (int) k)) / LN_2;
  }

  /** Of the sum over every number of edges. */
  public static double log2OverEdges(Family family) {
    long n = family.n();
    LongToDoubleFunction withLabels =
        k -> LogSums.sum(n - 1, n * k, m -> LogCounts.effective(n, m, (int) k));
    return overLabels(family, 1, withLabels) / LN_2;
  }

  /** The lower bound on that sum when every label is used, for σ &lt; n. */
  public static double lowerBound(long n, int sigma) {
    return (double) (n * sigma - n) + (double) (n - sigma - 1) * (Math.log(sigma) / LN_2);
  }

  /** The upper bound, for σ &lt; n-1. */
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
