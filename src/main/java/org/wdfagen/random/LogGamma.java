package org.wdfagen.random;

import org.wdfagen.Internal;

/**
 * Differences of log-gammas that stay accurate for arguments up to 2^62.
 *
 * <p>Subtracting two log-gammas of that size leaves no correct digit. As in Loader's "Fast and
 * Accurate Computation of Binomial Probabilities" (2000), the large terms of Stirling's series are
 * cancelled on paper. Only basic arithmetic and {@link StrictMath} are used, so every JVM agrees.
 */
@Internal
public final class LogGamma {
  private static final double HALF_LOG_2PI = 0.5 * StrictMath.log(2 * Math.PI);
  private static final double[] SMALL_REMAINDERS = new double[32];

  static {
    // Downwards from where the series is exact to the last bit, by Γ(x+1) = xΓ(x).
    double remainder = series(SMALL_REMAINDERS.length);
    for (int x = SMALL_REMAINDERS.length - 1; x >= 1; x--) {
      remainder += (x + 0.5) * StrictMath.log1p(1.0 / x) - 1;
      SMALL_REMAINDERS[x] = remainder;
    }
  }

  private LogGamma() {}

  /** {@code ln Γ(x+d) - ln Γ(x) - d ln x}, for {@code x ≥ 1} and {@code x + d ≥ 1}. */
  static double curvature(long x, long d) {
    double end = (double) (x + d);
    double v = (double) d / (end + (double) x);
    double remainders = remainder(x + d) - remainder(x);
    if (Math.abs(v) > 0.2) {
      return (end - 0.5) * StrictMath.log(end / (double) x) - (double) d + remainders;
    }
    // ln(end/x) = 2(v + tail), and 2·end·v - d = d·v takes the cancellation out.
    double tail = 0;
    double power = v;
    for (int odd = 3; ; odd += 2) {
      power *= v * v;
      double next = tail + power / odd;
      if (next == tail) {
        return (double) (d - 1) * v + (2 * end - 1) * tail + remainders;
      }
      tail = next;
    }
  }

  /** {@code ln C(a, b)} for {@code 0 ≤ b ≤ a}. */
  public static double logChoose(long a, long b) {
    long few = Math.min(b, a - b);
    if (few == 0) {
      return 0;
    }
    double small = (double) few;
    double large = (double) (a - few);
    return small * StrictMath.log((double) a / small)
        + large * StrictMath.log1p(small / large)
        + 0.5 * StrictMath.log((double) a / small / large)
        - HALF_LOG_2PI
        + (remainder(a) - remainder(few) - remainder(a - few));
  }

  /** The log of the chance that a uniform sample of a population misses a given part of it. */
  public static double logMiss(long population, long sample, long part) {
    if (sample > population - part) {
      return Double.NEGATIVE_INFINITY;
    }
    long few = Math.min(sample, part);
    long many = Math.max(sample, part);
    double all = (double) (population + 1);
    double logRest =
        many < population / 2
            ? StrictMath.log1p((double) -many / all)
            : StrictMath.log((double) (population + 1 - many) / all);
    return (double) few * logRest
        + curvature(population + 1, -few)
        - curvature(population + 1 - many, -few);
  }

  /** What Stirling's formula leaves of {@code ln Γ(x)}. */
  private static double remainder(long x) {
    return x < SMALL_REMAINDERS.length ? SMALL_REMAINDERS[(int) x] : series((double) x);
  }

  private static double series(double x) {
    double r = 1 / x;
    double s = r * r;
    return r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188))));
  }
}
