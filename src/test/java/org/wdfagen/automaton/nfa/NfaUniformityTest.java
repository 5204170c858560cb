package org.wdfagen.automaton.nfa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wdfagen.testing.Outcome.ok;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Counts;
import org.wdfagen.analysis.count.LogSums;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.random.Key;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.Shufflers;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;

/**
 * NFAs against families that are enumerated from the rules alone. False alarms: see {@link
 * Evidence}.
 */
@Tag("evidence")
class NfaUniformityTest {
  private static final int DRAWS_EACH = Evidence.size(25, 300);
  private static final Map<NfaFamily, List<List<Edge>>> MEMBERS = new HashMap<>();

  @ParameterizedTest
  @CsvSource({"2,1", "3,1", "3,2", "4,1", "4,2", "4,3", "5,1", "5,2"})
  void countsEqualAnEnumerationFromTheRules(int n, int sigma) {
    long total = 0;
    for (long m = n - 1; m <= NfaFamily.maxEdges(n, sigma); m++) {
      NfaFamily family = new NfaFamily(n, m, sigma);
      total += members(family).size();
      assertThat(Counts.exactNfas(family)).contains(BigInteger.valueOf(members(family).size()));
      assertThat(Counts.log2Nfas(family))
          .isCloseTo(Math.log(members(family).size()) / Math.log(2), within(1e-11));
      members(family).stream()
          .collect(Collectors.groupingBy(Definition::repeats, Collectors.counting()))
          .forEach(
              (r, count) ->
                  assertThat(Counts.exactNfas(new NfaFamily(n, family.m(), sigma, r)))
                      .contains(BigInteger.valueOf(count)));
    }
    assertThat(
            Definition.enumerate(
                new Sizes(n, NfaFamily.maxEdges(n, sigma) + 1, sigma, false), false))
        .isEmpty();
    assertThat(ok("count --model nfa -n", n, "-a", sigma).out()).startsWith(total + "\n");
  }

  @ParameterizedTest
  @CsvSource({"10,30,4", "300,700,4", "120,130,100", "90,300,70", "200,390,1"})
  void logarithmsMatchExactCounts(long n, long m, int sigma) {
    NfaFamily family = new NfaFamily(n, m, sigma);
    double exact = Evidence.log2(Counts.exactNfas(family).orElseThrow());
    assertThat(Counts.log2Nfas(family)).isCloseTo(exact, within(1e-12 * exact));
  }

