package org.wdfagen.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.wdfagen.Internal;

/** Eight bytes at a time, as the lanes of a word. Java 17 has no vector instructions to ask for. */
@Internal
public final class Lanes {
  /** A one in each lane. */
  public static final long ONES = 0x0101010101010101L;

  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long EVEN_LANES = 0x00ff00ff00ff00ffL;
  private static final long EVEN_PAIRS = 0x0000ffff0000ffffL;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each byte, the places of its ones. */
  private static final long[] PLACES = new long[256];

  /**
   * For each byte of holes: the lanes that are reached by moves of 4, 2 and 1, and those that are
   * no holes.
   */
  private static final long[] MOVES = new long[4 * 256];

  static {
    for (int bits = 0; bits < 256; bits++) {
      int ones = 0;
      for (int lane = 0; lane < Long.BYTES; lane++) {
        if ((bits >> lane & 1) != 0) {
          PLACES[bits] |= (long) lane << (8 * ones++);
          continue;
        }
        for (int move = 0; move < 3; move++) {
          MOVES[4 * bits + move] |=
              (((ones >> (2 - move)) & 1) * 255L) << (8 * (lane - (ones & (3 >> move))));
        }
        MOVES[4 * bits + 3] |= 255L << (8 * lane);
      }
    }
  }

  private Lanes() {}

  /** The eight bytes from some place on, the first one lowest. */
  public static long get(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  public static void set(byte[] bytes, int at, long word) {
    WORDS.set(bytes, at, word);
  }

  /**
   * Writes the low byte of the position of each one of a word that starts at a multiple of 64, and
   * returns where they end.
   */
  public static int putOnes(long word, int origin, byte[] out, int at) {
    long start = (origin & 255) * ONES;
    int next = at;
    for (int i = 0; i < Long.BYTES; i++) {
      int bits = (int) (word >>> (8 * i)) & 255;
      set(out, next, PLACES[bits] + start + 8L * i * ONES);
      next += Integer.bitCount(bits);
    }
    return next;
  }

  /** The same, in half the instructions if the word has at most eight ones. */
  public static int putFewOnes(long word, int origin, byte[] out, int at) {
    int ones = Long.bitCount(word);
    if (ones > Long.BYTES) {
      return putOnes(word, origin, out, at);
    }
    long places = 0;
    long rest = word;
    for (int lane = 0; lane < Long.BYTES; lane++) {
      places |= (long) Long.numberOfTrailingZeros(rest) << (8 * lane);
      rest &= rest - 1;
    }
    set(out, at, places + (origin & 255) * ONES);
    return at + ones;
  }

  /** Each lane's difference, modulo 256. */
  public static long minus(long a, long b) {
    return ((a | HIGH_BITS) - (b & ~HIGH_BITS)) ^ ((a ^ ~b) & HIGH_BITS);
  }

  /** The sum of the lanes. */
  public static long sum(long word) {
    return (((word & EVEN_LANES) + (word >>> 8 & EVEN_LANES)) * 0x0001000100010001L) >>> 48;
  }

  /** The lanes side by side, each in {@code width} bits. */
  public static long pack(long word, int width) {
    long pairs = (word & EVEN_LANES) | (word & ~EVEN_LANES) >>> (8 - width);
    long fours = (pairs & EVEN_PAIRS) | (pairs & ~EVEN_PAIRS) >>> (16 - 2 * width);
    return (fours & 0xffffffffL) | (fours >>> 32) << (4 * width);
  }

  /**
   * The lowest lanes, spread over those whose bit in {@code holes} is clear. The others are zero.
   */
  public static long spread(long word, int holes) {
    int row = 4 * (holes & 255);
    long fours = word ^ ((word ^ word << 32) & MOVES[row]);
    long twos = fours ^ ((fours ^ fours << 16) & MOVES[row + 1]);
    return (twos ^ ((twos ^ twos << 8) & MOVES[row + 2])) & MOVES[row + 3];
  }
}
