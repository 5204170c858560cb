package org.wdfagen.analysis.check;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/**
 * Counts the states that have no out-edge, in a bit a state. If those do not fit the heap, it reads
 * the edges several times.
 */
public final class DeadEnds {
  private static final long MAX_WINDOW = 1L << 33;

  private final Map<Long, Long> found = new TreeMap<>();
  private final LongUnaryOperator states;
  private final long window;
  private long[] marks = new long[0];
  private long from;
  private long automaton = -1;

  private DeadEnds(LongUnaryOperator states, long window) {
    this.states = states;
    this.window = window;
  }

  /**
   * The dead ends of each automaton in a stream.
   *
   * @param states gives n for each automaton
   */
  public static Map<Long, Long> count(Supplier<EdgeCursor> edges, LongUnaryOperator states) {
    // The bits take at most a quarter of the heap.
    return count(edges, states, Math.min(MAX_WINDOW, 2 * Runtime.getRuntime().maxMemory()));
  }

  static Map<Long, Long> count(Supplier<EdgeCursor> edges, LongUnaryOperator states, long window) {
    DeadEnds counter = new DeadEnds(states, window);
    do {
      edges.get().drain(new EdgeBatch(1 << 12), counter::add);
      counter.endAutomaton();
      counter.from += window;
    } while (counter.found.keySet().stream().anyMatch(id -> states.applyAsLong(id) > counter.from));
    return counter.found;
  }

  private void add(EdgeBatch batch) {
    if (batch.automaton() != automaton) {
      endAutomaton();
      automaton = batch.automaton();
      marks = new long[(int) (Math.min(window, states.applyAsLong(automaton)) / Long.SIZE + 1)];
    }
    long[] srcs = batch.srcs();
    for (int i = 0; i < batch.size(); i++) {
      long place = srcs[i] - from;
      if (place >= 0 && place < window) {
        marks[(int) (place >>> 6)] |= 1L << place;
      }
    }
  }

  private void endAutomaton() {
    if (automaton >= 0) {
      found.put(
          automaton,
          found.getOrDefault(automaton, states.applyAsLong(automaton))
              - Arrays.stream(marks).map(Long::bitCount).sum());
    }
    marks = new long[0];
    automaton = -1;
  }
}
