package org.wdfagen.analysis.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.util.text.Monitor;

class PatternSamplerTest {
  private static SearchIndex index(Edges edges, double labels) {
    return SearchIndex.of(
        Graph.of(edges, Traits.ALL.without(Trait.DETERMINISTIC, "")), labels, 1, Monitor.SILENT);
  }

  private static List<String> rows(Matches matches) {
    return IntStream.range(0, matches.size())
        .mapToObj(i -> Arrays.toString(matches.pattern(i)) + matches.from(i) + "-" + matches.to(i))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void neitherTheIndexNorTheCutsMakeADifference(boolean fromSource) {
    SeededNfa nfa = SeededNfa.of(9000, 27_000, 4, 1);
    Workload workload = new Workload(200, 12, 120, 7, fromSource, null);
    SearchIndex scanned =
        SearchIndex.of(
            Graph.of(
                Edges.of(nfa.sizes(), nfa::edges), Traits.ALL.without(Trait.DETERMINISTIC, "")),
            0,
            Integer.MAX_VALUE,
            Monitor.SILENT);
    assertThat(
            List.of(index(nfa, 1e9).isInMemory(), index(nfa, 0).isInMemory(), scanned.isInMemory()))
        .containsExactly(true, false, false);
    List<String> whole =
        rows(new WalkSampler(index(nfa, 1e9), workload).checked().draw(new Span(0, 200)));
    for (SearchIndex other : List.of(index(nfa, 0), scanned)) {
      assertThat(
              IntStream.range(0, 3)
                  .boxed()
                  .flatMap(
                      part ->
                          rows(
                              new WalkSampler(other, workload).draw(new Span(0, 200).part(part, 3)))
                              .stream()))
          .isEqualTo(whole);
    }
  }

  /** A correct sampler fails this χ² test with a probability of about 10^-6. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void hitsFollowTheirLaw(boolean fromSource) {
    SeededNfa nfa = SeededNfa.of(9, 18, 3, 3);
    List<Edge> edges = nfa.edges().toList();
    Map<List<Integer>, Double> weights = new HashMap<>();
    if (fromSource) {
      forward(edges, 0, List.of(), 1, weights);
    } else {
      edges.forEach(edge -> backward(edges, edge.src(), List.of(edge.label()), 1, weights));
    }
    int draws = 50_000;
    Matches drawn =
        new WalkSampler(index(nfa, 1e9), new Workload(draws, 3, draws, 1, fromSource, null))
            .draw(new Span(0, draws));
    Map<List<Integer>, Long> seen =
        IntStream.range(0, draws)
            .mapToObj(i -> Arrays.stream(drawn.pattern(i)).boxed().toList())
            .collect(Collectors.groupingBy(pattern -> pattern, Collectors.counting()));
    assertThat(seen.keySet()).hasSizeGreaterThan(3).isEqualTo(weights.keySet());
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(
                    seen.keySet().stream().mapToDouble(weights::get).toArray(),
                    seen.values().stream().mapToLong(Long::longValue).toArray()))
        .isGreaterThan(1e-6);
  }

  private static void backward(
      List<Edge> edges,
      long state,
      List<Integer> suffix,
      double weight,
      Map<List<Integer>, Double> weights) {
    if (suffix.size() == 3) {
      weights.merge(suffix, weight, Double::sum);
      return;
    }
    List<Edge> entering = edges.stream().filter(edge -> edge.dst() == state).toList();
    entering.forEach(
        edge ->
            backward(
                edges,
                edge.src(),
                Stream.concat(Stream.of(edge.label()), suffix.stream()).toList(),
                weight / entering.size(),
                weights));
  }

  private static void forward(
      List<Edge> edges,
      long state,
      List<Integer> prefix,
      double weight,
      Map<List<Integer>, Double> weights) {
    if (prefix.size() == 3) {
      weights.merge(prefix, weight, Double::sum);
      return;
    }
    Map<Integer, List<Edge>> leaving =
        edges.stream()
            .filter(edge -> edge.src() == state)
            .collect(Collectors.groupingBy(Edge::label));
    leaving.forEach(
        (label, own) ->
            own.forEach(
                edge ->
                    forward(
                        edges,
                        edge.dst(),
                        Stream.concat(prefix.stream(), Stream.of(label)).toList(),
                        weight / leaving.size() / own.size(),
                        weights)));
  }
}
