package org.wdfagen.random;

import java.math.BigInteger;
import org.wdfagen.Internal;

/** The number of successes in up to 2^62 independent trials. */
@Internal
public final class Binomial extends LogConcave {
  private final long successes;
  private final long failures;
  private final double slope;

  /** Needs {@code 0 < p ≤ 1/2}. */
  Binomial(long trials, double p) {
    // p is an integer over a power of two, so (trials + 1)·p is split exactly at its point.
    int shift = 52 - Math.getExponent(p);
    BigInteger scaled =
        BigInteger.valueOf((long) Math.scalb(p, shift)).multiply(BigInteger.valueOf(trials + 1));
    BigInteger whole = scaled.shiftRight(shift);
    double fraction = Math.scalb(scaled.subtract(whole.shiftLeft(shift)).doubleValue(), -shift);
    successes = whole.longValueExact();
    failures = trials - successes;
    double against = (double) (successes + 1) * (1 - p);
    slope =
        successes == 0
            ? StrictMath.log(fraction / against)
            : StrictMath.log1p((fraction + p - 1) / against);
  }

  /** Draws the number of trials that succeed, each with probability {@code p}. */
  public static long draw(RandomStream random, long trials, double p) {
    if (p > 0.5) {
      return trials - draw(random, trials, 1 - p);
    }
    return trials == 0 || p == 0 ? 0 : new Binomial(trials, p).draw(random);
  }

  @Override
  protected long mode() {
    return successes;
  }

  @Override
  protected long width() {
    return widthOfFactorials(successes, failures);
  }

  @Override
  protected double logRatio(long offset) {
    if (offset < -successes || offset > failures) {
      return Double.NEGATIVE_INFINITY;
    }
    return (double) offset * slope
        - LogGamma.curvature(successes + 1, offset)
        - LogGamma.curvature(failures + 1, -offset);
  }
}
