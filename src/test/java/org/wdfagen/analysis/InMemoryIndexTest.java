package org.wdfagen.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.testing.Definition;

class InMemoryIndexTest {
  @ParameterizedTest
  @CsvSource({
    "dfa,40,39,3,false",
    "dfa,300,1200,4,false",
    "dfa,70,200,40,true",
    "nfa,200,700,3,false",
    "nfa,3000,3000,500,false",
    "trie,500,499,5,false"
  })
  void everyWayToNavigateAgreesWithTheEdges(String model, int n, int m, int sigma, boolean unused) {
    Parameters family =
        new Parameters(Models.REGISTRY.named(model), new Sizes(n, m, sigma, unused));
    Drawn drawn = family.model().draw(family, 5, Sampler.TUNED);
    List<Edge> edges = drawn.edges().toList();
    WheelerNfa index = InMemoryIndex.of(drawn);
    assertThat(index.edges().toList()).isEqualTo(edges);
    assertThat(index.match(1, 0)).isEqualTo(drawn.match(1, 0));
    SplittableRandom random = new SplittableRandom(1);
    for (Navigator navigator : List.of(index.navigator(), drawn.navigator())) {
      for (int round = 0; round < 300; round++) {
        int edge = random.nextInt(m);
        long state = round < 2 ? round * n : random.nextInt(n);
        long position = round < 2 ? (long) round * n * sigma : random.nextInt(n * sigma);
        assertThat(
                new long[] {
                  navigator.position(edge),
                  navigator.target(edge),
                  navigator.edgesBelow(position),
                  navigator.edgesEnteringBelow(state)
                })
            .containsExactly(
                edges.get(edge).label() * (long) n + edges.get(edge).src(),
                edges.get(edge).dst(),
                edges.stream().filter(e -> e.label() * (long) n + e.src() < position).count(),
                edges.stream().filter(e -> e.dst() < state).count());
      }
    }
  }

  @Test
  void whatCannotBeIndexedIsRefused() {
    assertThatThrownBy(() -> InMemoryIndex.of(SeededAutomaton.of(1L << 40, 1L << 41, 4, 1)))
        .isInstanceOf(UsageException.class);
    assertThatThrownBy(
            () ->
                InMemoryIndex.of(
                    Definition.source(
                        new Family(3, 2, 1), List.of(new Edge(0, 0, 2), new Edge(1, 0, 1)))))
        .hasMessageContaining("not in Wheeler order");
  }
}
