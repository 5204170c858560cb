package org.wdfagen.job.report;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/**
 * Counts of labels, degrees, self-loops and repeats, pooled over automata whose states may be
 * shuffled.
 */
@Internal
public final class EdgeStatistics {
  private static final int BYTES_PER_STATE = 12;
  private static final int COMMON_DEGREES = 1 << 12;

  private final long[] perLabel;
  private final Histogram inDegrees = new Histogram();
  private final Histogram outDegrees = new Histogram();
  private final LongUnaryOperator states;
  private final int[] out;
  private final long[] in;
  private long selfLoops;
  private long repeats;
  private long mostSharing;
  private long sharing;
  private long lastSrc;
  private int lastLabel = -1;
  private long automaton = -1;
  private long base;

  private EdgeStatistics(LongUnaryOperator states, int sigma, int window) {
    this.states = states;
    perLabel = new long[sigma];
    out = new int[window];
    in = new long[window];
  }

  /**
   * Reads the edges once, or once for each window of states if their counters exceed the heap.
   *
   * @param states gives n for each automaton's number
   */
  public static EdgeStatistics of(
      Supplier<EdgeCursor> edges, LongUnaryOperator states, long largestN, int largestSigma) {
    long fitting = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_STATE);
    return of(edges, states, largestN, largestSigma, (int) Math.min(largestN, fitting));
  }

  /** Reads the edges once for each window of so many states. */
  public static EdgeStatistics of(
      Supplier<EdgeCursor> edges, LongUnaryOperator states, long largestN, int sigma, int window) {
    EdgeStatistics tally = new EdgeStatistics(states, sigma, window);
    for (; tally.base < largestN; tally.base += window) {
      edges.get().drain(new EdgeBatch(), tally::add);
      tally.endAutomaton();
    }
    return tally;
  }

  /** The number of edges with each label. */
  public long[] perLabel() {
    return perLabel;
  }

  /** The number of states with each in-degree. */
  public NavigableMap<Long, Long> inDegrees() {
    return inDegrees.toMap();
  }

  /** The number of states with each out-degree. */
  public NavigableMap<Long, Long> outDegrees() {
    return outDegrees.toMap();
  }

  public long selfLoops() {
    return selfLoops;
  }

  /** The number of edges that have the source and label of the edge before. */
  public long repeats() {
    return repeats;
  }

  /** The most edges that share a source and a label. */
  public long mostSharing() {
    return mostSharing;
  }

  private void add(EdgeBatch batch) {
    if (batch.automaton() != automaton) {
      endAutomaton();
      automaton = batch.automaton();
    }
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    for (int i = 0; i < batch.size(); i++) {
      if (src[i] >= base && src[i] - base < out.length) {
        out[(int) (src[i] - base)]++;
        perLabel[label[i]]++;
        selfLoops += src[i] == dst[i] ? 1 : 0;
        sharing = src[i] == lastSrc && label[i] == lastLabel ? sharing + 1 : 1;
        repeats += sharing > 1 ? 1 : 0;
        mostSharing = Math.max(mostSharing, sharing);
        lastSrc = src[i];
        lastLabel = label[i];
      }
      if (dst[i] >= base && dst[i] - base < in.length) {
        in[(int) (dst[i] - base)]++;
      }
    }
  }

  private void endAutomaton() {
    long count = automaton < 0 ? 0 : Math.min(in.length, states.applyAsLong(automaton) - base);
    for (int i = 0; i < count; i++) {
      outDegrees.add(out[i]);
      inDegrees.add(in[i]);
      out[i] = 0;
      in[i] = 0;
    }
    automaton = -1;
    lastLabel = -1;
  }

  private static final class Histogram {
    private final long[] common = new long[COMMON_DEGREES];
    private final NavigableMap<Long, Long> rare = new TreeMap<>();

    void add(long degree) {
      if (degree < common.length) {
        common[(int) degree]++;
      } else {
        rare.merge(degree, 1L, Long::sum);
      }
    }

    NavigableMap<Long, Long> toMap() {
      NavigableMap<Long, Long> all = new TreeMap<>(rare);
      for (int degree = 0; degree < common.length; degree++) {
        if (common[degree] > 0) {
          all.put((long) degree, common[degree]);
        }
      }
      return all;
    }
  }
}
