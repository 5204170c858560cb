package org.wdfagen.analysis.reach;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.nfa.NfaFamily;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.testing.Definition;

/**
 * Against a breadth-first search of a list of edges, in sparse and dense rounds, and past the size
 * of each buffer.
 */
class FrontierTest {
  @Provide
  Arbitrary<Integer> states() {
    return Arbitraries.of(5, 63, 64, 65, 500, 3000, 40_000);
  }

  @Property(tries = 80, seed = "1")
  void theSameStatesAreReached(
      @ForAll("states") int n,
      @ForAll @IntRange(min = 1, max = 4) int sigma,
      @ForAll @IntRange(max = 30) int tenths,
      @ForAll long seed) {
    SeededAutomaton automaton =
        SeededAutomaton.of(
            n, Math.min((long) n * sigma, n - 1 + (long) n * tenths / 10), sigma, seed);
    List<Edge> edges = automaton.edges().toList();
    BitSet expected = reached(edges);
    for (Edges source : List.of(automaton, Definition.source(automaton.family(), edges))) {
      Frontier frontier = Frontier.of(source, true).orElseThrow();
      assertThat(frontier.hasClosedCycle() && expected.cardinality() == n).isFalse();
      BitSet found = new BitSet();
      frontier.search().forEach(state -> found.set((int) state));
      assertThat(found).isEqualTo(expected);
    }
  }

  @Example
  void anNfaIsDeclined() {
    assertThat(Frontier.of(SeededNfa.of(new NfaFamily(50, 80, 2, 1), 1, Sampler.TUNED), true))
        .isEmpty();
  }

  @Property(tries = 80, seed = "2")
  void theSameStatesOfAnNfaAreReached(
      @ForAll("states") int n,
      @ForAll @IntRange(min = 1, max = 4) int sigma,
      @ForAll @IntRange(max = 10) int tenths,
      @ForAll long seed) {
    SeededNfa automaton = SeededNfa.of(n, n - 1 + (long) (n - 2) * tenths / 10, sigma, seed);
    BitSet found = new BitSet();
    Frontier.of(automaton, false).orElseThrow().search().forEach(state -> found.set((int) state));
    assertThat(found).isEqualTo(reached(automaton.edges().toList()));
  }

  private static BitSet reached(List<Edge> edges) {
    Map<Long, List<Edge>> leaving = edges.stream().collect(Collectors.groupingBy(Edge::src));
    BitSet reached = BitSet.valueOf(new long[] {1});
    for (Deque<Long> waiting = new ArrayDeque<>(List.of(0L)); !waiting.isEmpty(); ) {
      for (Edge edge : leaving.getOrDefault(waiting.remove(), List.of())) {
        if (!reached.get((int) edge.dst())) {
          reached.set((int) edge.dst());
          waiting.add(edge.dst());
        }
      }
    }
    return reached;
  }
}
