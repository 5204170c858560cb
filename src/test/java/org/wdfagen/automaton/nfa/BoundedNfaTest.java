package org.wdfagen.automaton.nfa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.Shufflers;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.Outcome;

/**
 * NFAs with a limited fan-out, against families that are enumerated from the rules alone. False
 * alarms: see {@link Evidence}.
 */
@Tag("evidence")
class BoundedNfaTest {
  private static final Map<Sizes, List<List<Edge>>> ALL = new HashMap<>();

  private static List<List<Edge>> members(BoundedNfaFamily family) {
    return ALL
        .computeIfAbsent(
            new Sizes(family.n(), family.m(), family.sigma(), false),
            sizes -> Definition.enumerate(sizes, false))
        .stream()
        .filter(edges -> Definition.maxFanOut(edges) <= family.maxFanOut())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"4,1", "5,1", "6,1", "4,2", "5,2"})
  void countsEqualAnEnumerationFromTheRules(int n, int sigma) {
    for (int most = 1; most <= n; most++) {
      long total = 0;
      for (long m = n - 1; m <= BoundedNfaFamily.maxEdges(n, sigma, most); m++) {
        BoundedNfaFamily family = new BoundedNfaFamily(n, m, sigma, most);
        int members = members(family).size();
        total += members;
        assertThat(Counts.exactBounded(family)).contains(BigInteger.valueOf(members));
        assertThat(Counts.log2Bounded(family))
            .isCloseTo(Math.log(members) / Math.log(2), within(1e-11));
      }
      assertThat(Outcome.ok("count --model nfa -n", n, "-a", sigma, "--max-fan-out", most).out())
          .startsWith(total + "\n");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "300,700,4,2",
    "300,700,4,4",
    "400,399,1,64",
    "400,796,1,2",
    "400,500,1,3",
    "120,300,60,3"
  })
  void logarithmsMatchExactCounts(long n, long m, int sigma, int most) {
    BoundedNfaFamily family = new BoundedNfaFamily(n, m, sigma, most);
    double exact = Evidence.log2(Counts.exactBounded(family).orElseThrow());
    assertThat(Counts.log2Bounded(family)).isCloseTo(exact, within(1e-12 * exact));
  }

  /** A fan-out above 200 has no weight that a double could show. */
  @ParameterizedTest
  @CsvSource({"1000000000000,2000000000000,4", "30000000000000000,960000000000000000,128"})
  void aLooseLimitLeavesAHugeCountAsItIs(long n, long m, int sigma) {
    double all = Counts.log2Nfas(new NfaFamily(n, m, sigma));
    assertThat(Counts.log2Bounded(new BoundedNfaFamily(n, m, sigma, 200)))
        .isCloseTo(all, within(1e-12 * all));
    assertThat(Counts.log2Bounded(new BoundedNfaFamily(n, m, sigma, 2)))
        .isLessThan(all * (1 - 1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "tuned,0",
    "hidden,1",
    "splits only,2",
    "bitmaps of 3,0",
    "lists of 2,1",
    "hidden of 4,2"
  })
  void consecutiveSeedsAreUniform(String shuffler, int drawn) {
    for (BoundedNfaFamily family :
        List.of(
            new BoundedNfaFamily(5, 4, 2, 2),
            new BoundedNfaFamily(6, 6, 1, 3),
            new BoundedNfaFamily(6, 5, 1, 4),
            new BoundedNfaFamily(6, 9, 1, 2))) {
      FanOutLaw law = new FanOutLaw(family);
      Evidence.accept(
          family + ", " + shuffler + ", drawing " + drawn,
          Definition.fit(
              members(family),
              Evidence.size(25, 300),
              seed ->
                  Definition.edges(
                      SeededNfa.draw(
                          family,
                          seed,
                          Shufflers.named(shuffler),
                          random -> law.draw(random, drawn)))));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "40,60,2,4,0",
    "40,60,2,4,1",
    "40,60,2,4,2",
    "30,29,1,5,2",
    "40,75,1,2,1",
    "30,50,20,3,2",
    "40,115,2,3,0"
  })
  void theHistogramHasTheRightLaw(long n, int m, int sigma, int most, int drawn) {
    FanOutLaw law = new FanOutLaw(new BoundedNfaFamily(n, m, sigma, most));
    RandomStream random = Key.of(1, n, m, drawn).stream(0);
    Evidence.accept(
        "the fan-outs at " + List.of(n, m, sigma, most) + ", drawing " + drawn,
        fitOfHistograms(n, m, sigma, most, () -> law.draw(random, drawn)));
  }

  /**
   * Cutting a long stretch of repeats short gives members of the family, but too many with the
   * largest fan-out.
   */
  @Test
  void cuttingLongRepeatsShortIsRejected() {
    AtomicLong seeds = new AtomicLong();
    Evidence.reject(
        "long repeats truncated",
        fitOfHistograms(
            12,
            11,
            1,
            3,
            () -> {
              long[] histogram = new long[4];
              for (long fanOut :
                  Definition.fanOuts(
                      Definition.edges(SeededNfa.of(12, 11, 1, seeds.incrementAndGet())))) {
                for (long left = fanOut; left > 0; left -= 3) {
                  histogram[0]++;
                  histogram[(int) Math.min(3, left)]++;
                }
              }
              return histogram;
            }));
  }

  /**
   * The first is typical. In the others the repeats, the pairs, or the pairs with one edge can
   * hardly vary.
   */
  @ParameterizedTest
  @CsvSource({
    "1000000000000,2000000000000,4,4",
    "1000000000000,999999999999,1,64",
    "1000000000000,4999999999990,4,5",
    "1000000000000,1999999999997,1,2",
    "1000000000000,1999999999998,1,1024",
    "2000000,30000000,1000000,3",
    "2305843009213693952,4611686018427387899,1,2",
    "36028797018963968,4611686018427387904,128,8"
  })
  void hugeFamiliesAreDrawnAndQueried(long n, long m, int sigma, int most) {
    SeededNfa nfa = SeededNfa.bounded(new BoundedNfaFamily(n, m, sigma, most), 1, Sampler.TUNED);
    assertThat(nfa.edge(m - 1).dst()).isEqualTo(n - 1);
    List<Edge> edges = nfa.edges(new EdgeRange(m / 3, m / 3 + 5000)).toList();
    assertThat(Definition.maxFanOut(edges)).isLessThanOrEqualTo(most);
    Edge edge = edges.get(2500);
    assertThat(edge.dst())
        .isBetween(
            nfa.transitions(edge.src(), edge.label()).from(),
            nfa.transitions(edge.src(), edge.label()).to() - 1);
    assertThat(nfa.edges(nfa.inEdges(edge.dst())).toList()).contains(edge);
  }

  @ParameterizedTest
  @CsvSource({
    "9000,12000,2,2",
    "9000,9000,1,70",
    "9000,20000,3,4",
    "3000,9000,500,3",
    "50,100,2,1"
  })
  void queriesAgreeWithTheEdges(long n, long m, int sigma, int most) {
    SeededNfa nfa =
        SeededNfa.bounded(new BoundedNfaFamily(n, m, sigma, most), 2, Sampler.HIDDEN_SHUFFLE);
    List<Edge> edges = nfa.edges().toList();
    assertThat(Definition.maxFanOut(edges)).isLessThanOrEqualTo(most);
    assertThat(Definition.repeats(edges)).isEqualTo(nfa.repeats());
    Navigation.check(nfa, edges, 1);
  }

  /**
   * Compares draws with the weight of each histogram, which is worked out in whole numbers from the
   * count at its number of repeats.
   */
  private static double fitOfHistograms(long n, int m, int sigma, int most, Supplier<long[]> draw) {
    Map<List<Long>, Double> logWeights = new LinkedHashMap<>();
    Span pairs = new BoundedNfaFamily(n, m, sigma, most).pairs();
    for (long p = pairs.from(); p < pairs.to(); p++) {
      BigInteger others =
          Counts.exactNfas(new NfaFamily(n, m, sigma, m - p))
              .orElseThrow()
              .multiply(factorial(p - 1))
              .multiply(factorial(m - p))
              .divide(factorial(m - 1));
      for (List<Long> histogram : histograms(p, m, most)) {
        logWeights.put(
            histogram,
            Evidence.log2(
                histogram.stream()
                    .map(BoundedNfaTest::factorial)
                    .reduce(others.multiply(factorial(p)), BigInteger::divide)));
      }
    }
    double total = Counts.log2Bounded(new BoundedNfaFamily(n, m, sigma, most));
    Map<List<Long>, Long> seen =
        Stream.generate(draw)
            .limit(Evidence.size(6000, 200_000))
            .collect(
                Collectors.groupingBy(
                    k -> Arrays.stream(k).skip(1).boxed().toList(), Collectors.counting()));
    assertThat(logWeights.keySet()).containsAll(seen.keySet());
    return Evidence.fit(
        logWeights.keySet().stream().mapToLong(k -> seen.getOrDefault(k, 0L)).toArray(),
        logWeights.values().stream().mapToDouble(log -> Math.pow(2, log - total)).toArray());
  }

  private static List<List<Long>> histograms(long pairs, long edges, int most) {
    if (most == 0) {
      return pairs == 0 && edges == 0 ? List.of(List.of()) : List.of();
    }
    return LongStream.rangeClosed(0, Math.min(pairs, edges / most))
        .boxed()
        .flatMap(
            k ->
                histograms(pairs - k, edges - k * most, most - 1).stream()
                    .map(rest -> Stream.concat(rest.stream(), Stream.of(k)).toList()))
        .toList();
  }

  private static BigInteger factorial(long value) {
    return LongStream.rangeClosed(1, value)
        .mapToObj(BigInteger::valueOf)
        .reduce(BigInteger.ONE, BigInteger::multiply);
  }
}
