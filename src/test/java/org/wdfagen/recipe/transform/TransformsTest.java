package org.wdfagen.recipe.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.SweepPoint;
import org.wdfagen.job.report.UnorderedCounter;
import org.wdfagen.testing.Definition;

/** Connectivity, the reachable part, shuffled states, sorting and tallies, against naive twins. */
class TransformsTest {
  @Provide
  Arbitrary<Family> families() {
    return Arbitraries.oneOf(Definition.families(30, 10), Definition.families(200, 2));
  }

  @Property(tries = 1000, seed = "6")
  void connectivityMatchesANaiveSearch(@ForAll("families") Family family, @ForAll long seed) {
    SeededAutomaton automaton = SeededAutomaton.of(family, seed, Sampler.TUNED);
    List<Edge> edges = automaton.edges().toList();
    List<Edge> both =
        Stream.concat(edges.stream(), edges.stream().map(e -> new Edge(e.dst(), 0, e.src())))
            .toList();
    Set<Long> left = LongStream.range(0, family.n()).boxed().collect(Collectors.toSet());
    List<Integer> sizes = new ArrayList<>();
    while (!left.isEmpty()) {
      Set<Long> component = reach(both, left.iterator().next());
      left.removeAll(component);
      sizes.add(component.size());
    }
    assertThat(Connectivity.of(automaton))
        .isEqualTo(new Connectivity(reach(edges, 0).size(), sizes.size(), Collections.max(sizes)));
  }

  /** The search on bitmaps, the one by passes, and the quick tests, against one another. */
  @ParameterizedTest
  @CsvSource({"200000,202000,4", "100000,120000,2", "70000,199999,3", "200000,200000,1"})
  @Tag("slow")
  void theSearchesAgreeOnDeepAutomata(long n, long m, int sigma) {
    for (int seed = 0; seed < 40; seed++) {
      SeededAutomaton automaton = SeededAutomaton.of(n, m, sigma, seed);
      // One edge twice over is no DFA's list, and goes to the search by passes.
      Edges doubled =
          Edges.of(
              automaton.sizes().withEdges(m + 1),
              all -> Cursors.concat(0, 2, i -> automaton.edges(new EdgeRange(0, i == 0 ? 1 : m))));
      long reached = Reachability.of(automaton).ones();
      assertThat(Reachability.of(doubled).ones()).isEqualTo(reached);
      assertThat(Reachability.reachesAll(automaton, true))
          .isEqualTo(Reachability.reachesAll(automaton, false))
          .isEqualTo(reached == n);
    }
  }

  @Property(tries = 300, seed = "7")
  void theReachablePartIsAConnectedWheelerDfa(
      @ForAll("families") Family family, @ForAll long seed) {
    SeededAutomaton automaton = SeededAutomaton.of(family, seed, Sampler.TUNED);
    List<Edge> expected = reachablePart(automaton.edges().toList());
    Optional<ReachablePart> part = ReachablePart.find(automaton, true);
    assertThat(part.map(found -> found.edges().toList()).orElse(List.of())).isEqualTo(expected);
    part.ifPresent(
        found -> assertThat(Definition.holds(Family.of(found.sizes()), expected)).isTrue());
  }

  @Test
  void slicesOfALargeShuffledReachablePartJoinUp() {
    ReachablePart part =
        ReachablePart.find(SeededAutomaton.of(150_000, 220_000, 3, 2), true).orElseThrow();
    assertThat(part.sizes().m()).isBetween(70_000L, 219_999L);
    StatePermutation shuffle = new StatePermutation(part.sizes().n(), 3);
    List<Edge> plain = new ArrayList<>();
    List<Edge> shuffled = new ArrayList<>();
    for (int i = 0; i < 7; i++) {
      plain.addAll(part.edges(part.sizes().allEdges().part(i, 7)).toList());
      shuffled.addAll(
          RenamedEdges.sortedOnEachRead(part, shuffle)
              .edges(part.sizes().allEdges().part(i, 7))
              .toList());
    }
    assertThat(plain).isEqualTo(part.edges().toList());
    assertThat(shuffled)
        .isEqualTo(
            plain.stream()
                .map(e -> new Edge(shuffle.name(e.src()), e.label(), shuffle.name(e.dst())))
                .sorted(Definition.ORDER)
                .toList())
        .isNotEqualTo(plain);
    assertThat(shuffle.name(0)).isZero();
    assertThat(
            RenamedEdges.sortedOnce(
                    Edges.of(part.sizes(), all -> Definition.cursor(shuffled)), shuffle.inverse())
                .edges()
                .toList())
        .isEqualTo(plain);
  }

