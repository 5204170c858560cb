package org.wdfagen.random;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.wdfagen.Internal;

/**
 * Random words from xoshiro256++ (Blackman and Vigna, 2021).
 *
 * <p>Commons RNG promises that the raw words never change, but not the bounded integers and doubles
 * that it derives from them, so those are derived here.
 */
@Internal
public final class RandomStream {
  private final XoShiRo256PlusPlus source;

  RandomStream(long s0, long s1, long s2, long s3) {
    source = new XoShiRo256PlusPlus(s0, s1, s2, s3);
  }

  /** 64 uniform bits. */
  public long word() {
    return source.next();
  }

  /** The next {@code count} words. The state then stays in registers. */
  void fill(long[] out, int at, int count) {
    XoShiRo256PlusPlus words = source;
    for (int i = at; i < at + count; i++) {
      out[i] = words.next();
    }
  }

  /** Exactly uniform on {@code 0..bound-1}, by Lemire's multiply and reject (TOMACS 2019). */
  public long below(long bound) {
    long word = word();
    while (isSurplus(word, bound)) {
      word = word();
    }
    return scale(word, bound);
  }

  /** As {@code count} calls of {@link #below}. */
  void fillBelow(long bound, long[] out, int at, int count) {
    for (int next = at; next < at + count; ) {
      fill(out, next, at + count - next);
      for (int i = next; i < at + count; i++) {
        if (!isSurplus(out[i], bound)) {
          out[next++] = scale(out[i], bound);
        }
      }
    }
  }

  // A test of the product's sign would be mispredicted half of the time.
  private static boolean isSurplus(long word, long bound) {
    long low = word * bound;
    return low + Long.MIN_VALUE < bound + Long.MIN_VALUE
        && low < Long.remainderUnsigned(-bound, bound);
  }

  private static long scale(long word, long bound) {
    return Math.multiplyHigh(word, bound) + ((word >> 63) & bound);
  }

  /** Uniform on the multiples of 2^-53 in (0, 1]. */
  public double unit() {
    return ((word() >>> 11) + 1) * 0x1p-53;
  }

  /** True with probability {@code exp(logProbability)}. */
  public boolean accept(double logProbability) {
    return unit() <= StrictMath.exp(logProbability);
  }

  /** Puts {@code values[from..]} into a uniformly random order (Fisher-Yates). */
  public void shuffle(long[] values, int from) {
    for (int i = values.length - 1; i > from; i--) {
      int j = from + (int) below(i - from + 1);
      long held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
  }
}
