package org.wdfagen.random;

import org.wdfagen.bits.Places;
import org.wdfagen.bits.Vectors;

/** A dense leaf, which is read from its {@link Bitmap}. */
final class BitmapLeaf implements Leaf {
  /** Below one position in this many, a word seldom has more than eight ones. */
  private static final int FEW_ONES = 12;

  private final Bitmap bitmap = new Bitmap();
  private long[] words = new long[0];
  private long[] positions = new long[0];
  private boolean listed;
  private int length;
  private int ones;
  private int index;
  private long unread;
  private int onesLeft;

  /** Draws a uniform subset of {@code ones} positions out of {@code length}. */
  Leaf shuffle(RandomStream random, int length, int ones) {
    this.length = length;
    this.ones = ones;
    bitmap.shuffle(random, length, ones);
    words = bitmap.words();
    listed = false;
    return this;
  }

  @Override
  public int rank(long position) {
    return bitmap.rank((int) position);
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
    if (count > 1 && bitmap.canList()) {
      readListed(base, out, at, count);
      return;
    }
    int end = at + count;
    int next = readSingly(base, out, at, Math.min(end, at + Long.bitCount(unread)));
    onesLeft -= count;
    // Whole words go by a loop that writes past their last one, and must not read past the count.
    int limit = onesLeft == 0 ? Math.min(end, out.length - 64) : end - 64;
    readSingly(base, out, readWords(base, out, next, limit), end);
  }

  private void readListed(long base, long[] out, int at, int count) {
    if (count == ones && at + count < out.length) {
      bitmap.list(base, out, at);
      onesLeft = 0;
      return;
    }
    if (!listed) {
      positions = positions.length > ones ? positions : new long[2 * ones];
      bitmap.list(0, positions, 0);
      listed = true;
    }
    Vectors.copyAdding(positions, ones - onesLeft, base, out, at, count);
    onesLeft -= count;
    long last = positions[ones - onesLeft - 1];
    index = (int) (last >>> 6);
    unread = words[index] & (-2L << last);
  }

  private int readSingly(long base, long[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = base + nextOne();
    }
    return to;
  }

  /**
   * Writes eight positions at a time, and as many times as most words need. A branch for each bit
   * would mostly be mispredicted.
   */
  private int readWords(long base, long[] out, int from, int limit) {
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
        word = Places.putEight(word, origin, out, next);
        next += 8;
      } while (next < stop);
      next = end;
    }
    index = i;
    return next;
  }

  @Override
  public void readLowBytes(long base, byte[] out, int at, int count) {
    int end = at + count;
    int next = readSingly(base, out, at, Math.min(end, at + Long.bitCount(unread)));
    onesLeft -= count;
    // Only in whole words from a multiple of 64 do the lanes never carry.
    if ((base & 63) == 0 && next < end) {
      int from = index + 1;
      int taken = onesLeft == 0 ? skipRest(end - next) : skipWords(end - next);
      if (ones * FEW_ONES < length) {
        Places.putFew(words, from, index + 1, (int) (base >>> 6), out, next);
      } else {
        Places.putMany(words, from, index + 1, (int) (base >>> 6), out, next);
      }
      next += taken;
    }
    readSingly(base, out, next, end);
  }

  private int skipRest(int rest) {
    index = (length - 1) >>> 6;
    return rest;
  }

  /**
   * Passes whole words that hold at most a given number of ones, and returns how many they hold.
   */
  private int skipWords(int most) {
    long[] bits = words;
    int left = most;
    int i = index + 1;
    // This many words cannot hold too many, and need no test each.
    while (left >= 64) {
      for (int end = i + (left >>> 6); i < end; i++) {
        left -= Long.bitCount(bits[i]);
      }
    }
    index = i - 1;
    return most - left;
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
    int head = Math.min(count, -at & 63);
    copyFewBits((int) from, head, out, at);
    int source = (int) from + head;
    int whole = (count - head) >>> 6;
    long[] bits = words;
    for (int i = 0, target = (at + head) >>> 6; i < whole; i++) {
      out[target + i] |= shifted(bits, (source >>> 6) + i, source);
    }
    copyFewBits(source + 64 * whole, (count - head) & 63, out, at + head + 64 * whole);
  }

  /** Fewer than 64 bits, which go into one word. */
  private void copyFewBits(int from, int count, long[] out, int at) {
    if (count > 0) {
      out[at >>> 6] |= (shifted(words, from >>> 6, from) & ((1L << count) - 1)) << at;
    }
  }

  /** Shifting by 1 and then by ~s is a shift by 64 - s that gives 0 when s is 0. */
  private static long shifted(long[] bits, int word, int shift) {
    return bits[word] >>> shift | bits[word + 1] << 1 << ~shift;
  }
}
