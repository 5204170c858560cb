package org.wdfagen.bits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts rows of longs that are not negative, leading digits first. The JDK sorts no primitive rows,
 * and its sort of single longs is several times slower.
 */
public final class RadixSort {
  private static final int FEW_ROWS = 24;

  /** Rows that the cache holds are spread at once. Larger sets go to few places at a time. */
  private static final int CACHED_BITS = 17;

  private static final int UNCACHED_DIGIT_BITS = 10;
  private final int width;
  private long[] rows = {};
  private long[] spare = {};

  /** The counts of each depth of the recursion, which are used again. */
  private final List<int[]> counts = new ArrayList<>();

  /**
   * A sorter of rows that lie one after another, {@code width} longs each. One thread may use it.
   */
  public RadixSort(int width) {
    this.width = width;
  }

  public static void sort(long[] rows, int width) {
    new RadixSort(width).sort(rows, 0, rows.length / width);
  }

  /** Sorts the rows {@code from..to-1}. */
  public void sort(long[] all, int from, int to) {
    rows = all;
    spare = spare.length < (to - from) * width ? new long[(to - from) * width] : spare;
    spread(from, to, 0, 0);
    if (width == 1) {
      finishWords(from, to);
    } else {
      finish(from, to);
    }
  }

  /** The indexes of keys, in the order of the keys. Only a bucket of them is copied at a time. */
  public static int[] order(long[] keys) {
    int bits = Math.min(20, BitWidth.of(keys.length >>> 6));
    int shift = Math.max(0, BitWidth.of(Arrays.stream(keys).max().orElse(0)) - bits);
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

  /** Replaces each count by the sum of the counts up to it. */
  public static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  /** Orders rows that agree before a word, but for groups of a few. */
  private void spread(int from, int to, int word, int depth) {
    if (to - from <= FEW_ROWS || word == width) {
      return;
    }
    long[] all = rows;
    long first = all[from * width + word];
    long varying = 0;
    for (int at = from * width + word; at < to * width; at += width) {
      varying |= all[at] ^ first;
    }
    if (varying == 0) {
      spread(from, to, word + 1, depth);
      return;
    }
    int wanted = BitWidth.of(to - from);
    int bits = Math.min(BitWidth.of(varying), wanted > CACHED_BITS ? UNCACHED_DIGIT_BITS : wanted);
    int[] ends = zeros(depth, 1 << bits);
    if (scatter(from, to, word, BitWidth.of(varying) - bits, (1 << bits) - 1, ends) > FEW_ROWS) {
      int start = 0;
      for (int digit = 0; digit < 1 << bits; start = ends[digit++]) {
        if (ends[digit] - start > FEW_ROWS) {
          spread(from + start, from + ends[digit], word, depth + 1);
        }
      }
    }
  }

  private int[] zeros(int depth, int length) {
    if (depth == counts.size()) {
      counts.add(new int[length]);
    } else if (counts.get(depth).length < length) {
      counts.set(depth, new int[length]);
    } else {
      Arrays.fill(counts.get(depth), 0, length, 0);
    }
    return counts.get(depth);
  }

  /**
   * A counting sort by one digit. It leaves where the rows of each value end, and returns a bound
   * on their number.
   */
  private int scatter(int from, int to, int word, int shift, int mask, int[] next) {
    long[] all = rows;
    long[] moved = spare;
    if (width == 1) {
      for (int i = from; i < to; i++) {
        next[(int) (all[i] >>> shift) & mask]++;
      }
    } else {
      for (int i = from; i < to; i++) {
        next[(int) (all[i * width + word] >>> shift) & mask]++;
      }
    }
    int most = 0;
    int total = 0;
    for (int digit = 0; digit <= mask; digit++) {
      int count = next[digit];
      next[digit] = total;
      total += count;
      most |= count;
    }
    if (width == 1) {
      for (int i = from; i < to; i++) {
        moved[next[(int) (all[i] >>> shift) & mask]++] = all[i];
      }
    } else {
      for (int i = from; i < to; i++) {
        move(all, i, moved, next[(int) (all[i * width + word] >>> shift) & mask]++);
      }
    }
    System.arraycopy(moved, 0, all, from * width, (to - from) * width);
    return most;
  }

  /**
   * An insertion sort of single words. Two passes that carry the greater word along with no branch
   * first order most groups, whose comparisons would be mispredicted.
   */
  private void finishWords(int from, int to) {
    long[] all = rows;
    for (int pass = 0; pass < 2 && from < to; pass++) {
      long carried = all[from];
      for (int i = from + 1; i < to; i++) {
        long excess = carried - all[i];
        excess &= ~excess >> 63;
        all[i - 1] = carried - excess;
        carried = all[i] + excess;
      }
      all[to - 1] = carried;
    }
    for (int i = from + 1; i < to; i++) {
      long word = all[i];
      if (all[i - 1] > word) {
        int j = i;
        do {
          all[j] = all[j - 1];
        } while (--j > from && all[j - 1] > word);
        all[j] = word;
      }
    }
  }

  /** An insertion sort, in which no row has far to go. */
  private void finish(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (exceeds(i - 1, rows, i)) {
        move(rows, i, spare, 0);
        int j = i;
        do {
          move(rows, j - 1, rows, j);
        } while (--j > from && exceeds(j - 1, spare, 0));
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
    // Pairs are common, and would otherwise pay for the start of a loop.
    if (width == 2) {
      target[2 * to + 1] = source[2 * from + 1];
      return;
    }
    for (int word = 1; word < width; word++) {
      target[to * width + word] = source[from * width + word];
    }
  }
}