  @Test
  void sortingMergesRunsThatSpillToDisk() {
    SplittableRandom random = new SplittableRandom(8);
    List<Edge> edges =
        Stream.generate(
                () ->
                    new Edge(
                        random.nextLong(1L << 62), random.nextInt(3000), random.nextLong(1L << 62)))
            .limit(400_000)
            .toList();
    try (SortedEdges sorted =
        new SortedEdges(
            Definition.cursor(edges), new SortedEdges.Bounds(0, 2999, (1L << 62) - 1), 50_000)) {
      assertThat(sorted.edges().toList())
          .isEqualTo(edges.stream().sorted(Definition.ORDER).toList());
    }
  }

  /**
   * Rows that crowd into one bucket, down to rows that are all equal, with one word and with three.
   */
  @ParameterizedTest
  @CsvSource({"1,1", "1,300", "40,40", "1000000,3", "4000000000000000000,9"})
  void sortingSplitsOverfullBuckets(long spacing, int values) {
    SplittableRandom random = new SplittableRandom(spacing + values);
    List<Edge> edges =
        Stream.generate(
                () ->
                    new Edge(
                        random.nextInt(50) == 0 ? spacing : random.nextInt(values),
                        5,
                        random.nextInt(values)))
            .limit(30_000)
            .toList();
    List<Edge> expected = edges.stream().sorted(Definition.ORDER).toList();
    try (SortedEdges sorted =
        new SortedEdges(
            Definition.cursor(edges), new SortedEdges.Bounds(0, 5, spacing + 5000), 3000)) {
      assertThat(sorted.edges().toList()).isEqualTo(expected);
      assertThat(sorted.edges(new EdgeRange(12_345, 29_000)).toList())
          .isEqualTo(expected.subList(12_345, 29_000));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 100})
  void talliesDoNotDependOnTheWindow(int window) {
    SeededAutomaton automaton = SeededAutomaton.of(100, 250, 4, 9);
    List<Edge> edges = automaton.edges().toList();
    EdgeStatistics tally = new EdgeStatistics();
    UnorderedCounter counter = new UnorderedCounter(tally, done -> {});
    counter.addGraph(automaton, window);

    assertThat(tally.selfLoops())
        .isEqualTo(edges.stream().filter(e -> e.src() == e.dst()).count())
        .isPositive();
    assertThat(tally.perLabel()[2]).isEqualTo(edges.stream().filter(e -> e.label() == 2).count());
    assertThat(tally.outDegrees()).isEqualTo(degrees(edges, Edge::src));
    assertThat(tally.inDegrees()).isEqualTo(degrees(edges, Edge::dst));
  }

  @Test
  void wilsonsIntervalMatchesATextbookValue() {
    SweepPoint.Estimate estimate =
        new SweepPoint(Definition.PAPER_FAMILY.sizes(), 100, 0, 0, 0).estimate(50);
    assertThat(estimate.low()).isCloseTo(0.4038, within(1e-4));
    assertThat(estimate.high()).isCloseTo(0.5962, within(1e-4));
  }

  private static Map<Long, Long> degrees(List<Edge> edges, ToLongFunction<Edge> end) {
    return LongStream.range(0, 100)
        .mapToObj(state -> edges.stream().filter(e -> end.applyAsLong(e) == state).count())
        .collect(Collectors.groupingBy(degree -> degree, Collectors.counting()));
  }

  private static List<Edge> reachablePart(List<Edge> edges) {
    List<Long> states = reach(edges, 0).stream().sorted().toList();
    List<Edge> kept = edges.stream().filter(e -> states.contains(e.src())).toList();
    List<Integer> labels = kept.stream().map(Edge::label).distinct().toList();
    return kept.stream()
        .map(
            e ->
                new Edge(
                    states.indexOf(e.src()), labels.indexOf(e.label()), states.indexOf(e.dst())))
        .toList();
  }

  private static Set<Long> reach(List<Edge> edges, long start) {
    Set<Long> reached = new HashSet<>(Set.of(start));
    for (int before = 0; before < reached.size(); ) {
      before = reached.size();
      edges.stream().filter(e -> reached.contains(e.src())).forEach(e -> reached.add(e.dst()));
    }
    return reached;
  }
}
