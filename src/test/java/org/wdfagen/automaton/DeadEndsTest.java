package org.wdfagen.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.matrix.FirstLabels;
import org.wdfagen.automaton.trie.SeededTrie;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shufflers;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.Outcome;
import org.wdfagen.util.text.Numbers;

/**
 * Families with dead ends, against enumerations and exact laws. False alarms: see {@link Evidence}.
 */
@Tag("evidence")
class DeadEndsTest {
  private static final Map<Family, List<List<Edge>>> ALL = new HashMap<>();

  private static ConstrainedFamily family(long n, String counts, long deadEnds) {
    long[] numbers = Arrays.stream(counts.split(" ")).mapToLong(Numbers::count).toArray();
    return ConstrainedFamily.weighted(n, Arrays.stream(numbers).sum(), numbers)
        .withDeadEnds(deadEnds);
  }

  private static boolean obeys(ConstrainedFamily family, List<Edge> edges) {
    return Arrays.equals(Definition.labelCounts(edges, family.family().sigma()), family.counts())
        && family.family().n() - edges.stream().map(Edge::src).distinct().count()
            == family.deadEnds().orElseThrow();
  }

  private static List<List<Edge>> members(ConstrainedFamily family) {
    return ALL.computeIfAbsent(family.family(), Definition::enumerate).stream()
        .filter(edges -> obeys(family, edges))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "6,4 3,0",
    "6,4 3,1",
    "6,4 3,2",
    "5,5 1,0",
    "5,2 2 2,0",
    "5,2 2 2,3",
    "5,1 2 1 2,1",
    "5,4,1",
    "5,1 2 1,1"
  })
  void countsEqualAnEnumerationFromTheRules(long n, String counts, long deadEnds) {
    ConstrainedFamily family = family(n, counts, deadEnds);
    int members = members(family).size();
    assertThat(Counts.exactConstrained(family)).contains(BigInteger.valueOf(members));
    assertThat(Counts.log2Constrained(family))
        .isCloseTo(Math.log(members) / Math.log(2), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource({
    "9000,2300 2300 2300 2300,9",
    "9000,5000 4000 3,2",
    "9000,6000 6000 6000,100",
    "9000,6000 6000 6000,2900",
    "9000,9000 4000 4000,0",
    "9000,3000 3000 3000,4000",
    "6000,2000 2000 2000,0",
    "6000,1 1 6000,0",
    "5000,4000 4000 4000 4000 4000 4000 4000 10,0",
    "5000,900 800 700 600 500 500 500 400 300 200 100,300"
  })
  void theLogarithmHasTwelveRightDigits(long n, String counts, long deadEnds) {
    ConstrainedFamily family = family(n, counts, deadEnds);
    assertThat(
            Counts.log2Constrained(family)
                / Evidence.log2(Counts.exactConstrained(family).orElseThrow()))
        .isCloseTo(1, within(1e-13));
  }

  /**
   * The dead ends of the family with label counts alone are all but normal, so a sample of them
   * gives its size.
   */
  @Test
  void hugeCountsSumToThatOfTheLabelCounts() {
    long n = 10_000_000_000L;
    ConstrainedFamily free = ConstrainedFamily.weighted(n, n, 1, 1, 1, 1);
    long peak = n / 256 * 81;
    double share =
        LongStream.rangeClosed(-12, 12)
            .mapToDouble(
                i ->
                    20_000
                        * Math.pow(
                            2,
                            Counts.log2Constrained(free.withDeadEnds(peak + 20_000 * i))
                                - Counts.log2Constrained(free)))
            .sum();
    assertThat(share).isCloseTo(1, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tuned", "hidden", "splits only", "bitmaps of 3", "lists of 2", "hidden of 4"})
  void consecutiveSeedsAreUniform(String shuffler) {
    for (ConstrainedFamily family :
        List.of(
            family(5, "4 2", 0),
            family(4, "2 3 1", 0),
            family(4, "2 1 2", 1),
            family(5, "1 2 1 1", 1),
            family(5, "2 1 1", 1))) {
      Evidence.accept(
          family.family() + ", dead ends " + family.deadEnds() + ", " + shuffler,
          Definition.fit(
              members(family),
              Evidence.size(20, 300),
              seed ->
                  Definition.edges(SeededAutomaton.draw(family, seed, Shufflers.named(shuffler)))));
    }
  }

  @ParameterizedTest
  @CsvSource({"3 2,2,TUNED", "2 2 1,2,TUNED", "1 3 1,3,HIDDEN_SHUFFLE"})
  void triesAreCountedAndUniform(String counts, long leaves, Sampler sampler) {
    ConstrainedFamily family = family(6, counts, leaves);
    List<List<Edge>> tries =
        members(family).stream()
            .filter(
                edges ->
                    Connectivity.of(Definition.source(family.family(), edges)).reachable() == 6)
            .toList();
    assertThat(
            Outcome.ok(
                    "count --model trie -n 6 --label-weights",
                    counts.replace(' ', ','),
                    "--dead-ends",
                    leaves)
                .out())
        .startsWith(tries.size() + "\n");
    Evidence.accept(
        "tries with " + leaves + " leaves, " + sampler,
        Definition.fit(
            tries,
            Evidence.size(25, 300),
            seed -> Definition.edges(SeededTrie.constrained(family, seed, sampler))));
  }

  /**
   * With three labels, the rows A that two of them cover are the only unknown, and its law is a
   * product of binomials.
   */
  @ParameterizedTest
  @CsvSource({
    "1e6,300k 330k 400k,1000",
    "1e6,700k 800k 900k,5000",
    "1e9,200M 400M 400000020,3",
    "1e10,3e9 4e9 5e9,1e7"
  })
  void theFirstLabelCountsFollowTheirLaw(String n, String counts, String deadEnds) {
    ConstrainedFamily family = family(Numbers.count(n), counts, Numbers.count(deadEnds));
    long[] c = family.counts();
    long k = family.family().n() - family.deadEnds().orElseThrow();
    long[] drawn =
        LongStream.range(0, Evidence.size(2000, 100_000))
            .map(
                seed ->
                    FirstLabels.draw(
                            Key.of(seed, 0, 0, 0).stream(1),
                            family.counts(),
                            family.family().n() - family.deadEnds().orElseThrow())
                        .rows(0, 2))
            .sorted()
            .toArray();
    long margin = drawn[drawn.length - 1] - drawn[0];
    long from = Math.max(Math.max(c[1], k - c[2]), drawn[0] - margin);
    double[] weights =
        new double
            [(int)
                (Math.min(Math.min(k, c[0] + c[1]), drawn[drawn.length - 1] + margin) - from + 1)];
    // The weight of A is C(k,A) · C(A,c0) · C(c0, c0+c1-A) · C(A, c2-k+A), taken here by its
    // ratios.
    for (int i = 1; i < weights.length; i++) {
      long a = from + i;
      weights[i] =
          weights[i - 1]
              + Math.log(
                  (k - a + 1.0)
                      * (c[0] + c[1] - a + 1.0)
                      * a
                      / (a - c[0])
                      / (a - c[1])
                      / (c[2] - k + a));
    }
    double top = Arrays.stream(weights).max().orElseThrow();
    double sum = Arrays.stream(weights).map(log -> Math.exp(log - top)).sum();
    long[] seen = new long[weights.length];
    Arrays.stream(drawn).forEach(a -> seen[(int) (a - from)]++);
    Evidence.accept(
        "first-label counts at n=" + n + ", " + counts,
        Evidence.fit(seen, Arrays.stream(weights).map(log -> Math.exp(log - top) / sum).toArray()));
  }

  /**
   * Rows are exchangeable, so what a window holds of any kind of row is hypergeometric, and here
   * all but binomial.
   */
  @Test
  void windowsOfAHugeAutomatonHaveTheirShares() {
    long n = 1_000_000_000_000L;
    int width = 1 << 16;
    SeededAutomaton automaton =
        SeededAutomaton.constrained(family(n, "400G 300G 200G 130G", n / 1000), 1, Sampler.TUNED);
    double[] shares = {0.4, 0.3, 0.2, 0.13, 0.999};
    double[] squares = new double[shares.length];
    int windows = Evidence.size(24, 2000);
    for (long from : new SplittableRandom(1).longs(windows, 0, n - width).toArray()) {
      BitSet live = new BitSet();
      for (int kind = 0; kind < shares.length; kind++) {
        long found = kind == 4 ? live.cardinality() : 0;
        if (kind < 4) {
          EdgeRange edges =
              new EdgeRange(
                  automaton.edgesBefore(kind, from), automaton.edgesBefore(kind, from + width));
          automaton
              .edges(edges)
              .forEach((src, label, dst) -> live.set((int) Objects.checkIndex(src - from, width)));
          found = edges.size();
        }
        squares[kind] +=
            Math.pow(found - width * shares[kind], 2) / (width * shares[kind] * (1 - shares[kind]));
      }
    }
    for (int kind = 0; kind < shares.length; kind++) {
      Evidence.accept(
          "windows at n=10^12, share " + shares[kind], Evidence.chiSquare(squares[kind], windows));
    }
  }

  @Property(tries = 60, seed = "1")
  void queriesAgreeWithTheEdges(@ForAll @IntRange(min = 1, max = 40) int sigma, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed + sigma);
    long n = sigma + 1 + random.nextInt(700);
    long m = random.nextLong(n - 1, Math.min(3, sigma) * n + 1);
    ConstrainedFamily free =
        ConstrainedFamily.weighted(
            n, m, ConstrainedFamily.nearestCounts(random.longs(sigma, 1, 50).toArray(), m, n));
    ConstrainedFamily family =
        free.withDeadEnds(random.nextLong(free.validDeadEnds().from(), free.validDeadEnds().to()));
    SeededAutomaton automaton =
        SeededAutomaton.draw(family, seed, Shufflers.named("bitmaps of 200"));
    List<Edge> edges = automaton.edges().toList();
    assertThat(obeys(family, edges)).isTrue();
    Navigation.check(automaton, edges, seed);
    EdgeRange last = new EdgeRange(m / 2, m);
    assertThat(automaton.restrictTo(last).edges(last).toList())
        .isEqualTo(edges.subList((int) m / 2, (int) m));
  }

  /** Gaps fit a byte for the first labels, in some batches of the next, and never for the last. */
  @Test
  void batchesOfGapsGiveTheSameEdges() {
    ConstrainedFamily family = family(400_000, "250k 110k 24k 17k", 500);
    SeededAutomaton automaton = SeededAutomaton.constrained(family, 1, Sampler.TUNED);
    List<Edge> all = automaton.edges().toList();
    assertThat(obeys(family, all)).isTrue();
    List<Edge> edges = new ArrayList<>();
    automaton
        .edges(new EdgeRange(77, all.size()))
        .drain(
            new EdgeBatch(20_000).acceptingGaps(),
            batch -> batch.forEach((src, label, dst) -> edges.add(new Edge(src, label, dst))));
    assertThat(edges).isEqualTo(all.subList(77, all.size()));
  }

  @Test
  void aRareLabelOfAHugeAutomatonIsFoundWithNoScan() {
    SeededAutomaton automaton =
        SeededAutomaton.constrained(family(1_000_000_000_000L, "3 600G 500G", 7), 1, Sampler.TUNED);
    assertThat(automaton.edges(new EdgeRange(0, 6)).toList())
        .hasSize(6)
        .allSatisfy(
            edge ->
                assertThat(automaton.transition(edge.src(), edge.label())).hasValue(edge.dst()));
  }
}
