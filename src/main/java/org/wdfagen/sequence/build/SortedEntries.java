package org.wdfagen.sequence.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.util.OrderedTasks;

/**
 * A set of entries, sorted within their bins. Equal ones are merged as they are added, so its
 * memory follows the distinct k-mers.
 */
@Internal
public final class SortedEntries {
  private static final long[] NONE = {};

  final EntryLayout layout;
  final long[][] bins;
  private final int threads;

  /** An empty set, which does its work on one thread, or on every core. */
  public SortedEntries(EntryLayout layout, boolean parallel) {
    this.layout = layout;
    threads = parallel ? OrderedTasks.allCores() : 1;
    bins = new long[layout.bins()][];
    Arrays.fill(bins, NONE);
  }

  /** The number of entries. */
  public long size() {
    return Arrays.stream(bins).mapToLong(bin -> bin.length).sum() / layout.width;
  }

  /**
   * Adds the next chunks, until they give about {@code most} entries or none is left.
   *
   * @param padding whether the chunks are those of {@link StateCursor#unentered}
   * @return the length of the chunks that were added
   */
  public long addText(Iterator<byte[]> chunks, long most, boolean padding) {
    List<byte[]> round = new ArrayList<>();
    long length = 0;
    while (length * (layout.bothStrands ? 2 : 1) < most && chunks.hasNext()) {
      round.add(chunks.next());
      length += round.get(round.size() - 1).length;
    }
    // A first scan counts each bin's entries, so that the second can put them into arrays that fit.
    int[][] places = new int[threads][bins.length];
    scan(
        round,
        padding,
        (thread, scanner, size) -> {
          int[] counts = places[thread];
          for (int i = 0; i < size; i++) {
            counts[scanner.bins[i]]++;
          }
        });
    long[][] added = new long[bins.length][];
    for (int bin = 0; bin < bins.length; bin++) {
      int total = 0;
      for (int[] own : places) {
        total += own[bin];
        own[bin] = total - own[bin];
      }
      added[bin] = total == 0 ? NONE : new long[Math.multiplyExact(total, layout.width)];
    }
    scan(round, padding, (thread, scanner, size) -> scatter(scanner, size, places[thread], added));
    round.clear();
    add(added);
    return length;
  }

  /** Adds entries by their bins, in any order. It takes the arrays over. */
  void add(long[][] added) {
    // Stepping through the bins in strides spreads a range of full ones over the threads.
    onThreads(
        thread -> {
          for (int bin = thread; bin < bins.length; bin += threads) {
            if (added[bin].length > 0) {
              RadixSort.sort(added[bin], layout.width);
              long[] distinct = mergeEqual(added[bin]);
              added[bin] = NONE;
              bins[bin] = bins[bin].length == 0 ? distinct : mergeEqual(merge(bins[bin], distinct));
            }
          }
        });
  }

  /** Receives the block of entries that a thread's scanner holds. */
  @FunctionalInterface
  private interface Blocks {
    void accept(int thread, EntryScanner scanner, int size);
  }

  private void scan(List<byte[]> chunks, boolean padding, Blocks blocks) {
    onThreads(
        thread -> {
          EntryScanner scanner = new EntryScanner(layout, padding);
          for (int i = thread; i < chunks.size(); i += threads) {
            scanner.scan(chunks.get(i), size -> blocks.accept(thread, scanner, size));
          }
        });
  }

  private void onThreads(IntConsumer work) {
    if (threads == 1) {
      work.accept(0);
    } else {
      IntStream.range(0, threads).parallel().forEach(work);
    }
  }

  private void scatter(EntryScanner scanner, int size, int[] next, long[][] added) {
    int width = layout.width;
    for (int i = 0; i < size; i++) {
      int bin = scanner.bins[i];
      copy(scanner.words, i * width, added[bin], next[bin]++ * width, width);
    }
  }

  /** Merges two sorted arrays, with no branch on which entry is smaller if they have one word. */
  private long[] merge(long[] left, long[] right) {
    int width = layout.width;
    long[] merged = new long[Math.addExact(left.length, right.length)];
    int l = 0;
    int r = 0;
    while (width == 1 && l < left.length && r < right.length) {
      long difference = left[l] - right[r];
      merged[l + r] = right[r] + (difference & difference >> 63);
      l += (int) (difference >>> 63);
      r += (int) (~difference >>> 63);
    }
    while (l < left.length && r < right.length) {
      if (Arrays.compare(left, l, l + width, right, r, r + width) < 0) {
        copy(left, l, merged, l + r, width);
        l += width;
      } else {
        copy(right, r, merged, l + r, width);
        r += width;
      }
    }
    System.arraycopy(left, l, merged, l + r, left.length - l);
    System.arraycopy(right, r, merged, left.length + r, right.length - r);
    return merged;
  }

  /**
   * Makes one entry of those that differ only in their counts. A count is stored less one, and
   * stops at the minimum.
   */
  private long[] mergeEqual(long[] sorted) {
    int width = layout.width;
    int last = width - 1;
    long countMask = (1L << layout.countBits) - 1;
    int kept = 0;
    for (int at = width; at < sorted.length; at += width) {
      boolean equal = (sorted[at + last] ^ sorted[kept + last]) <= countMask;
      for (int word = 0; word < last; word++) {
        equal &= sorted[at + word] == sorted[kept + word];
      }
      if (equal) {
        long count = (sorted[kept + last] & countMask) + (sorted[at + last] & countMask) + 1;
        sorted[kept + last] =
            (sorted[kept + last] & ~countMask) | Math.min(count, layout.minCount - 1);
      } else {
        kept += width;
        copy(sorted, at, sorted, kept, width);
      }
    }
    return kept + width == sorted.length ? sorted : Arrays.copyOf(sorted, kept + width);
  }

  private static void copy(long[] source, int from, long[] target, int to, int width) {
    target[to] = source[from];
    for (int word = 1; word < width; word++) {
      target[to + word] = source[from + word];
    }
  }
}
