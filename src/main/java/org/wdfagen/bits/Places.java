package org.wdfagen.bits;

import org.wdfagen.Internal;

/**
 * Lists the ones of some words as the low bytes of their positions, 16 bits at a time from a table.
 * Word 0 starts at {@code 64 * origin}. Each method may scribble on 8 bytes after the last.
 */
@Internal
public final class Places {
  private static final long QUARTER = 16 * Lanes.ONES;

  /** For 16 bits, the places of the first eight ones. Any further lanes hold 16. */
  private static final long[] TABLE = new long[1 << 16];

  /** A product with entry k moves the lanes up by k. It takes fewer instructions than a shift. */
  private static final long[] UP = new long[128];

  private static final long[] STARTS = {0, QUARTER << 2, QUARTER << 3, (3 * QUARTER) << 2};

  static {
    TABLE[0] = QUARTER;
    for (int bits = 1; bits < TABLE.length; bits++) {
      TABLE[bits] = TABLE[bits & (bits - 1)] << 8 | Integer.numberOfTrailingZeros(bits);
    }
    for (int lanes = 0; lanes < Long.BYTES; lanes++) {
      UP[lanes] = 1L << (8 * lanes);
    }
  }

  private Places() {}

  /** With a store for each quarter of a word. */
  public static void putMany(long[] words, int from, int to, int origin, byte[] out, int at) {
    int next = at;
    for (int i = from; i < to; i++) {
      long word = words[i];
      long start = STARTS[(origin + i) & 3];
      next = putQuarter((char) word, start, out, next);
      next = putQuarter((char) (word >>> 16), start + QUARTER, out, next);
      next = putQuarter((char) (word >>> 32), start + 2 * QUARTER, out, next);
      next = putQuarter((int) (word >>> 48), start + 3 * QUARTER, out, next);
    }
  }

  private static int putQuarter(int bits, long start, byte[] out, int at) {
    int ones = Integer.bitCount(bits);
    Lanes.set(out, at, TABLE[bits] + start);
    if (ones > Long.BYTES) {
      Lanes.set(out, at + Integer.bitCount(bits & 255), TABLE[bits & 0xff00] + start);
    }
    return at + ones;
  }

  /** With one store for a word, unless it has more than eight ones. */
  public static void putFew(long[] words, int from, int to, int origin, byte[] out, int at) {
    int next = at;
    for (int i = from; i < to; i++) {
      long word = words[i];
      long places = prepend((char) (word >>> 32), TABLE[(int) (word >>> 48)]);
      places = prepend((char) word, prepend((char) (word >>> 16), places));
      Lanes.set(out, next, places + STARTS[(origin + i) & 3]);
      int ones = Long.bitCount(word);
      if (ones > Long.BYTES) {
        putHighest(word, ones - Long.BYTES, 64 * (origin + i), out, next + Long.BYTES);
      }
      next += ones;
    }
  }

  /** The table's further lanes move the later places on by 16. */
  private static long prepend(int bits, long later) {
    return TABLE[bits] + later * UP[Integer.bitCount(bits) & 127];
  }

  private static void putHighest(long word, int count, int start, byte[] out, int at) {
    long rest = word;
    for (int k = count - 1; k >= 0; k--) {
      int place = 63 - Long.numberOfLeadingZeros(rest);
      out[at + k] = (byte) (start + place);
      rest ^= 1L << place;
    }
  }
}
