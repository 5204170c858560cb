package org.wdfagen.storage.parquet;

import java.math.BigInteger;

/**
 * Writes a {@link HuffmanCode}'s weights as zstd wants them (RFC 8878, sections 4.1.1 and 4.2.1.2):
 * in a finite-state code, whose table is always the same here.
 */
final class HuffmanWeights {
  /** The format allows three, but aircompressor reads four before it looks for the end. */
  static final int MIN_WEIGHTS = 8;

  private static final int STATE_BITS = 6;
  private static final int STATES = 1 << STATE_BITS;

  /**
   * Each weight's share of the states. Any 255 weights of a code then fit the 127 bytes allowed.
   */
  private static final int[] SHARES = {1, 20, 10, 8, 8, 6, 4, 2, 2, 1, 1, 1};

  /** The weight that each state stands for. */
  private static final int[] WEIGHTS = new int[STATES];

  /** For each state, its weight's share plus the number of earlier states with that weight. */
  private static final int[] RANKS = new int[STATES];

  static {
    for (int weight = 0, state = 0; weight < SHARES.length; weight++) {
      for (int i = 0; i < SHARES[weight]; i++) {
        WEIGHTS[state] = weight;
        state = (state + STATES / 2 + STATES / 8 + 3) % STATES;
      }
    }
    int[] next = SHARES.clone();
    for (int state = 0; state < STATES; state++) {
      RANKS[state] = next[WEIGHTS[state]]++;
    }
  }

  private HuffmanWeights() {}

  /** Writes the description of a code's weights, and returns its end. The last one is implied. */
  static int put(int[] weights, byte[] out, int at) {
    int count = weights.length - 1;
    int[] states = new int[count + 2];
    for (int i = count - 1; i >= 0; i--) {
      states[i] = stateBefore(states[i + 2], weights[i]);
    }
    // A reader starts from the highest one, and two states take turns.
    BigInteger stream = BigInteger.valueOf((STATES + states[0]) * (long) STATES + states[1]);
    for (int i = 0; i + 2 < count; i++) {
      int width = width(states[i]);
      stream = stream.shiftLeft(width).or(BigInteger.valueOf(states[i + 2] & ((1 << width) - 1)));
    }
    int end = putBits(stream, stream.bitLength(), out, putShares(out, at + 1));
    out[at] = (byte) (end - at - 1);
    return end;
  }

  /** The one state for a weight from which a reader can get to the following state. */
  private static int stateBefore(int following, int weight) {
    int state = 0;
    while (WEIGHTS[state] != weight || (STATES + following) >> width(state) != RANKS[state]) {
      state++;
    }
    return state;
  }

  /** The bits that a reader takes to leave a state. */
  private static int width(int state) {
    return Integer.numberOfLeadingZeros(RANKS[state]) - Integer.numberOfLeadingZeros(STATES);
  }

  /** Each share plus one, in a truncated binary code for the states that are left. */
  private static int putShares(byte[] out, int at) {
    long bits = STATE_BITS - 5;
    int used = 4;
    int largest = STATES + 1;
    for (int share : SHARES) {
      int half = Integer.highestOneBit(largest);
      int shorter = 2 * half - 1 - largest;
      int value = share + 1;
      bits |= (long) (value < half ? value : value + shorter) << used;
      used += Integer.numberOfTrailingZeros(half) + (value < shorter ? 0 : 1);
      largest -= share;
    }
    return putBits(BigInteger.valueOf(bits), used, out, at);
  }

  private static int putBits(BigInteger bits, int count, byte[] out, int at) {
    int end = at;
    for (int bit = 0; bit < count; bit += Byte.SIZE) {
      out[end++] = bits.shiftRight(bit).byteValue();
    }
    return end;
  }
}
