package org.wdfagen.sequence.build;

import java.util.TreeSet;
import java.util.stream.IntStream;
import org.wdfagen.sequence.Sequences;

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
    IntStream.range(0, sequences.parts())
        .parallel()
        .forEach(
            part -> {
              EntryScanner scanner = new EntryScanner(layout, false);
              sequences
                  .chunks(part)
                  .forEachRemaining(
                      chunk ->
                          scanner.scan(chunk, size -> sketch.add(scanner, size, layout.width)));
            });
    return sketch.smallest.size() < KEPT
        ? sketch.smallest.size()
        : (long) (KEPT * (0x1p63 / (double) sketch.limit));
  }

  private void add(EntryScanner scanner, int size, int width) {
    long below = limit;
    for (int i = 0; i < size; i++) {
      long hash = mix(scanner.bins[i] + 1L);
      for (int word = 0; word < width; word++) {
        hash = mix(hash ^ scanner.words[i * width + word]);
      }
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
