package org.wdfagen.automaton.nfa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.StateInterval;
import org.wdfagen.random.Shufflers;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Navigation;

class SeededNfaTest {
  @Provide
  Arbitrary<NfaFamily> families() {
    return Combinators.combine(
            Arbitraries.integers().between(2, 150),
            Arbitraries.of(1, 1, 2, 3, 9, 200),
            Arbitraries.longs())
        .as(
            (n, labels, seed) -> {
              SplittableRandom random = new SplittableRandom(seed);
              int sigma = Math.min(labels, n - 1);
              NfaFamily any =
                  new NfaFamily(
                      n,
                      random.nextLong(n - 1, Math.min(3L * n, NfaFamily.maxEdges(n, sigma)) + 1),
                      sigma);
              return random.nextBoolean()
                  ? any
                  : new NfaFamily(
                      n,
                      any.m(),
                      sigma,
                      any.m() - random.nextLong(any.pairs().from(), any.pairs().to()));
            });
  }

  /** The plain twin of the cursor is a batch of one edge. */
  @Property(tries = 400, seed = "21")
  void everyDrawObeysTheRulesHoweverItIsCut(
      @ForAll("families") NfaFamily family,
      @ForAll long seed,
      @ForAll @IntRange(max = 3) int kind) {
    SeededNfa nfa =
        SeededNfa.draw(
            family,
            seed,
            Shufflers.named(List.of("tuned", "hidden", "bitmaps of 3", "lists of 2").get(kind)),
            null);
    List<Edge> edges = nfa.edges().toList();
    assertThat(Definition.holds(family.sizes(), false, edges)).isTrue();
    assertThat(edges).isSortedAccordingTo(Definition.ORDER);
    assertThat(nfa.repeats()).isEqualTo(Definition.repeats(edges));
    assertThat(family.repeats()).isIn(NfaFamily.ANY_REPEATS, nfa.repeats());
    for (int capacity : new int[] {1, 64, 67}) {
      List<Edge> cut = new ArrayList<>();
      for (int i = 0; i < Math.min(3, family.m()); i++) {
        EdgeRange part = family.sizes().allEdges().part(i, Math.min(3, family.m()));
        nfa.restrictTo(part)
            .edges(part)
            .drain(
                new EdgeBatch(capacity),
                batch -> batch.forEach((src, label, dst) -> cut.add(new Edge(src, label, dst))));
      }
      assertThat(cut).isEqualTo(edges);
    }
    Navigation.check(nfa, edges, seed);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,1",
    "1000000,1999998,1",
    "1000,999000,999",
    "1000001,1000000,1000000",
    "1000002,1000001,1000000",
    "1500000,1600000,1000000",
    "300000,1499995,4",
    "200000,9000000,190000"
  })
  void theCornersOfTheRangeAreWheelerNfas(long n, long m, int sigma) {
    Parameters family = new Parameters(Models.NFA, new Sizes(n, m, sigma, false));
    CheckResult verdict =
        RuleChecker.check(
            SeededNfa.of(n, m, sigma, 1).edges(), family.claim(family.sizes().allEdges()));
    assertThat(verdict.findings().describe(false)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4611686018427387904,4611686018427387904,1",
    "36028797018963968,4611686018427387904,128",
    "1000000000000,2000000000000,4"
  })
  void queriesAgreeWithEachOtherAtTheLimits(long n, long m, int sigma) {
    SeededNfa nfa = SeededNfa.of(n, m, sigma, 5);
    assertThat(nfa.edge(m - 1).dst()).isEqualTo(n - 1);
    new SplittableRandom(6)
        .longs(10, 0, m)
        .mapToObj(nfa::edge)
        .forEach(
            edge -> {
              StateInterval targets = nfa.transitions(edge.src(), edge.label());
              assertThat(edge.dst()).isBetween(targets.from(), targets.to() - 1);
              assertThat(nfa.edges(nfa.inEdges(edge.dst())).toList())
                  .contains(edge)
                  .allMatch(e -> e.dst() == edge.dst());
            });
  }

  @Property(tries = 2000, seed = "22")
  void theCheckersVerdictIsThatOfTheDefinition(
      @ForAll @IntRange(min = 5, max = 11) int m, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed + m);
    Parameters family = new Parameters(Models.NFA, new Sizes(5, m, 2, false));
    List<Edge> edges = new ArrayList<>(SeededNfa.of(5, m, 2, seed).edges().toList());
    Edge old = edges.remove(random.nextInt(m));
    edges.add(
        new Edge(
            old.src() + random.nextInt(-1, 2),
            random.nextInt(8) == 0 ? 1 - old.label() : old.label(),
            old.dst() + random.nextInt(-1, 2)));
    edges.sort(Definition.ORDER);
    assertThat(
            RuleChecker.check(Definition.cursor(edges), family.claim(family.sizes().allEdges()))
                .findings()
                .isEmpty())
        .isEqualTo(Definition.holds(family.sizes(), false, edges));
  }
}
