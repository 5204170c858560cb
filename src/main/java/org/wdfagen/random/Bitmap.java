package org.wdfagen.random;

import java.util.Arrays;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Vectors;

/**
 * A uniform subset as bits: biased random words, then single bits set or cleared until the count is
 * right.
 *
 * <p>Every step treats all positions alike, so the subset is uniform whatever the bias. The bias
 * only saves work.
 */
final class Bitmap {
  /** 32 KB, which the fastest cache holds. One random word gives three positions. */
  static final int MAX_LENGTH = 1 << 18;

  private static final int BIAS_BITS = 6;

  /** Below one position in this many, setting each bit is cheaper than biased words. */
  private static final int BIAS_WORTHWHILE = 12;

  private static final long THRICE = 1 | 1L << 21 | 1L << 42;

  /**
   * Its length is a power of two, so a masked index needs no check. A zero word follows the bits.
   */
  private long[] words = new long[0];

  /** The random words that flipped single bits. Each holds three positions, 21 bits apart. */
  private long[] draws = new long[0];

  /** The ones up to and with each word. A bitmap that can be listed has fewer than 2^16. */
  private char[] ranks = new char[0];

  private int drawCount;
  private int length;
  private int used;
  private int mask;
  private boolean onlyDrawn;

  long[] words() {
    return words;
  }

  /** Draws {@code ones} positions out of {@code newLength}. */
  void shuffle(RandomStream random, int newLength, int ones) {
    length = newLength;
    used = (length + 63) >>> 6;
    mask = -1 >>> Integer.numberOfLeadingZeros((length - 1) | 1);
    if (words.length <= (mask >>> 6) + 1) {
      words = new long[2 * (mask >>> 6) + 2];
    }
    int minority = Math.min(ones, length - ones);
    int bias = minority * BIAS_WORTHWHILE < length ? 0 : minority * ((1 << BIAS_BITS) + 1) / length;
    onlyDrawn = bias == 0 && minority == ones;
    drawCount = 0;
    int left = minority - fillBiased(random, bias);
    while (left >= 3 + used / 4) {
      setMany(random, left / 3);
      left = minority - trim();
    }
    flip(random, Math.abs(left), left > 0 ? 0 : -1L);
    if (minority != ones) {
      for (int i = 0; i < used; i++) {
        words[i] = ~words[i];
      }
      trim();
    }
  }

  /** Sets each bit with probability bias/64: one random word for each binary digit of the bias. */
  private int fillBiased(RandomStream random, int bias) {
    if (bias == 0) {
      Arrays.fill(words, 0, (mask >>> 6) + 2, 0);
      return 0;
    }
    reserve(used);
    random.fill(words, 0, used);
    for (int digit = Integer.numberOfTrailingZeros(bias) + 1; digit < BIAS_BITS; digit++) {
      random.fill(draws, 0, used);
      Vectors.combine(words, draws, -((bias >>> digit) & 1), used);
    }
    return trim();
  }

  /** Clears what lies past the end, and counts the ones. */
  private int trim() {
    words[used - 1] &= -1L >>> -length;
    Arrays.fill(words, used, (mask >>> 6) + 2, 0);
    return rank(length);
  }

  /** The draws of {@link #flip}, so few that they cannot overshoot and need no test. */
  private void setMany(RandomStream random, int count) {
    reserve(count);
    random.fill(draws, drawCount, count);
    set(words, draws, drawCount, drawCount + count, mask * THRICE);
    drawCount += count;
  }

  private static void set(long[] bits, long[] draws, int from, int to, long masks) {
    for (int i = from; i < to; i++) {
      long three = draws[i] & masks;
      set(bits, (int) three);
      set(bits, (int) (three >>> 21));
      set(bits, (int) (three >>> 42));
    }
  }

  private static void set(long[] bits, int position) {
    bits[position >>> 6 & (bits.length - 1)] |= 1L << position;
  }

  /** Flips {@code count} uniformly chosen bits among those that equal the bits of {@code from}. */
  private void flip(RandomStream random, int count, long from) {
    for (int left = count; left > 0; ) {
      long word = random.word();
      if (left >= 3) {
        left -= flipAt((int) (word >>> 21) & mask, from) + flipAt((int) (word >>> 42) & mask, from);
      } else {
        word = (word & mask) * THRICE;
      }
      left -= flipAt((int) word & mask, from);
      reserve(1);
      draws[drawCount++] = word;
    }
  }

  private int flipAt(int position, long from) {
    if (position >= length) {
      return 0;
    }
    long word = words[position >>> 6];
    long flipped = ~(word ^ from) & (1L << position);
    words[position >>> 6] = word ^ flipped;
    return Long.bitCount(flipped);
  }

  private void reserve(int more) {
    if (drawCount + more > draws.length) {
      draws = Arrays.copyOf(draws, 2 * (drawCount + more));
    }
  }

  /** The number of ones before a position, which may be the end. */
  int rank(int position) {
    return RankedBits.countOnes(words, position);
  }

  /** Whether the ones are few, and each was drawn singly. */
  boolean canList() {
    return onlyDrawn;
  }

  /**
   * Writes each draw, plus a base, at its rank in {@code out[at..]}. That is faster than a search
   * of mostly empty words. Draws past the end land after the last one.
   */
  void list(long base, long[] out, int at) {
    int all = (mask >>> 6) + 1;
    ranks = ranks.length < all ? new char[all] : ranks;
    long[] bits = words;
    char[] counts = ranks;
    int total = 0;
    for (int i = 0; i < all; i++) {
      total += Long.bitCount(bits[i]);
      counts[i] = (char) total;
    }
    for (int i = 0; i < drawCount; i++) {
      long three = draws[i];
      place((int) three & mask, base, out, at);
      place((int) (three >>> 21) & mask, base, out, at);
      place((int) (three >>> 42) & mask, base, out, at);
    }
  }

  private void place(int position, long base, long[] out, int at) {
    int later = Long.bitCount(words[position >>> 6] >>> position);
    out[at + ranks[position >>> 6] - later] = base + position;
  }
}
