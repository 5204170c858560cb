package org.wdfagen.analysis.count;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wdfagen.automaton.matrix.ColumnCounts;
import org.wdfagen.automaton.matrix.TruncatedBinomial;
import org.wdfagen.random.LogGamma;

/** The natural logarithm of |D(n, m, σ)|, in doubles. */
final class LogCounts {
  /** Inclusion-exclusion loses about e^(2λ) to cancellation when λ columns are expected empty. */
  private static final double MAX_EXPECTED_EMPTY = 3;

  private static final double NEGLIGIBLE = 1e-19;

  private LogCounts() {}

  /** For a non-empty family in which every label is used. */
  static double effective(long n, long m, int sigma) {
    return LogGamma.logChoose(m - sigma, n - sigma - 1) + matrices(n, m, sigma);
  }

  /** Counts the n × σ matrices with m ones and no empty column. */
  static double matrices(long n, long m, int sigma) {
    if (m == sigma) {
      return sigma * Math.log((double) n);
    }
    if (ColumnCounts.expectedEmpty(n, m, sigma) > MAX_EXPECTED_EMPTY) {
      return bySaddlePoint(n, m, sigma);
    }
    double share = 1;
    double term = 1;
    for (int left = sigma; Math.abs(term) > NEGLIGIBLE; left--) {
      term *= -Math.exp(LogGamma.logMiss(n * left, m, n)) * left / (sigma - left + 1);
      share += term;
    }
    return LogGamma.logChoose(n * sigma, m) + Math.log(share);
  }

  /**
   * The count is the coefficient of x^m in ((1+x)^n - 1)^σ. Up to a known factor, that is the
   * chance that σ truncated binomials sum to m, which is not small when their mean is m/σ.
   */
  private static double bySaddlePoint(long n, long m, int sigma) {
    double mean = (double) m / sigma;
    TruncatedBinomial law = TruncatedBinomial.withMean(n, mean);
    DoubleStream.Builder terms = DoubleStream.builder();
    double total = 0;
    double weight = 1;
    for (long count = 1; weight > NEGLIGIBLE * NEGLIGIBLE * total; count++) {
      terms.add(weight);
      total += weight;
      weight *= law.ratio(count);
    }
    return sigma * (Math.log((double) n) + Math.log(total))
        - (double) (m - sigma) * Math.log(law.odds())
        + Math.log(chanceOfSum(terms.build().toArray(), total, sigma, m - sigma));
  }

  /**
   * Counts the ways to write m as an ordered sum of a given number of parts from 1 to {@code most},
   * by the saddle point too.
   */
  static double compositions(long m, long parts, int most) {
    // Replacing each part by its distance from the limit keeps the count, and the mean is then in
    // the lower half.
    long excess =
        BigInteger.valueOf(parts)
            .multiply(BigInteger.valueOf(most))
            .subtract(BigInteger.valueOf(m))
            .min(BigInteger.valueOf(m - parts))
            .longValue();
    if (excess == 0) {
      return 0;
    }
    double mean = (double) excess / (double) parts;
    double low = mean / (1 + mean);
    double high = 1;
    for (double x = Math.sqrt(low * high); x > low && x < high; x = Math.sqrt(low * high)) {
      double balance = 0;
      for (int i = most - 1; i >= 0; i--) {
        balance = balance * x + (i - mean);
      }
      low = balance < 0 ? x : low;
      high = balance < 0 ? high : x;
    }
    double ratio = low;
    double[] weights = DoubleStream.iterate(1, weight -> weight * ratio).limit(most).toArray();
    double rest = Arrays.stream(weights, 1, most).sum();
    return (double) parts * Math.log1p(rest)
        - (double) excess * Math.log(ratio)
        + Math.log(chanceOfSum(weights, 1 + rest, parts, excess));
  }

  /**
   * The chance that independent numbers, with these weights for 0, 1, 2, ..., add up to a sum that
   * is near their mean. It inverts the characteristic function on a circle far longer than the
   * sum's spread. That function is kept less 1, so that its power stays accurate.
   */
  private static double chanceOfSum(double[] weights, double total, long terms, long sum) {
    double mean = (double) sum / (double) terms;
    double variance =
        IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * (i - mean) * (i - mean))
                .sum()
            / total;
    long points = 2 * (long) (20 * Math.sqrt((double) terms * variance) + 32) + 1;
    double chance = 1;
    double size = 1;
    // With few terms, the function can rise again after a zero.
    for (long j = 1; 2 * j < points && (size > NEGLIGIBLE || terms < 64); j++) {
      double angle = 2 * Math.PI * (double) j / (double) points;
      double stepReal = -2 * Math.pow(Math.sin(angle / 2), 2);
      double stepImaginary = Math.sin(angle);
      double turnReal = 0;
      double turnImaginary = 0;
      double real = 0;
      double imaginary = 0;
      for (double weight : weights) {
        real += weight / total * turnReal;
        imaginary += weight / total * turnImaginary;
        double next = turnReal + stepReal + turnReal * stepReal - turnImaginary * stepImaginary;
        turnImaginary += stepImaginary + turnReal * stepImaginary + turnImaginary * stepReal;
        turnReal = next;
      }
      size =
          Math.exp(
              (double) terms
                  / 2
                  * Math.log1p(Math.max(-1, real * (2 + real) + imaginary * imaginary)));
      chance +=
          2
              * size
              * Math.cos((double) terms * Math.atan2(imaginary, 1 + real) - (double) sum * angle);
    }
    return chance / (double) points;
  }
}
