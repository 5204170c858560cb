package org.wdfagen.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.matrix.ColumnCounts;
import org.wdfagen.automaton.matrix.LabelsUsed;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.random.HiddenShuffle;
import org.wdfagen.random.Key;
import org.wdfagen.random.LogGamma;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.Shufflers;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Evidence;

/** χ² over whole families, enumerated from the rules alone. False alarms: see {@link Evidence}. */
@Tag("evidence")
class UniformityTest {
  private static final int DRAWS_EACH = Evidence.size(30, 300);
  private static final Map<Family, List<List<Edge>>> MEMBERS = new HashMap<>();

  static Stream<Arguments> smallFamilies() {
    return methods(
        new Family(5, 6, 2), new Family(5, 4, 3), new Family(5, 5, 4), new Family(4, 7, 2));
  }

  static Stream<Arguments> largerFamily() {
    return methods(new Family(6, 7, 2));
  }

  private static Stream<Arguments> methods(Family... families) {
    List<Arguments> all = new ArrayList<>();
    for (Family family : families) {
      for (String shuffler :
          List.of("tuned", "hidden", "splits only", "bitmaps of 3", "lists of 2", "hidden of 4")) {
        Arrays.stream(ColumnCounts.values())
            .forEach(counts -> all.add(Arguments.of(family, shuffler, counts)));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource("largerFamily")
  void soTheyAreInALargerFamily(Family family, String shuffler, ColumnCounts counts) {
    consecutiveSeedsAreUniform(family, shuffler, counts);
  }

  @ParameterizedTest
  @MethodSource("smallFamilies")
  void consecutiveSeedsAreUniform(Family family, String shuffler, ColumnCounts counts) {
    double p =
        fit(family, seed -> SeededAutomaton.draw(family, seed, Shufflers.named(shuffler), counts));
    Evidence.accept(family + ", " + shuffler + ", " + counts, p);
  }

  @ParameterizedTest
  @CsvSource({
    "5,6,2,false",
    "4,3,3,false",
    "5,5,4,false",
    "4,3,3,true",
    "5,4,3,true",
    "5,5,4,true",
    "4,5,4,true",
    "3,3,7,true",
    "3,2,9,true",
    "2,1,5,true",
    "2,2,3,true"
  })
  @Tag("slow")
  void theAutomataOfOneSeedAreUniform(long n, long m, int sigma, boolean unused) {
    Family family = new Family(n, m, sigma, unused);
    for (Sampler sampler : Sampler.values()) {
      Series series =
          new Series(List.of(new Catalog.Entry(Parameters.of(family), 1L << 40)), 7, sampler);
      Evidence.accept(family + ", --count, " + sampler, fit(family, series::draw));
    }
  }

  @ParameterizedTest
  @CsvSource({"5,6,2", "5,4,3", "4,8,2"})
  void thePapersSamplersAreUniform(long n, long m, int sigma) {
    Family family = new Family(n, m, sigma);
    Evidence.accept(
        family + ", Algorithms 1-4",
        fit(members(family), seed -> PaperSamplers.inMemory(family, seed).edges()));
    LongFunction<List<Edge>> streamed =
        seed -> {
          List<Edge> edges = new ArrayList<>();
          PaperSamplers.streaming(
              family,
              seed,
              (src, label, dst) -> edges.add(new Edge(src, label, dst)),
              edges::clear);
          return edges;
        };
    Evidence.accept(family + ", Algorithm 5", fit(members(family), streamed));
  }

  @Test
  void connectedDrawsAreUniformOverTheConnectedAutomata() {
    Family family = Definition.PAPER_FAMILY;
    List<List<Edge>> connected =
        members(family).stream()
            .filter(
                edges ->
                    Connectivity.of(Definition.source(family, edges)).reachable() == family.n())
            .toList();
    Series series =
        new Series(
            List.of(new Catalog.Entry(Recipe.of(Parameters.of(family)).connected(200), 1L << 40)),
            8,
            Sampler.TUNED);
    Evidence.accept(
        family + ", --connected", fit(connected, id -> Definition.edges(series.draw(id))));
  }

  /** Too large to enumerate, so the number of labels in use is compared with the exact counts. */
  @ParameterizedTest
  @CsvSource({"60,70,40", "60,59,200", "40,90,300", "200,230,100", "30,150,28"})
  void theNumberOfLabelsInUseHasTheRightWeights(long n, long m, int sigma) {
    Family family = new Family(n, m, sigma, true);
    double total = Counts.log2(family);
    double[] weights = new double[sigma + 1];
    for (int k = (int) ((m - 1) / n + 1); k <= Math.min(sigma, n - 1); k++) {
      double count = Counts.exact(new Family(n, m, k)).map(Evidence::log2).orElseThrow();
      weights[k] = Math.pow(2, count + LogGamma.logChoose(sigma, k) / Math.log(2) - total);
    }
    long[] counts = new long[sigma + 1];
    RandomStream random = Key.of(9, n, m, sigma).stream(0);
    IntStream.range(0, Evidence.size(5000, 200_000))
        .forEach(
            i ->
                counts[
                    LabelsUsed.draw(
                        random,
                        new SplitTreeSampler.Shape(family.n(), family.m(), family.sigma()))]++);
    Evidence.accept(family + ", labels in use", Evidence.fit(counts, weights));
  }

  /** At a size where the splits take the rejection branch, and the histogram has many bins. */
  @ParameterizedTest
  @EnumSource(ColumnCounts.class)
  void aColumnsCountHasTheRightLaw(ColumnCounts method) {
    int n = 60;
    int m = 150;
    int sigma = 40;
    double[] weights = new double[n + 1];
    for (int count = 1; count <= n; count++) {
      weights[count] =
          Math.exp(
              LogGamma.logChoose(n, count)
                  + logMatrices(n, m - count, sigma - 1)
                  - logMatrices(n, m, sigma));
    }
    long[] counts = new long[n + 1];
    RandomStream random = Key.of(10, 0, 0, 0).stream(0);
    for (int i = 0; i < Evidence.size(10_000, 300_000); i++) {
      long[] starts = method.starts(random, n, m, sigma);
      counts[(int) (starts[i % sigma + 1] - starts[i % sigma])]++;
    }
    Evidence.accept("a column's count, " + method, Evidence.fit(counts, weights));
  }

  @Test
  void oneSeedForBothVectorsIsRejected() {
    LongFunction<List<Edge>> shared =
        seed -> paperFamily(subset(stream(seed, 0), 10, 6), subset(stream(seed, 0), 4, 2));
    LongFunction<List<Edge>> apart =
        seed -> paperFamily(subset(stream(seed, 0), 10, 6), subset(stream(seed, 1), 4, 2));
    Evidence.reject("one seed for O and I", fit(members(Definition.PAPER_FAMILY), shared));
    Evidence.accept("the same code with two seeds", fit(members(Definition.PAPER_FAMILY), apart));
  }

  @Test
  void evenSplitsAreRejected() {
    Family family = Definition.PAPER_FAMILY;
    Evidence.reject(
        "even splits",
        fit(family, seed -> SeededAutomaton.draw(family, seed, Shufflers.evenSplits(2), null)));
  }

  @Test
  void oneEdgeForEachLabelAndThenTheRestIsRejected() {
    LongFunction<List<Edge>> seeded =
        seed -> {
          RandomStream random = stream(seed, 0);
          BitSet out = new BitSet();
          out.set((int) random.below(5));
          out.set(5 + (int) random.below(5));
          while (out.cardinality() < 6) {
            out.set((int) random.below(10));
          }
          return paperFamily(out, subset(random, 4, 2));
        };
    Evidence.reject(
        "one edge for each label, then the rest", fit(members(Definition.PAPER_FAMILY), seeded));
  }

  private static double logMatrices(int n, int m, int sigma) {
    return Counts.log2(new Family(n, m, sigma)) * Math.log(2)
        - LogGamma.logChoose(m - sigma, n - sigma - 1);
  }

  private static RandomStream stream(long seed, int purpose) {
    return Key.of(seed, 0, 0, 0).stream(purpose);
  }

  private static BitSet subset(RandomStream random, int length, int ones) {
    BitSet bits = new BitSet();
    new HiddenShuffle(random, length, ones)
        .forEachRemaining((long position) -> bits.set((int) position));
    return bits;
  }

  private static List<Edge> paperFamily(BitSet out, BitSet w) {
    List<Edge> edges = new ArrayList<>();
    out.stream()
        .forEach(
            t ->
                edges.add(
                    new Edge(
                        t % 5, t / 5, t / 5 + 1 + w.get(0, edges.size() - t / 5).cardinality())));
    return edges;
  }

  private static List<List<Edge>> members(Family family) {
    return MEMBERS.computeIfAbsent(family, Definition::enumerate);
  }

  private static double fit(Family family, LongFunction<Edges> draw) {
    return fit(members(family), seed -> Definition.edges(draw.apply(seed)));
  }

  private static double fit(List<List<Edge>> members, LongFunction<List<Edge>> draw) {
    return Definition.fit(members, DRAWS_EACH, draw);
  }
}
