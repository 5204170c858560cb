package org.wdfagen.job.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Counts of labels, runs, degrees, self-loops and repeats. Those of parts, and of several automata,
 * can be added.
 */
public final class EdgeStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  final Histogram inDegrees = new Histogram();
  final Histogram outDegrees = new Histogram();
  final LabelString letters = new LabelString();
  long selfLoops;
  long repeats;
  long runs;
  long mostSharing;
  private long[] perLabel = new long[0];

  /** Adds the counts of later states, or of other automata, to these, and returns them. */
  public EdgeStatistics add(EdgeStatistics other) {
    for (int label = other.perLabel.length - 1; label >= 0; label--) {
      addEdges(label, other.perLabel[label]);
    }
    other.inDegrees().forEach(inDegrees::add);
    other.outDegrees().forEach(outDegrees::add);
    selfLoops += other.selfLoops;
    repeats += other.repeats;
    runs += other.runs;
    letters.append(other.letters.first, other.letters.last, other.letters.joins);
    mostSharing = Math.max(mostSharing, other.mostSharing);
    return this;
  }

  /** The number of edges with each label. It may end with unused labels. */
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

  /** The number of maximal stretches of consecutive states that have an out-edge with one label. */
  public long runs() {
    return runs;
  }

  /**
   * The number of maximal stretches of one letter in the label string, which lists the labels by
   * source. It needs whole automata.
   */
  public long letterRuns() {
    return Arrays.stream(perLabel).sum() - repeats - letters.joins;
  }

  /** The most edges that share a source and a label. */
  public long mostSharing() {
    return mostSharing;
  }

  /** The entropy of an edge's label, in bits. */
  public double labelEntropy() {
    double edges = (double) Arrays.stream(perLabel).sum();
    return Arrays.stream(perLabel)
            .filter(count -> count > 0)
            .asDoubleStream()
            .map(count -> count / edges * Math.log(edges / count))
            .sum()
        / Math.log(2);
  }

  void addEdges(int label, long count) {
    if (label >= perLabel.length) {
      perLabel = Arrays.copyOf(perLabel, label + 1 + perLabel.length / 2);
    }
    perLabel[label] += count;
  }

  /** The two ends of a part of the label string, and how often a letter spans two states in it. */
  static final class LabelString implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int EMPTY = -1;
    private static final int BORDER = -2;

    private int first = EMPTY;
    private int last = EMPTY;
    private long joins;

    /** Keeps the next letter from extending a run of the automaton before. */
    void startAutomaton() {
      append(BORDER, BORDER, 0);
    }

    void append(int nextFirst, int nextLast, long nextJoins) {
      joins += nextJoins + (last >= 0 && last == nextFirst ? 1 : 0);
      first = first == EMPTY ? nextFirst : first;
      last = nextLast == EMPTY ? last : nextLast;
    }
  }

  /** How many states have each degree. */
  static final class Histogram implements Serializable {
    private static final long serialVersionUID = 1;
    private final long[] common = new long[1 << 12];
    private final TreeMap<Long, Long> rare = new TreeMap<>();

    void add(long degree, long states) {
      if (degree < common.length) {
        common[(int) degree] += states;
      } else {
        rare.merge(degree, states, Long::sum);
      }
    }

    private NavigableMap<Long, Long> toMap() {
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
