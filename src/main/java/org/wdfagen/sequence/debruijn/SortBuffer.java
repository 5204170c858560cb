package org.wdfagen.sequence.debruijn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.util.OrderedTasks;

/**
 * The entries that are sorted at one time, grouped by their bins in one array. That is used again
 * for each round, since collecting so much garbage took as long as sorting it. A buffer works on
 * one thread, or on every core.
 */
public final class SortBuffer {
  /** One bin in this many shows whether a buffer has equal entries. */
  private static final int PROBED_BINS = 31;

  final EntryLayout layout;
  final Bin[] bins;
  private final boolean[] sorted;
  private final RadixSort[] sorters;
  private long[] words = {};

  public SortBuffer(EntryLayout layout, boolean parallel) {
    this.layout = layout;
    bins = new Bin[layout.bins()];
    sorted = new boolean[bins.length];
    sorters =
        Stream.generate(() -> new RadixSort(layout.width))
            .limit(parallel ? OrderedTasks.allCores() : 1)
            .toArray(RadixSort[]::new);
    Arrays.fill(bins, Bin.EMPTY);
  }

  /**
   * Replaces the entries by those of the next chunks, until they give about {@code most} or none is
   * left.
   *
   * @param padding whether the chunks are those of {@link KmerSet#unentered}
   * @return the length of the chunks that were taken
   */
  public long scan(Iterator<byte[]> chunks, long most, boolean padding) {
    List<byte[]> text = new ArrayList<>();
    long length = 0;
    while (length * (layout.bothStrands ? 2 : 1) < most && chunks.hasNext()) {
      text.add(chunks.next());
      length += text.get(text.size() - 1).length;
    }
    // A first scan counts each bin's entries, so that the second can put them in their places.
    int[][] places = new int[sorters.length][bins.length];
    onThreads(
        thread -> {
          EntryScanner scanner = new EntryScanner(layout, padding);
          for (int i = thread; i < text.size(); i += sorters.length) {
            scanner.scan(text.get(i), true, size -> count(scanner.bins, size, places[thread]));
          }
        });
    layOut(places);
    onThreads(
        thread -> {
          EntryScanner scanner = new EntryScanner(layout, padding);
          for (int i = thread; i < text.size(); i += sorters.length) {
            scanner.scan(text.get(i), false, size -> scatter(scanner, size, places[thread]));
          }
        });
    return length;
  }

  /**
   * Makes room for each writer's number of entries in each bin, and replaces those numbers by the
   * writers' first words.
   */
  void layOut(int[][] places) {
    long needed =
        Arrays.stream(places).flatMapToInt(Arrays::stream).asLongStream().sum() * layout.width;
    if (words.length < needed) {
      Arrays.fill(bins, Bin.EMPTY);
      words = new long[0];
      words = new long[Math.toIntExact(needed + needed / 64)];
    }
    int end = 0;
    for (int bin = 0; bin < bins.length; bin++) {
      int start = end;
      for (int[] own : places) {
        int count = own[bin];
        own[bin] = end;
        end += count * layout.width;
      }
      bins[bin] = new Bin(words, start, end);
    }
    Arrays.fill(sorted, false);
  }

  /** Transfers the array to {@link SortedEntries}, which keeps the bins. */
  void release() {
    words = new long[0];
    Arrays.fill(bins, Bin.EMPTY);
  }

  /**
   * Sorts all bins and merges their equal entries, unless a sample of the bins has few of those.
   */
  public void shrink() {
    long before = 0;
    long after = 0;
    for (int bin = 0; bin < bins.length; bin += PROBED_BINS) {
      before += bins[bin].length();
      after += sorted(bin, 0).length();
    }
    if (10 * after <= 9 * before) {
      forEachSorted(bin -> {});
    }
  }

  /** Sorts each bin, and passes its number on while its entries are in the cache. */
  void forEachSorted(IntConsumer action) {
    // Stepping through the bins in strides spreads a range of full ones over the threads.
    onThreads(
        thread -> {
          for (int bin = thread; bin < bins.length; bin += sorters.length) {
            if (sorted(bin, thread).length() > 0) {
              action.accept(bin);
            }
          }
        });
  }

  /** A bin in order, with no two entries equal. */
  Bin sorted(int bin, int thread) {
    if (!sorted[bin] && bins[bin].length() > 0) {
      sorters[thread].sort(words, bins[bin].from() / layout.width, bins[bin].to() / layout.width);
      bins[bin] = SortedEntries.mergeEqual(bins[bin], layout);
      sorted[bin] = true;
    }
    return bins[bin];
  }

  private void onThreads(IntConsumer work) {
    if (sorters.length == 1) {
      work.accept(0);
    } else {
      IntStream.range(0, sorters.length).parallel().forEach(work);
    }
  }

  private static void count(int[] bins, int size, int[] counts) {
    for (int i = 0; i < size; i++) {
      counts[bins[i]]++;
    }
  }

  private void scatter(EntryScanner scanner, int size, int[] next) {
    int width = layout.width;
    long[] target = words;
    long[] source = scanner.words;
    int[] binOf = scanner.bins;
    if (width == 1) {
      for (int i = 0; i < size; i++) {
        target[next[binOf[i]]++] = source[i];
      }
      return;
    }
    for (int i = 0; i < size; i++) {
      EntryLayout.copy(source, i * width, target, next[binOf[i]], width);
      next[binOf[i]] += width;
    }
  }
}
