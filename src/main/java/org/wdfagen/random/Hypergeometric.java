package org.wdfagen.random;

import java.math.BigInteger;
import org.wdfagen.Internal;

/**
 * The number of marked items in a uniform sample without replacement, for populations up to 2^62.
 * Library samplers take {@code int}s, or lose their accuracy near 2^38.
 */
@Internal
public final class Hypergeometric extends LogConcave {
  private static final int URN_LIMIT = 24;

  // The 2×2 table at the mode: marked or plain, in the sample or out of it.
  private final long markedIn;
  private final long markedOut;
  private final long plainIn;
  private final long plainOut;
  private final double slope;

  /** Needs {@code marked} and {@code sample} to be at most half the population. */
  Hypergeometric(long population, long marked, long sample) {
    markedIn = multiplyDivide(marked + 1, sample + 1, population + 2);
    markedOut = marked - markedIn;
    plainIn = sample - markedIn;
    plainOut = population - marked - plainIn;
    // The products overflow, but their difference is at most the population, so it wraps back.
    long determinant = markedIn * plainOut - markedOut * plainIn;
    double excess = (double) determinant + (double) (markedIn + plainOut - markedOut - plainIn);
    slope = -StrictMath.log1p(excess / ((double) (markedOut + 1) * (double) (plainIn + 1)));
  }

  /** Draws how many of {@code marked} items fall into a sample of the population. */
  public static long draw(RandomStream random, long population, long marked, long sample) {
    if (marked > population - marked) {
      return sample - draw(random, population, population - marked, sample);
    }
    if (sample > population - sample) {
      return marked - draw(random, population, marked, population - sample);
    }
    long few = Math.min(marked, sample);
    if (few > URN_LIMIT) {
      return new Hypergeometric(population, marked, sample).draw(random);
    }
    long many = Math.max(marked, sample);
    long hits = 0;
    for (long i = 0; i < few; i++) {
      hits += random.below(population - i) < many - hits ? 1 : 0;
    }
    return hits;
  }

  @Override
  protected long mode() {
    return markedIn;
  }

  @Override
  protected long width() {
    return widthOfFactorials(markedIn, markedOut, plainIn, plainOut);
  }

  @Override
  protected double logRatio(long offset) {
    if (offset < -Math.min(markedIn, plainOut) || offset > Math.min(markedOut, plainIn)) {
      return Double.NEGATIVE_INFINITY;
    }
    return (double) offset * slope
        - LogGamma.curvature(markedIn + 1, offset)
        - LogGamma.curvature(plainOut + 1, offset)
        - LogGamma.curvature(markedOut + 1, -offset)
        - LogGamma.curvature(plainIn + 1, -offset);
  }

  private static long multiplyDivide(long a, long b, long divisor) {
    if (Math.multiplyHigh(a, b) == 0 && a * b >= 0) {
      return a * b / divisor;
    }
    BigInteger product = BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
    return product.divide(BigInteger.valueOf(divisor)).longValueExact();
  }
}
