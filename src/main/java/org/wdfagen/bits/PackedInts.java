package org.wdfagen.bits;

import java.util.Arrays;

/** An array of unsigned numbers of equal width, which is rounded up to a power of two. */
public final class PackedInts {
  private final int widthLog;
  private final int mask;
  private int[] words = {};

  /** An empty array for numbers of up to 32 bits. */
  public PackedInts(int bits) {
    widthLog = BitWidth.of(bits - 1L);
    mask = -1 >>> -(1 << widthLog);
  }

  /** Makes room for a number of values. New ones are zero. */
  public void grow(int length) {
    words = Arrays.copyOf(words, (length >>> (5 - widthLog)) + 1);
  }

  public int get(int index) {
    return words[index >>> (5 - widthLog)] >>> (index << widthLog) & mask;
  }

  /** Sets some bits of a value. */
  public void or(int index, int bits) {
    words[index >>> (5 - widthLog)] |= bits << (index << widthLog);
  }

  /**
   * Reads the values at some indexes. The loop that misses the cache is short, so that many misses
   * overlap.
   */
  public void gather(int[] indexes, int[] values, int count) {
    int[] all = words;
    int log = widthLog;
    int bits = mask;
    for (int i = 0; i < count; i++) {
      values[i] = indexes[i] >>> (5 - log);
    }
    for (int i = 0; i < count; i++) {
      values[i] = all[values[i]];
    }
    for (int i = 0; i < count; i++) {
      values[i] = values[i] >>> (indexes[i] << log) & bits;
    }
  }
}
