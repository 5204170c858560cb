package org.wdfagen.sequence;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Builds the de Bruijn automaton of order k, whose states are the last k letters of each prefix.
 *
 * <p>Each position of the text gives an entry: its state, packed with the last letter highest, then
 * the state's length and the letter that follows. Sorted as numbers, the entries are in
 * co-lexicographic order. Their leading bits choose a bucket and are not stored.
 */
final class DeBruijn {
  /** The text, an entry, and a source with its step. */
  static final long BYTES_PER_LETTER = 14;

  private static final int BUCKET_BITS = 12;

  private final byte[] text;
  private final int k;
  private final int sigma;
  private final int letterBits;
  private final int nextBits;
  private final int lengthBits;
  private final int storedBits;
  private final long[][] buckets;

  /** Receives the entry of each position. */
  @FunctionalInterface
  private interface Entries {
    void add(int bucket, long entry);
  }

  private DeBruijn(Sequences sequences, int k) {
    text = sequences.text();
    this.k = k;
    sigma = sequences.sigma();
    letterBits = bitsPerLetter(sigma);
    nextBits = RadixSort.bitsOf(sigma);
    lengthBits = RadixSort.bitsOf(k);
    // The states that share their last k-1 letters must share a bucket.
    int needed = k * letterBits + lengthBits + nextBits - (Long.SIZE - 1);
    int bucketBits = Math.min((k - 1) * letterBits, Math.max(needed, BUCKET_BITS));
    storedBits = k * letterBits - bucketBits;
    buckets = new long[1 << bucketBits][];
  }

  static int bitsPerLetter(int sigma) {
    return Math.max(1, RadixSort.bitsOf(sigma - 1L));
  }

  static ArrayDfa of(Sequences sequences, int k, Monitor monitor) {
    DeBruijn builder = new DeBruijn(sequences, k);
    monitor.status("listing the k-mers", 0);
    builder.fillBuckets();
    return builder.link(builder.sortBuckets(monitor));
  }

  private void fillBuckets() {
    int parts = OrderedTasks.allCores();
    int[][] places = new int[parts][buckets.length];
    IntStream.range(0, parts)
        .parallel()
        .forEach(
            part -> {
              int[] counts = places[part];
              scan(part, parts, (bucket, entry) -> counts[bucket]++);
            });
    int[] sizes = new int[buckets.length];
    for (int[] own : places) {
      for (int bucket = 0; bucket < sizes.length; bucket++) {
        sizes[bucket] += own[bucket];
        own[bucket] = sizes[bucket] - own[bucket];
      }
    }
    // Sorting a bucket takes a copy of it, which matters if the text is mostly one letter.
    long copies = Math.min(text.length, (long) parts * Arrays.stream(sizes).max().orElseThrow());
    Heap.require(
        Long.BYTES * (text.length + copies) + text.length,
        "sorting " + Units.count(text.length) + " k-mers");
    Arrays.setAll(buckets, bucket -> new long[sizes[bucket]]);
    IntStream.range(0, parts)
        .parallel()
        .forEach(
            part -> {
              int[] next = places[part];
              scan(part, parts, (bucket, entry) -> buckets[bucket][next[bucket]++] = entry);
            });
  }

  private void scan(int part, int parts, Entries entries) {
    Span own = new Span(0, text.length).part(part, parts);
    int from = (int) own.from();
    int to = (int) own.to();
    long mask = (1L << storedBits) - 1;
    int top = (k - 1) * letterBits;
    long state = 0;
    int length = 0;
    for (int at = Math.max(0, from - k); at < to; at++) {
      int letter = text[at];
      if (at >= from) {
        entries.add(
            (int) (state >>> storedBits),
            ((state & mask) << lengthBits | length) << nextBits | (letter + 1));
      }
      state = letter < 0 ? 0 : state >>> letterBits | (long) letter << top;
      length = letter < 0 ? 0 : Math.min(k, length + 1);
    }
  }

  /**
   * Sorts each bucket, drops its copies, and counts its states and then its edges of each label.
   */
  private int[][] sortBuckets(Monitor monitor) {
    int[][] counts = new int[buckets.length][sigma + 1];
    AtomicLong done = new AtomicLong();
    IntStream.range(0, buckets.length)
        .parallel()
        .forEach(
            bucket -> {
              long[] entries = buckets[bucket];
              RadixSort.sort(entries, 1);
              int size = 0;
              long last = -1;
              for (long entry : entries) {
                if (entry != last) {
                  int next = next(entry);
                  counts[bucket][0] += entry >>> nextBits == last >>> nextBits ? 0 : 1;
                  counts[bucket][next] += next == 0 ? 0 : 1;
                  entries[size++] = entry;
                  last = entry;
                }
              }
              Arrays.fill(entries, size, entries.length, -1);
              monitor.status(
                  "sorting the k-mers", (double) done.addAndGet(entries.length) / text.length);
            });
    return counts;
  }

  private ArrayDfa link(int[][] counts) {
    int[] labelStarts = new int[sigma + 1];
    for (int column = 0; column <= sigma; column++) {
      int total = column <= 1 ? 0 : labelStarts[column - 1];
      for (int[] own : counts) {
        total += own[column];
        own[column] = total - own[column];
      }
      labelStarts[column] = column == 0 ? 0 : total;
    }
    int[] srcs = new int[labelStarts[sigma]];
    IntStream.range(0, buckets.length)
        .parallel()
        .forEach(bucket -> link(buckets[bucket], counts[bucket], srcs));
    RankedBits steps = new RankedBits(srcs.length);
    for (int edge = 0; edge < srcs.length; edge++) {
      if (srcs[edge] < 0) {
        srcs[edge] = ~srcs[edge];
      } else {
        steps.set(edge);
      }
    }
    return new ArrayDfa(labelStarts, srcs, steps);
  }

  /**
   * Writes the sources of a bucket's edges. One that enters the same state as the edge before it is
   * complemented: that happens where two sources share their last k-1 letters.
   */
  private void link(long[] entries, int[] places, int[] srcs) {
    long[] lastSuffix = new long[sigma + 1];
    Arrays.fill(lastSuffix, -1);
    int state = places[0] - 1;
    long last = -1;
    for (int i = 0; i < entries.length && entries[i] >= 0; i++) {
      long string = entries[i] >>> nextBits;
      state += string == last ? 0 : 1;
      last = string;
      int next = next(entries[i]);
      if (next > 0) {
        long suffix =
            string >>> lengthBits >>> letterBits << lengthBits
                | Math.min(k - 1, string & ((1 << lengthBits) - 1));
        srcs[places[next]++] = suffix == lastSuffix[next] ? ~state : state;
        lastSuffix[next] = suffix;
      }
    }
  }

  /** The letter that follows, plus one, or 0 at the end of a sequence. */
  private int next(long entry) {
    return (int) entry & ((1 << nextBits) - 1);
  }
}
