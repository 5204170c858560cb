package org.wdfagen.random;

import java.util.Arrays;
import org.wdfagen.bits.Lanes;

/**
 * A dense leaf: biased random words, then single bits set or cleared until the count is right.
 *
 * <p>Every step treats all positions alike, so the subset is uniform whatever the bias. The bias
 * only saves work.
 */
final class BitmapLeaf implements Leaf {
  /** 32 KB, which the fastest cache holds. One random word gives three positions. */
  static final int MAX_LENGTH = 1 << 18;

  private static final int BIAS_BITS = 6;

  /** Below one position in this many, setting each bit is cheaper than biased words. */
  private static final int BIAS_WORTHWHILE = 12;

  /** Below one position in this many, a word seldom has more than eight ones. */
  private static final int FEW_ONES = 12;

  private long[] words = new long[0];
  private int length;
  private int ones;
  private int index;
  private long unread;
  private int onesLeft;
  private int[] occupied = new int[0];

  /** Draws a uniform subset of {@code ones} positions out of {@code length}. */
  Leaf shuffle(RandomStream random, int length, int ones) {
    this.length = length;
    this.ones = ones;
    int used = (length + 63) >>> 6;
    if (words.length <= used) {
      words = new long[used + 1];
      occupied = new int[used + 1];
    }
    int minority = Math.min(ones, length - ones);
    int bias = minority * BIAS_WORTHWHILE < length ? 0 : minority * ((1 << BIAS_BITS) + 1) / length;
    fillBiased(random, used, bias);
    words[used - 1] &= -1L >>> -length;
    int count = bias == 0 ? 0 : rank(length);
    flip(random, Math.abs(minority - count), count < minority ? 0 : -1L);
    if (minority != ones) {
      for (int i = 0; i < used; i++) {
        words[i] = ~words[i];
      }
      words[used - 1] &= -1L >>> -length;
    }
    return this;
  }

  /** Sets each bit with probability bias/64: one random word for each binary digit of the bias. */
  private void fillBiased(RandomStream random, int used, int bias) {
    long[] bits = words;
    Arrays.fill(bits, 0, used + 1, 0);
    for (int digit = Integer.numberOfTrailingZeros(bias); digit < BIAS_BITS; digit++) {
      long or = -(long) ((bias >>> digit) & 1);
      for (int i = 0; i < used; i++) {
        long word = random.word();
        bits[i] = (bits[i] & word) | ((bits[i] | word) & or);
      }
    }
  }

  /** Flips {@code count} uniformly chosen bits among those that equal the bits of {@code from}. */
  private void flip(RandomStream random, int count, long from) {
    int mask = -1 >>> Integer.numberOfLeadingZeros((length - 1) | 1);
    int left = from == 0 && mask == length - 1 ? setMost(random, count, mask) : count;
    while (left >= 3) {
      long word = random.word();
      left -= flipAt((int) word & mask, from);
      left -= flipAt((int) (word >>> 21) & mask, from);
      left -= flipAt((int) (word >>> 42) & mask, from);
    }
    while (left > 0) {
      left -= flipAt((int) random.word() & mask, from);
    }
  }

  /** The same draws where all fall inside, in rounds that cannot overshoot and so need no test. */
  private int setMost(RandomStream random, int count, int mask) {
    long[] bits = words;
    int left = count;
    while (left >= 3) {
      int rounds = left / 3;
      long taken = 0;
      for (int i = 0; i < rounds; i++) {
        long word = random.word();
        taken +=
            set(bits, (int) word & mask)
                + set(bits, (int) (word >>> 21) & mask)
                + set(bits, (int) (word >>> 42) & mask);
      }
      left += (int) taken - 3 * rounds;
    }
    return left;
  }

  /** Sets a bit, and returns what it was. */
  private static long set(long[] bits, int position) {
    long word = bits[position >>> 6];
    bits[position >>> 6] = word | (1L << position);
    return (word >>> position) & 1;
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

  @Override
  public int rank(long position) {
    int whole = (int) (position >>> 6);
    int count = Long.bitCount(words[whole] & ((1L << position) - 1));
    for (int i = 0; i < whole; i++) {
      count += Long.bitCount(words[i]);
    }
    return count;
  }

  @Override
  public void seekOne(int rank) {
    onesLeft = ones - rank;
    int skip = rank;
    for (index = 0; Long.bitCount(words[index]) <= skip; index++) {
      skip -= Long.bitCount(words[index]);
    }
    for (unread = words[index]; skip > 0; skip--) {
      unread &= unread - 1;
    }
  }

  @Override
  public void readOnes(long base, long[] out, int at, int count) {
    int end = at + count;
    int next = readSingly(base, out, at, Math.min(end, at + Long.bitCount(unread)));
    onesLeft -= count;
    // Whole words go by loops that write past their last one, and must not read past the count.
    int limit = onesLeft == 0 ? Math.min(end, out.length - 64) : end - 64;
    if (ones * 48L >= length) {
      next = readDenseWords(base, out, next, limit);
    } else if (next < limit) {
      next = readSparseWords(base, out, next, limit);
    }
    readSingly(base, out, next, end);
  }

  private int readSingly(long base, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = base + nextOne();
    }
    return to;
  }

