package org.wdfagen.random;

import java.io.Serializable;
import java.util.Arrays;
import org.wdfagen.Internal;

/**
 * A seeded permutation that needs no table: a Feistel network, walked along its cycle until it
 * lands in range (Black and Rogaway, CT-RSA 2002). It is well mixed, but not a uniform draw from
 * all permutations.
 */
@Internal
public final class Permutation implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ROUNDS = 8;

  /** Narrower networks mix badly. */
  private static final int MIN_BITS = 8;

  private static final int BLOCK = 1 << 10;
  private final long[] keys = new long[ROUNDS];
  private final long last;
  private final int lowBits;
  private final int highBits;

  /** Permutes {@code 0..last}, read as unsigned: -1 gives all 64-bit values. */
  public Permutation(RandomStream random, long last) {
    Arrays.setAll(keys, round -> random.word());
    this.last = last;
    int bits = Math.max(MIN_BITS, 64 - Long.numberOfLeadingZeros(last));
    lowBits = bits / 2;
    highBits = bits - lowBits;
  }

  /** The image of a value. */
  public long apply(long value) {
    long high = value >>> lowBits;
    long low = value & ((1L << lowBits) - 1);
    do {
      for (int round = 0; round < ROUNDS; round += 2) {
        high ^= mix(low, round, highBits);
        low ^= mix(high, round + 1, lowBits);
      }
    } while (Long.compareUnsigned(high << lowBits | low, last) > 0);
    return high << lowBits | low;
  }

  /**
   * Replaces the first {@code count} values by their images, for {@code last} below 2^62. A round
   * goes over all of them at once, which the compiler turns into vector instructions; {@link
   * #apply} is the plain twin.
   */
  public void applyAll(long[] values, int count) {
    mapAll(values, count, false);
  }

  /** The same for {@link #invert}. */
  public void invertAll(long[] values, int count) {
    mapAll(values, count, true);
  }

  private void mapAll(long[] values, int count, boolean backward) {
    long[] block = new long[Math.min(count, BLOCK)];
    long[] low = new long[block.length];
    int[] places = new int[block.length];
    for (int from = 0; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      System.arraycopy(values, from, block, 0, size);
      stepAll(block, low, size, backward);
      System.arraycopy(block, 0, values, from, size);
      int walking = 0;
      for (int i = 0; i < size; i++) {
        places[walking] = from + i;
        walking += (int) ((last - block[i]) >>> 63);
      }
      while (walking > 0) {
        walking = walk(values, places, walking, block, low, backward);
      }
    }
  }

  /** Takes the values at some places one step further, and keeps the places still out of range. */
  private int walk(
      long[] values, int[] places, int size, long[] block, long[] low, boolean backward) {
    for (int i = 0; i < size; i++) {
      block[i] = values[places[i]];
    }
    stepAll(block, low, size, backward);
    int walking = 0;
    for (int i = 0; i < size; i++) {
      values[places[i]] = block[i];
      places[walking] = places[i];
      walking += (int) ((last - block[i]) >>> 63);
    }
    return walking;
  }

  /** Passes a block through the network once. In between, it holds the high halves. */
  private void stepAll(long[] block, long[] low, int size, boolean backward) {
    int shift = lowBits;
    long mask = (1L << shift) - 1;
    for (int i = 0; i < size; i++) {
      low[i] = block[i] & mask;
      block[i] >>>= shift;
    }
    for (int step = 0; step < ROUNDS; step++) {
      int round = backward ? ROUNDS - 1 - step : step;
      if (round % 2 == 0) {
        mixAll(low, block, size, keys[round], highBits);
      } else {
        mixAll(block, low, size, keys[round], shift);
      }
    }
    for (int i = 0; i < size; i++) {
      block[i] = block[i] << shift | low[i];
    }
  }

  private static void mixAll(long[] from, long[] into, int size, long key, int bits) {
    int shift = Long.SIZE - bits;
    for (int i = 0; i < size; i++) {
      into[i] ^= mix(from[i] + key) >>> shift;
    }
  }

  /** The value with this image. */
  public long invert(long image) {
    long high = image >>> lowBits;
    long low = image & ((1L << lowBits) - 1);
    do {
      for (int round = ROUNDS - 2; round >= 0; round -= 2) {
        low ^= mix(high, round + 1, lowBits);
        high ^= mix(low, round, highBits);
      }
    } while (Long.compareUnsigned(high << lowBits | low, last) > 0);
    return high << lowBits | low;
  }

  private long mix(long half, int round, int bits) {
    return mix(half + keys[round]) >>> -bits;
  }

  private static long mix(long value) {
    long z = value * 0xbf58476d1ce4e5b9L;
    return (z ^ (z >>> 32)) * 0x94d049bb133111ebL;
  }
}
