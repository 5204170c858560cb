package org.wdfagen.sequence.debruijn;

import java.util.TreeSet;
import java.util.stream.IntStream;
import org.wdfagen.bits.Span;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.util.OrderedTasks;

/**
 * Estimates the number of distinct entries from their smallest hashes (Bar-Yossef et al., 2002),
 * within about 2%, in a small part of the time that sorting them takes.
 */
final class DistinctEntries {
  private static final int KEPT = 1 << 12;

  private final TreeSet<Long> smallest = new TreeSet<>();
  private volatile long limit = Long.MAX_VALUE;

  private DistinctEntries() {}

  static long estimate(Sequences sequences, EntryLayout layout) {
    DistinctEntries sketch = new DistinctEntries();
    int threads = OrderedTasks.allCores();
    IntStream.range(0, threads)
        .parallel()
        .forEach(
            thread -> {
              EntryScanner scanner = new EntryScanner(layout, false);
              sequences
                  .chunks(new Span(0, sequences.parts()).part(thread, threads))
                  .forEachRemaining(
                      chunk ->
                          scanner.scan(
                              chunk, false, size -> sketch.add(scanner, size, layout.width)));
            });
    return sketch.smallest.size() < KEPT
        ? sketch.smallest.size()
        : (long) (KEPT * (0x1p63 / (double) sketch.limit));
  }

  private void add(EntryScanner scanner, int size, int width) {
    long below = limit;
    for (int i = 0; i < size; i++) {
      long[] words = scanner.words;
      long hash = mix(words[i * width] + (scanner.bins[i] + 1L) * 0x9e3779b97f4a7c15L);
      hash =
          width == 1
              ? hash
              : mix(mix(hash + words[i * width + width / 2]) + words[i * width + width - 1]);
      if (hash >>> 1 < below) {
        keep(hash >>> 1);
      }
    }
  }

  private synchronized void keep(long hash) {
    if (smallest.add(hash) && smallest.size() > KEPT) {
      limit = smallest.pollLast();
    }
  }

  private static long mix(long value) {
    long mixed = (value ^ value >>> 32) * 0x9e3779b97f4a7c15L;
    return (mixed ^ mixed >>> 29) * 0xd6e8feb86659fd93L;
  }
}
