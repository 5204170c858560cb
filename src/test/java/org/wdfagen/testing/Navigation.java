package org.wdfagen.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.StateInterval;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.automaton.WheelerNfa;

/** Checks each query of an automaton against a scan of its edges. */
public final class Navigation {
  private Navigation() {}

  public static void check(WheelerNfa automaton, List<Edge> edges, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Sizes family = automaton.sizes();
    for (int i = 0; i < 12; i++) {
      int index = random.nextInt(edges.size());
      int end = random.nextInt(index, edges.size() + 1);
      assertThat(automaton.edge(index)).isEqualTo(edges.get(index));
      assertThat(automaton.edges(new EdgeRange(index, end)).toList())
          .isEqualTo(edges.subList(index, end));

      long state = i == 0 ? 0 : i == 1 ? family.n() - 1 : random.nextLong(family.n());
      int label = random.nextInt(family.sigma());
      long[] targets =
          edges.stream()
              .filter(e -> e.src() == state && e.label() == label)
              .mapToLong(Edge::dst)
              .toArray();
      StateInterval interval = automaton.transitions(state, label);
      assertThat(LongStream.range(interval.from(), interval.to()).toArray()).isEqualTo(targets);
      if (automaton instanceof WheelerAutomaton dfa) {
        assertThat(dfa.transition(state, label)).isEqualTo(Arrays.stream(targets).findAny());
      }
      assertThat(automaton.edges(automaton.inEdges(state)).toList())
          .isEqualTo(edges.stream().filter(e -> e.dst() == state).toList());

      int[] pattern = random.ints(random.nextInt(4), 0, family.sigma()).toArray();
      Set<Long> states = LongStream.range(0, family.n()).boxed().collect(Collectors.toSet());
      for (int next : pattern) {
        Set<Long> from = states;
        states =
            edges.stream()
                .filter(e -> e.label() == next && from.contains(e.src()))
                .map(Edge::dst)
                .collect(Collectors.toSet());
      }
      StateInterval found = automaton.match(pattern);
      assertThat(LongStream.range(found.from(), found.to()).boxed().collect(Collectors.toSet()))
          .isEqualTo(states);
    }
  }
}
