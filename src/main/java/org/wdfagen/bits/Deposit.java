package org.wdfagen.bits;

/**
 * Spreads consecutive bits over the ones of a mask, as the instruction PDEP does. Java 17 has no
 * {@code Long.expand}, so this is "expand" of Hacker's Delight (section 7-5), with each step a loop
 * over all words that the JIT vectorizes. It is twice as fast as a table of bytes. One thread at a
 * time may use an instance.
 */
public final class Deposit {
  private static final int ROUNDS = 6;

  private final long[] values;
  private final long[] packed;
  private final long[] holes;

  /** For each round r, the bits that move by 2^r places. */
  private final long[][] moves;

  /** Makes room for masks of up to a given number of words. */
  public Deposit(int words) {
    values = new long[words];
    packed = new long[words];
    holes = new long[words];
    moves = new long[ROUNDS][words];
  }

  /**
   * ORs the i-th bit of {@code bits}, which has a word to spare, into {@code out} at the mask's
   * i-th one.
   */
  public void or(long[] bits, long[] mask, long[] out, int words) {
    int taken = 0;
    for (int i = 0; i < words; i++) {
      values[i] = bits[taken >>> 6] >>> taken | bits[(taken >>> 6) + 1] << 1 << ~taken;
      taken += Long.bitCount(mask[i]);
    }
    if (taken >= (Long.SIZE - 1) * words) {
      insertZeros(values, mask, words);
    } else if (RankedBits.countOnes(bits, taken) < words / 3) {
      placeOnes(values, mask, words);
    } else {
      expand(mask, words);
    }
    orMasked(values, mask, out, words);
  }

  /** The faster way for a mask with few zeros. */
  private static void insertZeros(long[] values, long[] mask, int words) {
    for (int i = 0; i < words; i++) {
      for (long zeros = ~mask[i]; zeros != 0; zeros &= zeros - 1) {
        values[i] += values[i] & -Long.lowestOneBit(zeros);
      }
    }
  }

  /** The faster way for bits with few ones. */
  private static void placeOnes(long[] values, long[] mask, int words) {
    for (int i = 0; i < words; i++) {
      int count = Long.bitCount(mask[i]);
      long placed = 0;
      for (long rest = values[i]; Long.numberOfTrailingZeros(rest) < count; rest &= rest - 1) {
        placed |= 1L << SelectBits.selectInWord(mask[i], Long.numberOfTrailingZeros(rest));
      }
      values[i] = placed;
    }
  }

  /** Finds the moves that would pack the mask's ones together, and makes them backward. */
  private void expand(long[] mask, int words) {
    System.arraycopy(mask, 0, packed, 0, words);
    markHoles(mask, holes, words);
    for (int round = 0; round < ROUNDS; round++) {
      findOddCounts(holes, moves[round], words);
      pack(packed, moves[round], 1 << round, words);
    }
    for (int round = ROUNDS - 1; round >= 0; round--) {
      unpack(values, moves[round], 1 << round, words);
    }
  }

  private static void markHoles(long[] mask, long[] holes, int words) {
    for (int i = 0; i < words; i++) {
      holes[i] = ~mask[i] << 1;
    }
  }

  /** Marks the places with an odd number of holes up to them, and keeps every second hole. */
  private static void findOddCounts(long[] holes, long[] odd, int words) {
    for (int i = 0; i < words; i++) {
      long all = holes[i];
      long parity = all ^ all << 1;
      parity ^= parity << 2;
      parity ^= parity << 4;
      parity ^= parity << 8;
      parity ^= parity << 16;
      parity ^= parity << 32;
      odd[i] = parity;
      holes[i] = all & ~parity;
    }
  }

  private static void pack(long[] packed, long[] moves, int distance, int words) {
    for (int i = 0; i < words; i++) {
      long moving = moves[i] & packed[i];
      moves[i] = moving;
      packed[i] = (packed[i] ^ moving) | moving >>> distance;
    }
  }

  private static void unpack(long[] values, long[] moves, int distance, int words) {
    for (int i = 0; i < words; i++) {
      values[i] ^= (values[i] ^ values[i] << distance) & moves[i];
    }
  }

  private static void orMasked(long[] values, long[] mask, long[] out, int words) {
    for (int i = 0; i < words; i++) {
      out[i] |= values[i] & mask[i];
    }
  }
}
