package org.wdfagen.automaton.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.random.Hypergeometric;
import org.wdfagen.random.LogGamma;
import org.wdfagen.random.RandomStream;

/**
 * Draws the number of ones in each column of O, with probability proportional to {@code Π C(n, c)}
 * over counts c ≥ 1 that sum to m. Both methods draw from exactly that law.
 */
public enum ColumnCounts {
  /** Hypergeometric splits, redrawn if a column is empty. */
  SPLITS {
    @Override
    void draw(RandomStream random, long n, long m, long[] counts) {
      boolean drawn;
      do {
        drawn = spread(random, n, m, counts);
      } while (!drawn);
    }
  },

  /**
   * Independent zero-truncated binomials, conditioned on their sum. Only their histogram is drawn
   * until the sum is right, so a rejection costs a few dozen draws whatever σ is.
   */
  HISTOGRAM {
    @Override
    void draw(RandomStream random, long n, long m, long[] counts) {
      TruncatedBinomial law = TruncatedBinomial.withMean(n, (double) m / (counts.length - 1));
      List<Long> histogram = new ArrayList<>();
      long sum;
      do {
        sum = law.drawHistogram(random, counts.length - 1, histogram);
      } while (sum != m);
      int at = 1;
      for (int i = 0; i < histogram.size(); i++) {
        int end = at + histogram.get(i).intValue();
        Arrays.fill(counts, at, end, i + 1);
        at = end;
      }
      random.shuffle(counts, 1);
    }
  };

  /** Fills {@code counts[1..σ]}, for σ &lt; m &lt; nσ. */
  abstract void draw(RandomStream random, long n, long m, long[] counts);

  /** Splits where at most one column is expected to come out empty. */
  public static ColumnCounts suitedTo(long n, long m, int sigma) {
    return expectedEmpty(n, m, sigma) <= 1 ? SPLITS : HISTOGRAM;
  }

  /** The mean number of empty columns in a uniform n × σ matrix with m ones. */
  public static double expectedEmpty(long n, long m, int sigma) {
    return sigma * StrictMath.exp(LogGamma.logMiss(n * sigma, m, n));
  }

  /** The number of each column's first edge, followed by m. */
  public long[] starts(RandomStream random, long n, long m, int sigma) {
    long[] starts = new long[sigma + 1];
    if (m == sigma || m == n * sigma) {
      Arrays.fill(starts, 1, sigma + 1, m / sigma);
    } else {
      draw(random, n, m, starts);
    }
    for (int column = 0; column < sigma; column++) {
      starts[column + 1] += starts[column];
    }
    return starts;
  }

  /**
   * Spreads m ones uniformly over the columns {@code 1..σ}, and tells whether none is left empty.
   */
  public static boolean spread(RandomStream random, long n, long m, long[] counts) {
    return split(random, n, m, counts, 1, counts.length);
  }

  private static boolean split(
      RandomStream random, long n, long ones, long[] counts, int from, int to) {
    if (ones < to - from) {
      return false;
    }
    if (to - from == 1) {
      counts[from] = ones;
      return true;
    }
    int middle = (from + to) >>> 1;
    long left = Hypergeometric.draw(random, n * (to - from), ones, n * (middle - from));
    return split(random, n, left, counts, from, middle)
        && split(random, n, ones - left, counts, middle, to);
  }
}
