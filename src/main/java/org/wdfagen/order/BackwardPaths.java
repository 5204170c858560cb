package org.wdfagen.order;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.graph.EdgeArrays;

/**
 * One path backward from each state, and a key that holds its first labels.
 *
 * <p>If two states have one label, and some parent of the first comes before some parent of the
 * second, then the first comes before the second. So any choice of parents will do: where two such
 * paths first differ, the smaller label, or a source, must be the earlier state's.
 */
final class BackwardPaths {
  static final int NO_LABEL = -1;
  private static final int KEY_BITS = 63;

  /** A source is its own parent. */
  final int[] parents;

  final int[] labels;
  private final EdgeArrays graph;

  BackwardPaths(EdgeArrays graph) {
    this.graph = graph;
    parents = IntStream.range(0, graph.n()).toArray();
    labels = new int[graph.n()];
    Arrays.fill(labels, NO_LABEL);
  }

  /**
   * Gives each state a label and a parent, or else finds two edges with two labels into one state.
   */
  List<Edge> enter() {
    for (int e = 0; e < graph.m(); e++) {
      int state = graph.dst(e);
      if (labels[state] == NO_LABEL) {
        labels[state] = graph.label(e);
        parents[state] = graph.src(e);
      } else if (labels[state] != graph.label(e)) {
        return List.of(new Edge(parents[state], labels[state], state), graph.edge(e));
      }
    }
    return List.of();
  }

  /**
   * The keys, by doubling. A key may be read while it grows, since each bit that it has is right.
   */
  long[] keys() {
    // A label's digit is its rank among those that occur, however large their numbers are.
    Set<Integer> distinct = new HashSet<>(Set.of(NO_LABEL));
    Arrays.stream(labels).forEach(distinct::add);
    int[] used = distinct.stream().mapToInt(Integer::intValue).sorted().toArray();
    int bits = Math.max(1, BitWidth.of(used.length - 1));
    long[] keys =
        Arrays.stream(labels)
            .mapToLong(label -> (long) Arrays.binarySearch(used, label) << (KEY_BITS - bits))
            .toArray();
    int[] above = parents;
    for (int covered = bits; covered < KEY_BITS; covered *= 2) {
      int[] ancestors = above;
      int[] further = new int[keys.length];
      int shift = covered;
      IntStream states = IntStream.range(0, keys.length);
      (keys.length < EdgeBatch.DEFAULT_CAPACITY ? states : states.parallel())
          .forEach(
              state -> {
                keys[state] |= keys[ancestors[state]] >>> shift;
                further[state] = ancestors[ancestors[state]];
              });
      above = further;
    }
    return keys;
  }
}