  static Stream<Arguments> methods() {
    return Stream.of(
            new NfaFamily(4, 5, 2),
            new NfaFamily(5, 4, 2),
            new NfaFamily(5, 4, 3),
            new NfaFamily(5, 6, 1),
            new NfaFamily(5, 11, 2))
        .flatMap(
            family ->
                Stream.of(
                        "tuned",
                        "hidden",
                        "splits only",
                        "bitmaps of 3",
                        "lists of 2",
                        "hidden of 4")
                    .flatMap(
                        shuffler ->
                            Arrays.stream(PairCount.values())
                                .map(method -> Arguments.of(family, shuffler, method))));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void consecutiveSeedsAreUniform(NfaFamily family, String shuffler, PairCount method) {
    Evidence.accept(
        family + ", " + shuffler + ", " + method,
        fit(
            members(family),
            seed -> SeededNfa.draw(family, seed, Shufflers.named(shuffler), method)));
  }

  @ParameterizedTest
  @CsvSource({"5,6,2,-1,0", "5,6,2,1,0", "5,5,3,1,0", "4,5,2,-1,2000"})
  void theAutomataOfOneSeedAreUniform(long n, long m, int sigma, long repeats, int tries) {
    NfaFamily family = new NfaFamily(n, m, sigma);
    List<List<Edge>> wanted =
        members(family).stream()
            .filter(edges -> repeats < 0 || Definition.repeats(edges) == repeats)
            .filter(
                edges ->
                    tries == 0
                        || Connectivity.ofNfa(
                                    Edges.of(family.sizes(), range -> Definition.cursor(edges)))
                                .reachable()
                            == n)
            .toList();
    Recipe recipe =
        Recipe.of(new Parameters(Models.NFA, family.sizes(), Definition.repeatsSetting(repeats)))
            .connected(tries);
    Evidence.accept(
        recipe.parameters() + (tries > 0 ? ", --connected" : ", --count"),
        fit(
            wanted,
            new Series(List.of(new Catalog.Entry(recipe, 1L << 40)), 7, Sampler.TUNED)::draw));
  }

  /**
   * Too large to enumerate, so r is compared with the exact counts. Each family has its own method,
   * and the other too where that ends.
   */
  @ParameterizedTest
  @CsvSource({
    "200,500,4,SPLITS",
    "60,150,30,SPLITS",
    "60,150,30,HISTOGRAM",
    "150,170,100,HISTOGRAM",
    "120,119,110,HISTOGRAM",
    "40,190,4,SPLITS"
  })
  void theRepeatsHaveTheRightLaw(long n, long m, int sigma, PairCount method) {
    NfaFamily family = new NfaFamily(n, m, sigma);
    Evidence.accept(
        family + ", r by " + method, fitOfRepeats(family, random -> method.draw(random, family)));
  }

  /**
   * Here r spreads over thousands to billions of values, and its law is normal to far within what a
   * sample shows.
   */
  @ParameterizedTest
  @CsvSource({"1000000000,2000000000,4", "1000000000000,32000000000000,128"})
  void theRepeatsOfHugeFamiliesHaveTheRightMoments(long n, long m, int sigma) {
    NfaFamily family = new NfaFamily(n, m, sigma);
    LongToDoubleFunction log =
        d -> Counts.log2Nfas(new NfaFamily(n, m, sigma, m - d)) * Math.log(2);
    long mode = LogSums.peak(family.pairs().from(), family.pairs().to() - 1, log);
    // A parabola through distant points, between which the logarithms differ by more than their
    // rounding.
    long step = 30 * (long) Math.sqrt((double) (m - mode));
    double left = log.applyAsDouble(mode - step) - log.applyAsDouble(mode);
    double right = log.applyAsDouble(mode + step) - log.applyAsDouble(mode);
    double deviation = step / Math.sqrt(-left - right);
    double mean = mode + step * (left - right) / 2 / (left + right);
    PairCount method = PairCount.SPLITS;
    RandomStream random = Key.of(5, n, m, sigma).stream(0);
    double[] z =
        DoubleStream.generate(() -> (method.draw(random, family) - mean) / deviation)
            .limit(Evidence.size(300, 1500))
            .toArray();
    Evidence.accept(
        family + ", mean of r by " + method,
        Evidence.normal(Arrays.stream(z).sum() / Math.sqrt(z.length)));
    Evidence.accept(
        family + ", variance of r by " + method,
        Evidence.chiSquare(Arrays.stream(z).map(x -> x * x).sum(), z.length));
  }

  /**
   * Where columns could be empty, r is small at any size. More than 20 is all but impossible here.
   */
  @Test
  void theRepeatsOfAHugeAlphabetHaveTheRightLaw() {
    NfaFamily family = new NfaFamily(2_000_000, 2_400_000, 1_600_000);
    double all = Counts.log2Nfas(family);
    double[] law =
        LongStream.rangeClosed(0, 20)
            .mapToDouble(
                r ->
                    Math.pow(
                        2,
                        Counts.log2Nfas(new NfaFamily(family.n(), family.m(), family.sigma(), r))
                            - all))
            .toArray();
    long[] counts = new long[law.length];
    RandomStream random = Key.of(5, family.n(), family.m(), family.sigma()).stream(0);
    for (int i = 0; i < Evidence.size(300, 1500); i++) {
      counts[(int) (family.m() - PairCount.HISTOGRAM.draw(random, family))]++;
    }
    Evidence.accept(family + ", r by HISTOGRAM", Evidence.fit(counts, law));
  }

  @Test
  void keepingTheRepeatsWhenAColumnIsEmptyIsRejected() {
    NfaFamily small = new NfaFamily(5, 4, 3);
    LongFunction<Edges> kept =
        seed ->
            SeededNfa.of(
                new NfaFamily(
                    5, 4, 3, 4 - PairCount.proposal(small).draw(Key.of(seed, 0, 0, 0).stream(0))),
                seed,
                Sampler.TUNED);
    Evidence.reject("r kept, over a whole family", fit(members(small), kept));
    NfaFamily larger = new NfaFamily(30, 50, 20);
    Evidence.reject("r kept, its law", fitOfRepeats(larger, PairCount.proposal(larger)::draw));
  }

  private static double fitOfRepeats(NfaFamily family, ToLongFunction<RandomStream> pairs) {
    double total = Evidence.log2(Counts.exactNfas(family).orElseThrow());
    double[] weights = new double[(int) family.n()];
    for (long r = family.m() - family.pairs().to() + 1;
        r <= family.m() - family.pairs().from();
        r++) {
      weights[(int) r] =
          Math.pow(
              2,
              Evidence.log2(
                      Counts.exactNfas(new NfaFamily(family.n(), family.m(), family.sigma(), r))
                          .orElseThrow())
                  - total);
    }
    long[] counts = new long[weights.length];
    RandomStream random = Key.of(9, family.n(), family.m(), family.sigma()).stream(0);
    IntStream.range(0, Evidence.size(8000, 200_000))
        .forEach(i -> counts[(int) (family.m() - pairs.applyAsLong(random))]++);
    return Evidence.fit(counts, weights);
  }

  private static List<List<Edge>> members(NfaFamily family) {
    return MEMBERS.computeIfAbsent(family, any -> Definition.enumerate(any.sizes(), false));
  }

  private static double fit(List<List<Edge>> members, LongFunction<Edges> draw) {
    return Definition.fit(members, DRAWS_EACH, seed -> Definition.edges(draw.apply(seed)));
  }
}
