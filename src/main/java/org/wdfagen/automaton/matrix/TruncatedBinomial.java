package org.wdfagen.automaton.matrix;

import java.util.List;
import org.wdfagen.random.Binomial;
import org.wdfagen.random.RandomStream;

/**
 * The law on {@code 1..n} proportional to {@code C(n, c) · odds^c}: one non-empty column's count.
 */
public final class TruncatedBinomial {
  private final long n;
  private final double odds;

  private TruncatedBinomial(long n, double odds) {
    this.n = n;
    this.odds = odds;
  }

  /** The law with about this mean, which lies strictly between 1 and n. */
  public static TruncatedBinomial withMean(long n, double mean) {
    double trials = (double) n;
    double low = (mean - 1) / trials;
    double high = mean / trials;
    for (int i = 0; i < 40; i++) {
      double p = Math.sqrt(low * high);
      if (trials * p / -StrictMath.expm1(trials * StrictMath.log1p(-p)) < mean) {
        low = p;
      } else {
        high = p;
      }
    }
    return new TruncatedBinomial(n, low / (1 - low));
  }

  /** The parameter {@code p / (1-p)}. */
  public double odds() {
    return odds;
  }

  /** {@code P(count + 1) / P(count)}. */
  public double ratio(long count) {
    return odds * (double) (n - count) / (double) (count + 1);
  }

  /** Draws how many of some columns have 1, 2, ... ones, and returns the sum of their counts. */
  public long drawHistogram(RandomStream random, long columns, List<Long> histogram) {
    histogram.clear();
    long sum = 0;
    for (long left = columns; left > 0; ) {
      sum += left;
      long stopping = drawStopping(random, left, histogram.size() + 1);
      histogram.add(stopping);
      left -= stopping;
    }
    return sum;
  }

  /** Of {@code columns} with at least {@code count} ones, draws how many have exactly that many. */
  private long drawStopping(RandomStream random, long columns, long count) {
    double above = 0;
    double term = ratio(count);
    for (long next = count + 1; above + term != above; next++) {
      above += term;
      term *= ratio(next);
    }
    // The smaller of the two probabilities is the one that a double holds accurately.
    return above > 1
        ? Binomial.draw(random, columns, 1 / (1 + above))
        : columns - Binomial.draw(random, columns, above / (1 + above));
  }
}
