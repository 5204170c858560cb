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
    long[] high = new long[Math.min(count, BLOCK)];
    long[] low = new long[high.length];
    int[] places = new int[high.length];
    for (int from = 0; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      for (int i = 0; i < size; i++) {
        places[i] = from + i;
        high[i] = values[from + i] >>> lowBits;
        low[i] = values[from + i] & ((1L << lowBits) - 1);
      }
      while (size > 0) {
        for (int round = 0; round < ROUNDS; round += 2) {
          mixAll(low, high, size, keys[round], highBits);
          mixAll(high, low, size, keys[round + 1], lowBits);
        }
        int walking = 0;
        for (int i = 0; i < size; i++) {
          long image = high[i] << lowBits | low[i];
          values[places[i]] = image;
          places[walking] = places[i];
          high[walking] = high[i];
          low[walking] = low[i];
          walking += (int) ((last - image) >>> 63);
        }
        size = walking;
      }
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