  /**
   * Lists the words that have a one, then writes three positions for each whether it has them or
   * not. A branch for each word or bit would mostly be mispredicted.
   */
  private int readSparseWords(long base, long[] out, int from, int limit) {
    long[] bits = words;
    int[] listed = occupied;
    int count = 0;
    int used = (length + 63) >>> 6;
    for (int i = index + 1; i < used; i++) {
      listed[count] = i;
      count += (Long.bitCount(bits[i]) + 63) >>> 6;
    }
    int next = from;
    int j = 0;
    for (; j < count && next < limit; j++) {
      long word = bits[listed[j]];
      long origin = base + 64L * listed[j];
      int end = next + Long.bitCount(word);
      out[next] = origin + Long.numberOfTrailingZeros(word);
      word &= word - 1;
      out[next + 1] = origin + Long.numberOfTrailingZeros(word);
      word &= word - 1;
      out[next + 2] = origin + Long.numberOfTrailingZeros(word);
      word &= word - 1;
      if (word != 0) {
        readRest(word, origin, out, next + 3);
      }
      next = end;
    }
    index = listed[j - 1];
    return next;
  }

  private static void readRest(long bits, long origin, long[] out, int at) {
    int next = at;
    for (long word = bits; word != 0; word &= word - 1) {
      out[next++] = origin + Long.numberOfTrailingZeros(word);
    }
  }

  /**
   * Writes eight positions at a time, and as many times as most words need, for the same reason.
   */
  private int readDenseWords(long base, long[] out, int from, int limit) {
    long[] bits = words;
    int usual = Math.min(64, (int) (80L * ones / length) + 1);
    int next = from;
    int i = index;
    while (next < limit) {
      long word = bits[++i];
      long origin = base + 64L * i;
      int end = next + Long.bitCount(word);
      int stop = Math.max(end, next + usual);
      do {
        word = readEight(word, origin, out, next);
        next += 8;
      } while (next < stop);
      next = end;
    }
    index = i;
    return next;
  }

  private static long readEight(long bits, long origin, long[] out, int at) {
    long word = bits;
    for (int k = 0; k < 8; k++) {
      out[at + k] = origin + Long.numberOfTrailingZeros(word);
      word &= word - 1;
    }
    return word;
  }

  @Override
  public void readLowBytes(long base, byte[] out, int at, int count) {
    int end = at + count;
    int next = readSingly(base, out, at, Math.min(end, at + Long.bitCount(unread)));
    onesLeft -= count;
    // Only in whole words from a multiple of 64 do the lanes never carry.
    int limit = (base & 63) != 0 ? next : onesLeft == 0 ? end : end - 64;
    int i = index;
    long[] bits = words;
    if (ones * FEW_ONES < length) {
      while (next < limit) {
        i++;
        next = Lanes.putFewOnes(bits[i], (int) base + 64 * i, out, next);
      }
    }
    while (next < limit) {
      i++;
      next = Lanes.putOnes(bits[i], (int) base + 64 * i, out, next);
    }
    index = i;
    readSingly(base, out, next, end);
  }

  private int readSingly(long base, byte[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (byte) (base + nextOne());
    }
    return to;
  }

  private long nextOne() {
    while (unread == 0) {
      unread = words[++index];
    }
    long position = 64L * index + Long.numberOfTrailingZeros(unread);
    unread &= unread - 1;
    return position;
  }

  @Override
  public void copyBits(long from, int count, long[] out, int at) {
    for (int done = 0; done < count; done += 64) {
      int source = (int) from + done;
      int target = at + done;
      // Shifting by 1 and then by ~s is a shift by 64 - s that gives 0 when s is 0.
      long bits = words[source >>> 6] >>> source | words[(source >>> 6) + 1] << 1 << ~source;
      bits &= -1L >>> -Math.min(64, count - done);
      out[target >>> 6] |= bits << target;
      out[(target >>> 6) + 1] |= bits >>> 1 >>> ~target;
    }
  }
}
