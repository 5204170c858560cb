package org.wdfagen.random;

import org.wdfagen.Internal;

/**
 * A law on the integers whose log-probability is concave, drawn by rejection under a staircase.
 *
 * <p>If the probability halves within {@code width} of the mode, concavity makes it halve again
 * with every further width. A step of the staircase is chosen by coin flips and a point on it by an
 * exact bounded integer, so no tail is cut off and floating point enters only the acceptance test.
 */
@Internal
public abstract class LogConcave {
  private static final double LOG_2 = StrictMath.log(2);

  /** The most probable value. */
  protected abstract long mode();

  /** A distance at which, on both sides of the mode, the probability has at least halved. */
  protected abstract long width();

  /** {@code ln P(mode + offset) - ln P(mode)}: minus infinity outside the support. */
  protected abstract double logRatio(long offset);

  /** Draws one value. */
  public final long draw(RandomStream random) {
    long width = width();
    while (true) {
      long coins = random.word();
      boolean left = coins < 0;
      long step = 0;
      for (coins &= Long.MAX_VALUE; coins == 0; coins = random.word() & Long.MAX_VALUE) {
        step += 63;
      }
      step += Long.numberOfTrailingZeros(coins);
      long distance = step * width + random.below(width);
      long offset = left ? -distance - 1 : distance;
      if (random.accept(logRatio(offset) + (double) step * LOG_2)) {
        return mode() + offset;
      }
    }
  }

  /**
   * A valid width for a law proportional to a geometric term over a product of factorials, given
   * the factorials' arguments at the mode. Over w steps the log-probability falls by at least
   * {@code w(w-1)/2 · Σ 1/(cell + w)}, and 0.7 exceeds ln 2.
   */
  static long widthOfFactorials(long... cells) {
    long width = 2 + (long) Math.sqrt(1.4 / reciprocals(cells, 1));
    while ((double) width * (double) (width - 1) * reciprocals(cells, width) < 1.4) {
      width += 1 + width / 16;
    }
    return width;
  }

  private static double reciprocals(long[] cells, long shift) {
    double sum = 0;
    for (long cell : cells) {
      sum += 1 / (double) (cell + shift);
    }
    return sum;
  }
}
