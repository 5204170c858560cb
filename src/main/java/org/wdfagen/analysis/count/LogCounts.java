package org.wdfagen.analysis.count;

import java.util.stream.DoubleStream;
import org.wdfagen.automaton.TruncatedBinomial;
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
    if (sigma * Math.exp(LogGamma.logMiss(n * sigma, m, n)) > MAX_EXPECTED_EMPTY) {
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
        + Math.log(chanceOfMean(terms.build().toArray(), total, mean, sigma));
  }

  /** Inverts the sum's characteristic function, on a circle far longer than the sum's spread. */
  private static double chanceOfMean(double[] weights, double total, double mean, int sigma) {
    int points = 2 * (int) (12 * Math.sqrt(sigma * (mean - 1)) + 32) + 1;
    double sum = 1;
    double size = 1;
    for (int j = 1; 2 * j < points && size > NEGLIGIBLE; j++) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < weights.length; i++) {
        double angle = 2 * Math.PI * j / points * (i + 1 - mean);
        real += weights[i] * Math.cos(angle);
        imaginary += weights[i] * Math.sin(angle);
      }
      size = Math.pow(Math.hypot(real, imaginary) / total, sigma);
      sum += 2 * size * Math.cos(sigma * Math.atan2(imaginary, real));
    }
    return sum / points;
  }
}
