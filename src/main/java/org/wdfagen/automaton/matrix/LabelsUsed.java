package org.wdfagen.automaton.matrix;

import java.util.function.LongToDoubleFunction;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Hypergeometric;
import org.wdfagen.random.LogConcave;
import org.wdfagen.random.LogGamma;
import org.wdfagen.random.RandomStream;

/**
 * Draws the number k of labels in use, when labels may go unused.
 *
 * <p>The weight of k is the number of matrices O with k non-empty columns, times the number {@code
 * w(k) = C(m-k, n-k-1)} of vectors W. As w is log-concave, {@code w(k) ≤ c·ρ^(σ-k)} for any ρ ≥ 1
 * and a suitable c. Matrices can be drawn with weight ρ for each empty column, and with no
 * alternating sum: strike out columns at weight ρ-1 each, and spread the ones uniformly over the
 * rest. Accepting with probability {@code w(k) / (c·ρ^(σ-k))} then gives the right law for every ρ.
 * The choice of ρ only sets the number of tries.
 */
public final class LabelsUsed extends LogConcave {

  private final long n;
  private final long m;
  private final int sigma;
  private final int fewest;
  private final int most;
  private final double logRho;
  private final double logStrike;
  private final int likeliestKept;
  private final int tangent;

  private LabelsUsed(SplitTreeSampler.Shape family, double logRho) {
    n = family.n();
    m = family.m();
    sigma = family.sigma();
    fewest = (int) ((m - 1) / n + 1);
    most = (int) Math.min(sigma, n - 1);
    this.logRho = logRho;
    logStrike = logRho + StrictMath.log(-StrictMath.expm1(-logRho));
    likeliestKept = (int) Search.first(fewest, sigma, kept -> logKeepStep(kept + 1) <= 0);
    tangent = (int) Search.first(fewest, most, k -> logAcceptStep(k + 1) <= 0);
  }

  public static int draw(RandomStream random, SplitTreeSampler.Shape family) {

    LabelsUsed proposal = tuned(family);
    while (true) {
      int used = proposal.occupied(random, (int) proposal.draw(random), family.m());
      if (used <= proposal.most
          && random.accept(sum(proposal::logAcceptStep, proposal.tangent, used))) {
        return used;
      }
    }
  }

  /** Bisects for the ρ at which the typical proposal is the one that is always accepted. */
  private static LabelsUsed tuned(SplitTreeSampler.Shape family) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    LabelsUsed proposal = new LabelsUsed(family, family.m() == family.n() - 1 ? 0 : 1);
    for (int i = 0; i < 100 && proposal.logRho > 0 && Math.abs(proposal.excess()) > 0.75; i++) {
      if (proposal.excess() > 0) {
        low = proposal.logRho;
      } else {
        high = proposal.logRho;
      }
      proposal = new LabelsUsed(family, Double.isInfinite(high) ? 2 * low : (low + high) / 2);
    }
    return proposal;
  }

  private double excess() {
    return likeliestKept * -StrictMath.expm1(LogGamma.logMiss(n * likeliestKept, m, n)) - tangent;
  }

  /** The log of the weight of keeping this many columns, over that of keeping one fewer. */
  private double logKeepStep(long kept) {
    return StrictMath.log((double) (sigma - kept + 1) / (double) kept)
        - logStrike
        - LogGamma.logMiss(n * kept, m, n);
  }

  /** The log of the chance of accepting k, over that of accepting k - 1. */
  private double logAcceptStep(long k) {
    return logRho - StrictMath.log1p((double) (m - n + 1) / (double) (n - k));
  }

  /** {@code f(to) - f(from)}, given {@code step(k) = f(k) - f(k-1)}. */
  private static double sum(LongToDoubleFunction step, long from, long to) {
    double sum = 0;
    for (long k = Math.min(from, to) + 1; k <= Math.max(from, to); k++) {
      sum += step.applyAsDouble(k);
    }
    return to < from ? -sum : sum;
  }

  /** Spreads ones uniformly over columns, and counts those that are not empty. */
  private int occupied(RandomStream random, int columns, long ones) {
    if (columns == 1 || ones <= 1) {
      return ones == 0 ? 0 : 1;
    }
    int half = columns / 2;
    long left = Hypergeometric.draw(random, n * columns, ones, n * half);
    return occupied(random, half, left) + occupied(random, columns - half, ones - left);
  }

  @Override
  protected long mode() {
    return likeliestKept;
  }

  @Override
  protected long width() {
    long width = 1;
    while (Math.max(logRatio(width), logRatio(-width)) > -0.7) {
      width *= 2;
    }
    return width;
  }

  @Override
  protected double logRatio(long offset) {
    long kept = likeliestKept + offset;
    return kept < fewest || kept > sigma
        ? Double.NEGATIVE_INFINITY
        : sum(this::logKeepStep, likeliestKept, kept);
  }
}
