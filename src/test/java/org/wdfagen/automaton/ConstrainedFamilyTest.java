package org.wdfagen.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.trie.SeededTrie;
import org.wdfagen.random.Shufflers;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.Outcome;

/**
 * Label counts and runs, against families that are enumerated from the rules alone. False alarms:
 * see {@link Evidence}.
 */
@Tag("evidence")
class ConstrainedFamilyTest {
  private static final Map<Family, List<List<Edge>>> ALL = new HashMap<>();

  private static long[] numbers(String list) {
    return Arrays.stream(list.split(" ")).mapToLong(Long::parseLong).toArray();
  }

  private static ConstrainedFamily family(long n, long m, String weights, long runs) {
    ConstrainedFamily family = ConstrainedFamily.weighted(n, m, numbers(weights));
    return runs == 0 ? family : family.withRuns(runs);
  }

  private static boolean obeys(ConstrainedFamily family, List<Edge> edges) {
    int sigma = family.family().sigma();
    return Arrays.equals(Definition.labelCounts(edges, sigma), family.counts())
        && (family.runs().length == 0
            || Arrays.equals(Definition.runs(edges, sigma), family.runs()));
  }

  private static List<List<Edge>> members(ConstrainedFamily family) {
    return ALL.computeIfAbsent(family.family(), Definition::enumerate).stream()
        .filter(edges -> obeys(family, edges))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "10,4 3 2 1,4 3 2 1",
    "11,1 1 1,4 4 3",
    "13,1 2 1,3 7 3",
    "14,1 2 1,4 7 3",
    "12,6 6 2,5 5 2",
    "11,6 6 2,5 5 1",
    "4611686018427387903,1 1,2305843009213693952 2305843009213693951"
  })
  void edgesAreSharedByLargestRemainder(long m, String weights, String counts) {
    assertThat(family(Math.max(7, m / 2 + 1), m, weights, 0).counts()).isEqualTo(numbers(counts));
  }

  /** With doubles for 1/3, ties would break the wrong way, and large counts would be off. */
  @Test
  void zipfWeightsAreExactForWholeExponents() {
    for (long m : LongStream.concat(LongStream.range(30, 330), LongStream.of(1L << 59)).toArray()) {
      assertThat(ConstrainedFamily.zipf(m, m, 6, 1).counts())
          .isEqualTo(ConstrainedFamily.weighted(m, m, 60, 30, 20, 15, 12, 10).counts());
    }
    assertThat(ConstrainedFamily.zipf(1000, 1000, 4, 0.5).counts())
        .containsExactly(359, 254, 207, 180);
  }

  @ParameterizedTest
  @CsvSource({"6,7,4 3", "100,170,5 3 2", "50,60,40 10 1", "30,59,30 29"})
  void aRefusalNamesRunsThatAreAllValid(long n, long m, String weights) {
    ConstrainedFamily family = family(n, m, weights, 0);
    Matcher range =
        Pattern.compile("runs from (\\d+) to (\\d+)")
            .matcher(catchThrowable(() -> family.withRuns(m + 1)).getMessage());
    if (!range.find()) {
      LongStream.rangeClosed(0, m)
          .forEach(
              runs ->
                  assertThatThrownBy(() -> family.withRuns(runs)).hasMessageContaining("closer"));
      return;
    }
    long from = Long.parseLong(range.group(1));
    long to = Long.parseLong(range.group(2));
    LongStream.rangeClosed(from, to)
        .forEach(
            runs -> assertThat(Arrays.stream(family.withRuns(runs).runs()).sum()).isEqualTo(runs));
    assertThatThrownBy(() -> family.withRuns(from - 1)).isInstanceOf(UsageException.class);
    assertThatThrownBy(() -> family.withRuns(to + 1)).isInstanceOf(UsageException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "6,7,4 3,0",
    "6,7,4 3,4",
    "6,7,4 3,2",
    "6,7,4 3,6",
    "5,6,5 1,0",
    "5,6,2 2 2,0",
    "5,6,2 2 2,4",
    "5,4,1,2",
    "5,10,1 1,2"
  })
  void countsEqualAnEnumerationFromTheRules(long n, long m, String weights, long runs) {
    ConstrainedFamily family = family(n, m, weights, runs);
    int members = members(family).size();
    assertThat(Counts.exactConstrained(family)).contains(BigInteger.valueOf(members));
    assertThat(Counts.log2Constrained(family))
        .isCloseTo(Math.log(members) / Math.log(2), within(1e-11));
  }

  @Test
  void theCountOverAllEdgesSkipsEmptyFamilies() {
    long total =
        LongStream.rangeClosed(4, 7).map(m -> members(family(5, m, "3 1", 0)).size()).sum();
    assertThat(Outcome.ok("count -n 5 --label-weights 3,1").out()).startsWith(total + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tuned", "hidden", "splits only", "bitmaps of 3", "lists of 2", "hidden of 4"})
  void consecutiveSeedsAreUniform(String shuffler) {
    for (ConstrainedFamily family :
        List.of(family(5, 6, "2 1", 0), family(6, 7, "4 3", 4), family(5, 6, "2 2 2", 5))) {
      Evidence.accept(
          family.family() + ", runs " + Arrays.toString(family.runs()) + ", " + shuffler,
          Definition.fit(
              members(family),
              Evidence.size(25, 300),
              seed ->
                  Definition.edges(SeededAutomaton.draw(family, seed, Shufflers.named(shuffler)))));
    }
  }

  @ParameterizedTest
  @EnumSource(Sampler.class)
  void triesAreCountedAndUniform(Sampler sampler) {
    ConstrainedFamily family = family(6, 5, "3 1 1", 0);
    List<List<Edge>> tries =
        members(family).stream()
            .filter(
                edges ->
                    Connectivity.of(Definition.source(family.family(), edges)).reachable() == 6)
            .toList();
    assertThat(Outcome.ok("count --model trie -n 6 --label-weights 3,1,1").out())
        .startsWith(tries.size() + "\n");
    Evidence.accept(
        "tries with label counts, " + sampler,
        Definition.fit(
            tries,
            Evidence.size(25, 300),
            seed -> Definition.edges(SeededTrie.constrained(family, seed, sampler))));
  }

  @ParameterizedTest
  @CsvSource({
    "9000,20000,4 3 2 1,0",
    "9000,12000,4 3 2 1,6000",
    "9000,12000,1 1,2",
    "90000,9000,1,1",
    "5000,9000,1 1,1000"
  })
  void queriesAgreeWithTheEdges(long n, long m, String weights, long runs) {
    ConstrainedFamily family = family(Math.min(n, m), m, weights, runs);
    SeededAutomaton automaton = SeededAutomaton.draw(family, 3, Shufflers.named("bitmaps of 200"));
    List<Edge> edges = automaton.edges().toList();
    assertThat(obeys(family, edges)).isTrue();
    Navigation.check(automaton, edges, 1);
    EdgeRange last = new EdgeRange(m - 100, m);
    assertThat(automaton.restrictTo(last).edges(last).toList())
        .isEqualTo(edges.subList((int) m - 100, (int) m));
  }

  /**
   * Gaps fit a byte in most batches of the first family, in some of the second, and in none of the
   * third.
   */
  @ParameterizedTest
  @ValueSource(longs = {60_000, 22_000, 100})
  void batchesOfGapsGiveTheSameEdges(long runs) {
    SeededAutomaton automaton =
        SeededAutomaton.constrained(family(600_000, 600_000, "1 1", runs), 1, Sampler.TUNED);
    List<Edge> edges = new ArrayList<>();
    automaton
        .edges()
        .drain(
            new EdgeBatch().acceptingGaps(),
            batch -> batch.forEach((src, label, dst) -> edges.add(new Edge(src, label, dst))));
    assertThat(edges).isEqualTo(automaton.edges().toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {4, 1000, 100_000_000_000L})
  void aHugeAutomatonIsQueriedWithNoScan(long runs) {
    SeededAutomaton automaton =
        SeededAutomaton.constrained(
            family(1_000_000_000_000L, 2_000_000_000_000L, "1 1 1 1", runs), 1, Sampler.TUNED);
    new SplittableRandom(1)
        .longs(20, 0, automaton.sizes().m())
        .mapToObj(automaton::edge)
        .forEach(
            edge ->
                assertThat(automaton.transition(edge.src(), edge.label())).hasValue(edge.dst()));
  }
}
