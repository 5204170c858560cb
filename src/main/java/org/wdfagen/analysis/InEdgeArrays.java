package org.wdfagen.analysis;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.ArrayDfa;

/**
 * The in-edges of each state of a Wheeler DFA, in arrays that shrink in place. State 0 has none.
 */
final class InEdgeArrays {
  private static final int STATES_AT_ONCE = 1 << 9;

  final int[] srcs;

  /** The number of each state's first in-edge, followed by m. */
  final int[] firstEdges;

  /** The first state that each label enters, followed by n. A label may enter none. */
  final int[] firstStates;

  InEdgeArrays(Edges automaton) {
    Sizes sizes = automaton.sizes();
    srcs = new int[(int) sizes.m()];
    firstEdges = new int[(int) sizes.n() + 1];
    firstStates = new int[sizes.sigma() + 1];
    int[] next = {0};
    automaton
        .edges()
        .forEach(
            (src, label, dst) -> {
              srcs[next[0]++] = (int) src;
              firstEdges[(int) dst + 1] = next[0];
              firstStates[label + 1] = (int) dst + 1;
            });
    firstStates[0] = 1;
    Arrays.parallelPrefix(firstStates, Math::max);
  }

  int n() {
    return firstStates[sigma()];
  }

  int sigma() {
    return firstStates.length - 1;
  }

  /**
   * Marks the predecessors of the marked states that pass a test, then theirs, and so on.
   *
   * @param firstOnly whether only the smallest predecessor of each state counts
   */
  void markPredecessors(RankedBits marks, IntPredicate isStart, boolean firstOnly) {
    int[] queue = new int[n()];
    int[] filled = {0};
    marks.forEach(
        state -> {
          queue[filled[0]] = (int) state;
          filled[0] += isStart.test((int) state) ? 1 : 0;
        });
    int[] edges = new int[STATES_AT_ONCE];
    int[] firsts = new int[STATES_AT_ONCE];
    for (int next = 0, size = filled[0]; next < size && size < queue.length; ) {
      // Each step goes over many states, so that its cache misses overlap.
      int count = Math.min(STATES_AT_ONCE, size - next);
      for (int i = 0; i < count; i++) {
        edges[i] = firstEdges[queue[next + i]];
      }
      for (int i = 0; i < count; i++) {
        firsts[i] = srcs[edges[i]];
      }
      for (int i = 0; i < count; i++) {
        firsts[i] = (int) (marks.word(firsts[i] >>> 6) >>> firsts[i]) & 1;
      }
      for (int i = 0; i < count; i++) {
        int end = firstEdges[queue[next + i] + 1];
        for (int edge = edges[i] + firsts[i]; edge < (firstOnly ? edges[i] + 1 : end); edge++) {
          if (!marks.get(srcs[edge])) {
            marks.set(srcs[edge]);
            queue[size++] = srcs[edge];
          }
        }
      }
      next += count;
    }
  }

  /**
   * Keeps some states, among them state 0, and the edges that leave them. Each other state is
   * dropped with its in-edges, or else merged into the last kept one before it.
   */
  void keep(RankedBits kept, boolean merges) {
    int n = n();
    int states = 1;
    int edges = 0;
    int edge = 0;
    for (int state = 1; state < n; state++) {
      int end = firstEdges[state + 1];
      states += kept.get(state) ? 1 : 0;
      for (edge = merges || kept.get(state) ? edge : end; edge < end; edge++) {
        int src = srcs[edge];
        srcs[edges] = (int) kept.rank(src);
        edges += kept.get(src) ? 1 : 0;
      }
      firstEdges[states] = edges;
    }
    Arrays.setAll(firstStates, label -> (int) kept.rank(firstStates[label]));
  }

  /** The labels that have an edge. */
  int[] usedLabels() {
    return IntStream.range(0, sigma())
        .filter(label -> firstStates[label] < firstStates[label + 1])
        .toArray();
  }

  /** The automaton, with the labels that have an edge numbered from 0. */
  ArrayDfa toAutomaton() {
    RankedBits steps = new RankedBits(firstEdges[n()]);
    Arrays.stream(firstEdges, 1, n()).forEach(steps::set);
    return new ArrayDfa(
        IntStream.concat(Arrays.stream(usedLabels()), IntStream.of(sigma()))
            .map(label -> firstEdges[firstStates[label]])
            .toArray(),
        Arrays.copyOf(srcs, firstEdges[n()]),
        steps);
  }
}
