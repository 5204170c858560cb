package org.wdfagen.bits;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wdfagen.Internal;

/**
 * Sorts rows of longs that are not negative, leading digits first. The JDK sorts no primitive rows,
 * and its sort of single longs is several times slower.
 */
@Internal
public final class RadixSort {
  private static final int FEW_ROWS = 24;

  /** Rows that the cache holds are spread at once. Larger sets go to few places at a time. */
  private static final int CACHED_BITS = 17;

  private static final int UNCACHED_DIGIT_BITS = 10;
  private final long[] rows;
  private final long[] spare;
  private final int width;

  private RadixSort(long[] rows, int width) {
    this.rows = rows;
    this.width = width;
    spare = new long[rows.length];
  }

  /** Sorts rows that lie one after another, {@code width} longs each. */
  public static void sort(long[] rows, int width) {
    RadixSort sort = new RadixSort(rows, width);
    sort.spread(0, rows.length / width, 0);
    sort.finish();
  }

  /** The indexes of keys, in the order of the keys. Only a bucket of them is copied at a time. */
  public static int[] order(long[] keys) {
    int bits = Math.min(20, bitsOf(keys.length >>> 6));
    int shift = Math.max(0, bitsOf(Arrays.stream(keys).max().orElse(0)) - bits);
    int[] ends = new int[(1 << bits) + 1];
    for (long key : keys) {
      ends[(int) (key >>> shift) + 1]++;
    }
    accumulate(ends);
    int[] order = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      order[ends[(int) (keys[i] >>> shift)]++] = i;
    }
    IntStream.range(0, 1 << bits)
        .parallel()
        .forEach(b -> order(keys, order, b == 0 ? 0 : ends[b - 1], ends[b]));
    return order;
  }

  private static void order(long[] keys, int[] order, int from, int to) {
    long[] pairs = new long[Math.multiplyExact(2, to - from)];
    for (int i = from; i < to; i++) {
      pairs[2 * (i - from)] = keys[order[i]];
      pairs[2 * (i - from) + 1] = order[i];
    }
    sort(pairs, 2);
    for (int i = from; i < to; i++) {
      order[i] = (int) pairs[2 * (i - from) + 1];
    }
  }

  /** The number of bits up to a value's highest one. */
  public static int bitsOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Replaces each count by the sum of the counts up to it. */
  public static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Orders rows that agree before a word, but for groups of a few. */
  private void spread(int from, int to, int word) {
    if (to - from <= FEW_ROWS || word == width) {
      return;
    }
    long varying = 0;
    for (int i = from; i < to; i++) {
      varying |= rows[i * width + word] ^ rows[from * width + word];
    }
    if (varying == 0) {
      spread(from, to, word + 1);
      return;
    }
    int wanted = bitsOf(to - from);
    int bits = Math.min(bitsOf(varying), wanted > CACHED_BITS ? UNCACHED_DIGIT_BITS : wanted);
    int start = from;
    for (int end : scatter(from, to, word, bitsOf(varying) - bits, (1 << bits) - 1)) {
      if (end - start > FEW_ROWS) {
        spread(start, end, word);
      }
      start = end;
    }
  }

  /** A counting sort by one digit. It returns where the rows of each value end. */
  private int[] scatter(int from, int to, int word, int shift, int mask) {
    int[] next = new int[mask + 2];
    next[0] = from;
    for (int i = from; i < to; i++) {
      next[((int) (rows[i * width + word] >>> shift) & mask) + 1]++;
    }
    accumulate(next);
    for (int i = from; i < to; i++) {
      move(rows, i, spare, next[(int) (rows[i * width + word] >>> shift) & mask]++);
    }
    System.arraycopy(spare, from * width, rows, from * width, (to - from) * width);
    return next;
  }

  /** An insertion sort, in which no row has far to go. */
  private void finish() {
    for (int i = 1; i < rows.length / width; i++) {
      if (exceeds(i - 1, rows, i)) {
        move(rows, i, spare, 0);
        int j = i;
        do {
          move(rows, j - 1, rows, j);
        } while (--j > 0 && exceeds(j - 1, spare, 0));
        move(spare, 0, rows, j);
      }
    }
  }

  private boolean exceeds(int row, long[] others, int other) {
    int word = 0;
    while (word < width - 1 && rows[row * width + word] == others[other * width + word]) {
      word++;
    }
    return rows[row * width + word] > others[other * width + word];
  }

  private void move(long[] source, int from, long[] target, int to) {
    target[to * width] = source[from * width];
    for (int word = 1; word < width; word++) {
      target[to * width + word] = source[from * width + word];
    }
  }
}
