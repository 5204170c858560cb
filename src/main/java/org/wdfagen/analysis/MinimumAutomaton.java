package org.wdfagen.analysis;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.wdfagen.Internal;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.ArrayDfa;

/**
 * The minimum Wheeler DFA that has the language of a given one (Alanko, Cotumaccio and Prezza, DCC
 * 2022). It is immutable.
 *
 * <p>States that are unreachable, or that reach no final state, are dropped. Then each run of
 * neighbours with one in-label that no string tells apart becomes one state. States and labels are
 * numbered from 0 in their old order.
 */
public final class MinimumAutomaton {
  private final RankedBits useful;
  private final RankedBits firsts;
  private final int[] oldLabels;
  private final ArrayDfa automaton;

  private MinimumAutomaton(RankedBits useful, RankedBits firsts, InEdgeArrays merged) {
    this.useful = useful;
    this.firsts = firsts;
    oldLabels = merged.usedLabels();
    automaton = merged.toAutomaton();
  }

  /**
   * Minimizes a DFA in Wheeler order, in memory and in linear time. The result is empty if the
   * language is the empty word alone, whose automaton has no edge.
   *
   * @throws org.wdfagen.automaton.UsageException at once if the heap is too small, and if the edges
   *     are not a DFA in Wheeler order, or the language is empty
   */
  public static Optional<MinimumAutomaton> of(Edges automaton, LongPredicate isFinal) {
    return of(automaton, isFinal, false);
  }

  /** The same, with no search from the source if it is known to reach every state. */
  @Internal
  public static Optional<MinimumAutomaton> of(
      Edges automaton, LongPredicate isFinal, boolean connected) {
    checkFits(automaton.sizes());
    OrderedDfa.check(automaton);
    LongPredicate reached = connected ? state -> true : Reachability.of(automaton)::get;
    InEdgeArrays edges = new InEdgeArrays(automaton);
    RankedBits ending = marked(edges.n(), isFinal);
    edges.markPredecessors(ending, state -> state > 0, false);
    RankedBits useful = marked(edges.n(), state -> ending.get(state) && reached.test(state));
    refuseIf(
        useful.ones() == 0,
        "the language is empty, since the source reaches no final state, and so there is nothing to"
            + " minimize: use more final states, or a connected automaton");
    if (useful.ones() == 1) {
      return Optional.empty();
    }
    if (useful.ones() < edges.n()) {
      edges.keep(useful, false);
    }
    RankedBits firsts = new RankedBits(edges.n());
    boolean[] lastIsFinal = {false};
    useful.forEach(
        state -> {
          if (isFinal.test(state) != lastIsFinal[0]) {
            lastIsFinal[0] = !lastIsFinal[0];
            firsts.set(useful.rank(state));
          }
        });
    markLabelChanges(edges, firsts);
    propagate(edges, firsts);
    edges.keep(firsts.counted(), true);
    return Optional.of(new MinimumAutomaton(useful, firsts, edges));
  }

  /** Refuses sizes for which this heap is too small. */
  @Internal
  public static void checkFits(Sizes sizes) {
    OrderedDfa.checkFits(sizes, Math.max(sizes.m(), sizes.n() + 1), bytes(sizes), "minimizing");
  }

  /**
   * The heap that the work takes: the sources twice, and for each state its first in-edge, its
   * place in a queue and a few bits.
   */
  @Internal
  public static long bytes(Sizes sizes) {
    return Math.max(Reachability.bytes(sizes, true), 8 * sizes.m() + 9 * sizes.n());
  }

  /** The automaton, in Wheeler order. */
  public WheelerAutomaton automaton() {
    return automaton;
  }

  /**
   * The state that stands for a state of the input, unless that was dropped. It is final if that
   * one is.
   */
  public OptionalLong stateOf(long oldState) {
    return useful.get(oldState)
        ? OptionalLong.of(firsts.rank(useful.rank(oldState) + 1) - 1)
        : OptionalLong.empty();
  }

  /** The number that each label has in the input. */
  public int[] oldLabels() {
    return oldLabels.clone();
  }

  private static RankedBits marked(int n, LongPredicate test) {
    RankedBits bits = new RankedBits(n);
    LongStream.range(0, n).filter(test).forEach(bits::set);
    return bits.counted();
  }

  /** Marks each state whose in-label or out-labels differ from those of the state before. */
  private static void markLabelChanges(InEdgeArrays edges, RankedBits firsts) {
    firsts.set(0);
    for (int label : edges.usedLabels()) {
      firsts.set(edges.firstStates[label]);
      int from = edges.firstEdges[edges.firstStates[label]];
      int to = edges.firstEdges[edges.firstStates[label + 1]];
      firsts.set(edges.srcs[from]);
      for (int edge = from; edge < to; edge++) {
        int after = edges.srcs[edge] + 1;
        int next = edge + 1 < to ? edges.srcs[edge + 1] : edges.n();
        if (next != after) {
          firsts.set(after);
          firsts.set(next == edges.n() ? after : next);
        }
      }
    }
  }

  /**
   * A mark between v-1 and v passes to u-1 and u if one label takes those to them. If the two
   * sources are no neighbours, the out-labels have already marked u.
   */
  private static void propagate(InEdgeArrays edges, RankedBits firsts) {
    RankedBits labelStarts = new RankedBits(edges.n());
    Arrays.stream(edges.firstStates).forEach(labelStarts::set);
    edges.markPredecessors(firsts, state -> state > 0 && !labelStarts.get(state), true);
  }
}
