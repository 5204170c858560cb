package org.wdfagen.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wdfagen.automaton.EdgeBatch;

/** Rows in memory, put in order by a radix sort: the JDK sorts no primitive rows by key. */
final class SortRun {
  private static final int DIGIT_BITS = 11;
  private static final int KEYS = 3;

  /** Automaton, label, src and dst. */
  private final long[][] columns = new long[KEYS + 1][0];

  private final long[] lastKey = new long[KEYS];
  private int[] order = new int[0];
  private int size;

  int size() {
    return size;
  }

  void add(EdgeBatch batch) {
    int end = size + batch.size();
    if (end > columns[0].length) {
      Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], end + end / 2));
    }
    Arrays.fill(columns[0], size, end, batch.automaton());
    int[] labels = batch.labels();
    for (int i = size; i < end; i++) {
      columns[1][i] = labels[i - size];
    }
    System.arraycopy(batch.srcs(), 0, columns[2], size, batch.size());
    System.arraycopy(batch.dsts(), 0, columns[3], size, batch.size());
    size = end;
  }

  /** Sorts the rows, and tells whether they all come after those of the previous run. */
  boolean sort() {
    order = IntStream.range(0, size).toArray();
    if (size == 0) {
      return true;
    }
    if (!isSorted()) {
      for (int c = KEYS - 1; c >= 0; c--) {
        sortBy(columns[c]);
      }
    }
    long[] firstKey = new long[KEYS];
    Arrays.setAll(firstKey, c -> columns[c][order[0]]);
    boolean follows = Arrays.compare(lastKey, firstKey) <= 0;
    Arrays.setAll(lastKey, c -> columns[c][order[size - 1]]);
    return follows;
  }

  void moveTo(Spool spool) {
    for (int row : order) {
      spool.add(columns[0][row], columns[1][row], columns[2][row], columns[3][row]);
    }
    size = 0;
  }

  private boolean isSorted() {
    for (int i = 1; i < size; i++) {
      int c = 0;
      while (c < KEYS - 1 && columns[c][i] == columns[c][i - 1]) {
        c++;
      }
      if (columns[c][i] < columns[c][i - 1]) {
        return false;
      }
    }
    return true;
  }

  private void sortBy(long[] column) {
    long varying = 0;
    for (int i = 0; i < size; i++) {
      varying |= column[i] ^ column[0];
    }
    int mask = (1 << DIGIT_BITS) - 1;
    for (int shift = 0; shift < 64 && varying >>> shift != 0; shift += DIGIT_BITS) {
      int[] starts = new int[mask + 2];
      for (int i = 0; i < size; i++) {
        starts[((int) (column[i] >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit <= mask; digit++) {
        starts[digit + 1] += starts[digit];
      }
      int[] sorted = new int[size];
      for (int row : order) {
        sorted[starts[(int) (column[row] >>> shift) & mask]++] = row;
      }
      order = sorted;
    }
  }
}
