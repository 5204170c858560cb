package org.wdfagen.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edges;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.util.text.Monitor;

/**
 * Fills an LCP array in order of value, breadth first (Beller, Gog, Ohlebusch and Schnattinger,
 * 2013).
 *
 * <p>The strings are numbered in their order: 2u for the least of state u, and 2u+1 for its
 * greatest. Each but the source's is a label followed by another string, its tail. With the strings
 * listed by tail, two neighbours with one label span an interval of the list. Their value is one
 * more than that of the first border between two tails that cuts the interval.
 */
final class LcpSearch {
  /**
   * A round with fewer cuts than one for this many strings keeps them in a list. Others take them
   * in order, which suits the cache.
   */
  private static final int LIST_SHARE = 1 << 9;

  /** For each string, the strings whose tail is that one or a smaller one. */
  private final int[] tailsUpTo;

  /** For each place in the list, where its interval ends, and later the complement of its value. */
  private final int[] ends;

  /** For each place in the list, the string at which its interval ends. */
  private final int[] strings;

  private int[] waiting;
  private final long[] waitingBits;
  private int waitingCount;
  private int value;

  // The string that was listed last.
  private int lastLabel = -1;
  private int lastPlace;

  /** Receives the strings of the states 1 to n-1 in order. */
  @FunctionalInterface
  private interface Visitor {
    void visit(int string, int label, int tail);
  }

  private LcpSearch(int count) {
    tailsUpTo = new int[count + 1];
    ends = new int[count];
    strings = new int[count];
    waiting = new int[count / LIST_SHARE + 1];
    waitingBits = new long[count / Long.SIZE + 1];
  }

  /** The common prefix of each string with the one before. The array has a spare entry. */
  static int[] run(Edges automaton, Monitor monitor) {
    LcpSearch search = new LcpSearch((int) (2 * automaton.sizes().n()));
    monitor.status("listing the predecessors", 0);
    forEachString(automaton, (string, label, tail) -> search.tailsUpTo[tail + 1]++);
    RadixSort.accumulate(search.tailsUpTo);
    IntStream.Builder firsts = IntStream.builder();
    forEachString(automaton, (string, label, tail) -> search.list(string, label, tail, firsts));
    int[] zeros = firsts.build().toArray();
    Arrays.stream(zeros).forEach(search::enqueue);
    search.search(monitor);
    int[] values = search.tailsUpTo;
    Arrays.fill(values, LcpArray.INFINITE);
    values[0] = 0;
    Arrays.stream(zeros).forEach(string -> values[string] = 0);
    for (int place = 0; place < search.ends.length; place++) {
      if (search.ends[place] < 0) {
        values[search.strings[place]] = ~search.ends[place];
      }
    }
    monitor.status("");
    return values;
  }

  private static void forEachString(Edges automaton, Visitor visitor) {
    int[] last = new int[3];
    automaton
        .edges()
        .forEach(
            (src, label, dst) -> {
              if (dst != last[2]) {
                if (last[2] > 0) {
                  visitor.visit(2 * last[2] + 1, last[1], 2 * last[0] + 1);
                }
                visitor.visit(2 * (int) dst, label, 2 * (int) src);
              }
              last[0] = (int) src;
              last[1] = label;
              last[2] = (int) dst;
            });
    visitor.visit(2 * last[2] + 1, last[1], 2 * last[0] + 1);
  }

  private void list(int string, int label, int tail, IntConsumer firstOfLabel) {
    int place = tailsUpTo[tail]++;
    if (label == lastLabel) {
      ends[lastPlace] = place;
      strings[lastPlace] = string;
    } else {
      firstOfLabel.accept(string);
    }
    lastLabel = label;
    lastPlace = place;
  }

  private void search(Monitor monitor) {
    CutIntervals intervals = new CutIntervals(ends);
    IntConsumer fill =
        place -> {
          ends[place] = ~value;
          enqueue(strings[place]);
        };
    int[] cuts = new int[waiting.length];
    long done = 0;
    while (waitingCount > 0) {
      value++;
      int count = waitingCount;
      waitingCount = 0;
      if (done >>> 16 != (done + count) >>> 16) {
        monitor.status("filling the LCP array", (double) done / ends.length);
      }
      done += count;
      int[] listed = waiting;
      waiting = cuts;
      cuts = listed;
      if (count > listed.length) {
        BitSet all = BitSet.valueOf(waitingBits);
        Arrays.fill(waitingBits, 0);
        Arrays.stream(listed).forEach(all::set);
        for (int cut = all.nextSetBit(0); cut >= 0; cut = all.nextSetBit(cut + 1)) {
          intervals.cut(cut, fill);
        }
      } else {
        for (int i = 0; i < count; i++) {
          intervals.cut(listed[i], fill);
        }
      }
    }
  }

  /** Notes the cut between the tails {@code string-1} and {@code string} for the next round. */
  private void enqueue(int string) {
    int cut = tailsUpTo[string - 1];
    if (waitingCount < waiting.length) {
      waiting[waitingCount] = cut;
    } else {
      waitingBits[cut >>> 6] |= 1L << cut;
    }
    waitingCount++;
  }
}
