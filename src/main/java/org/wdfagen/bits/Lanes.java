package org.wdfagen.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time, as the lanes of a word. */
public final class Lanes {
  /** A one in each lane. */
  public static final long ONES = 0x0101010101010101L;

  private static final long EVEN_LANES = 0x00ff00ff00ff00ffL;
  private static final long EVEN_PAIRS = 0x0000ffff0000ffffL;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle HALVES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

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
          ones++;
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

  /** As {@link #get}, for four bytes. */
  public static int getFour(byte[] bytes, int at) {
    return (int) HALVES.get(bytes, at);
  }

  public static void set(byte[] bytes, int at, long word) {
    WORDS.set(bytes, at, word);
  }

  /** The sum of the lanes. */
  static long sum(long word) {
    return (((word & EVEN_LANES) + (word >>> 8 & EVEN_LANES)) * 0x0001000100010001L) >>> 48;
  }

  /** The lanes side by side, each in {@code width} bits. */
  static long pack(long word, int width) {
    long pairs = (word & EVEN_LANES) | (word & ~EVEN_LANES) >>> (8 - width);
    long fours = (pairs & EVEN_PAIRS) | (pairs & ~EVEN_PAIRS) >>> (16 - 2 * width);
    return (fours & 0xffffffffL) | (fours & ~0xffffffffL) >>> (32 - 4 * width);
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
