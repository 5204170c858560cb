package org.wdfagen.bits;

/**
 * Lists the ones of some words as the low bytes of their positions. Word 0 starts at {@code 64 *
 * origin}. Each method may scribble on 8 bytes after the last.
 */
public final class Places {
  /** A word has five pieces. With four, the table would not stay in the cache. */
  private static final int PIECE = 13;

  private static final int MASK = (1 << PIECE) - 1;
  private static final long STRIDE = PIECE * Lanes.ONES;

  /** The places of a piece's first eight ones. */
  private static final long[] TABLE = new long[1 << PIECE];

  private static final long[] STARTS = {0, Lanes.ONES << 6, Lanes.ONES << 7, (3 * Lanes.ONES) << 6};

  static {
    for (int bits = 1; bits < TABLE.length; bits++) {
      TABLE[bits] = TABLE[bits & (bits - 1)] << 8 | Integer.numberOfTrailingZeros(bits);
    }
  }

  private Places() {}

  /** With a look at a table and a store for each piece of a word. */
  public static void putMany(long[] words, int from, int to, int origin, byte[] out, int at) {
    int next = at;
    for (int i = from; i < to; i++) {
      long word = words[i];
      long start = STARTS[(origin + i) & 3];
      next = putPiece((int) word & MASK, start, out, next);
      next = putPiece((int) (word >>> PIECE) & MASK, start + STRIDE, out, next);
      next = putPiece((int) (word >>> (2 * PIECE)) & MASK, start + 2 * STRIDE, out, next);
      next = putPiece((int) (word >>> (3 * PIECE)) & MASK, start + 3 * STRIDE, out, next);
      next = putPiece((int) (word >>> (4 * PIECE)), start + 4 * STRIDE, out, next);
    }
  }

  private static int putPiece(int bits, long start, byte[] out, int at) {
    int ones = Integer.bitCount(bits);
    Lanes.set(out, at, TABLE[bits] + start);
    if (ones > Long.BYTES) {
      Lanes.set(out, at + Integer.bitCount(bits & 255), TABLE[bits & 0xff00] + start);
    }
    return at + ones;
  }

  /** With eight places for each word, whether it has them or not, and so with no branch to miss. */
  public static void putFew(long[] words, int from, int to, int origin, byte[] out, int at) {
    int next = at;
    for (int i = from; i < to; i++) {
      long word = words[i];
      int ones = Long.bitCount(word);
      if (ones > Long.BYTES) {
        putMany(words, i, i + 1, origin, out, next);
      } else {
        int start = 64 * (origin + i);
        for (int k = 0; k < Long.BYTES; k++) {
          out[next + k] = (byte) (start + Long.numberOfTrailingZeros(word));
          word &= word - 1;
        }
      }
      next += ones;
    }
  }

  /**
   * Writes the whole positions of a word's first eight ones, whether it has them or not, and
   * returns the other ones.
   */
  public static long putEight(long bits, long origin, long[] out, int at) {
    long word = bits;
    for (int k = 0; k < 8; k++) {
      out[at + k] = origin + Long.numberOfTrailingZeros(word);
      word &= word - 1;
    }
    return word;
  }
}
