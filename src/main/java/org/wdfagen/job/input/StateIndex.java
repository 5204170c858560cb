package org.wdfagen.job.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.storage.reader.StateCodes;
import org.wdfagen.util.io.Heap;

/**
 * Assigns consecutive numbers to state codes. Dense codes are looked up in an array, and the others
 * in a hash map.
 */
final class StateIndex {
  private final long origin;

  /** Holds each number plus one. */
  private final int[] table;

  private final Map<Long, Integer> others = new HashMap<>();
  private long[] codes;
  private int size;

  /** An index for about {@code expected} codes between {@code lowest} and {@code highest}. */
  StateIndex(long lowest, long highest, long expected) {
    origin =
        StateCodes.origin(highest) == StateCodes.origin(lowest)
            ? lowest
            : StateCodes.origin(highest);
    table = new int[(int) Math.min(Heap.MAX_ARRAY, Math.min(highest - origin + 1, 4 * expected))];
    codes = new long[0];
  }

  /** Numbers codes by their positions in an order. It takes ownership of the array. */
  static StateIndex of(long[] order, StateCodes names, String name) throws IOException {
    LongSummaryStatistics range = Arrays.stream(order).summaryStatistics();
    StateIndex index = new StateIndex(range.getMin(), range.getMax(), order.length);
    index.codes = order;
    index.size = order.length;
    // Writing all and then reading all keeps the cache misses of each loop independent.
    for (int rank = 0; rank < order.length; rank++) {
      index.put(order[rank], rank);
    }
    for (int rank = 0; rank < order.length; rank++) {
      if (index.find(order[rank]) != rank) {
        throw new IOException(
            name + " is not an order: state " + names.name(order[rank]) + " is listed twice");
      }
    }
    return index;
  }

  int size() {
    return size;
  }

  long code(long number) {
    return codes[(int) number];
  }

  /** The number of a code, or -1. */
  int find(long code) {
    return isInTable(code) ? table[(int) (code - origin)] - 1 : others.getOrDefault(code, -1);
  }

  /** The number of a code, which is the next one if the code is new. */
  int add(long code) {
    int known = find(code);
    if (known >= 0) {
      return known;
    }
    if (size == codes.length) {
      codes =
          Arrays.copyOf(
              codes, (int) Math.min(Heap.MAX_ARRAY, Math.max(table.length / 4 + 16, 2L * size)));
    }
    codes[size] = code;
    put(code, size);
    return size++;
  }

  private void put(long code, int number) {
    if (isInTable(code)) {
      table[(int) (code - origin)] = number + 1;
    } else {
      others.put(code, number);
    }
  }

  /** Replaces the codes in a batch by their numbers, and adds those that are new. */
  void addAll(EdgeBatch batch) {
    numberAll(batch, this::add);
  }

  /**
   * Replaces the codes in a batch by their numbers. The first loop has no branch on what it loads,
   * so its cache misses overlap.
   */
  void numberAll(EdgeBatch batch, LongUnaryOperator otherwise) {
    batch.keep(0, batch.size());
    int[] found = new int[batch.size()];
    for (long[] states : List.of(batch.srcs(), batch.dsts())) {
      for (int i = 0; i < found.length; i++) {
        found[i] = isInTable(states[i]) ? table[(int) (states[i] - origin)] : 0;
      }
      for (int i = 0; i < found.length; i++) {
        states[i] = found[i] > 0 ? found[i] - 1 : otherwise.applyAsLong(states[i]);
      }
    }
  }

  private boolean isInTable(long code) {
    return code - origin >= 0 && code - origin < table.length;
  }
}
