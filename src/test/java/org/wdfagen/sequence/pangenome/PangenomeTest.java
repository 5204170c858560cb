package org.wdfagen.sequence.pangenome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.debruijn.InMemoryBuilder;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Strings;
import org.wdfagen.util.text.Monitor;

/** The law of the genomes, and their automata against the definitions. */
class PangenomeTest {
  private static final List<BigInteger> WEIGHTS =
      Stream.of(5, 1, 3, 2).map(BigInteger::valueOf).toList();

  @Property(tries = 600, seed = "1")
  void theFragmentsGiveTheAutomatonOfTheWholeGenomes(
      @ForAll long seed, @ForAll SequenceGraph.Kind kind, @ForAll boolean bothStrands) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = kind == SequenceGraph.Kind.TRIE ? 0 : 2 + random.nextInt(random.nextBoolean() ? 8 : 63);
    SequenceGraph graph =
        new SequenceGraph(
            kind,
            k,
            kind == SequenceGraph.Kind.KMER_SET ? 1 + random.nextInt(4) : 1,
            bothStrands,
            "ACGT");
    Genomes plain =
        genomes(
            1 + random.nextInt(random.nextBoolean() ? 6 : 25),
            1 + random.nextInt(random.nextBoolean() ? 70 : 400),
            List.of("0", "0.004", "0.03", "0.3", "1").get(random.nextInt(5)),
            seed);
    Genomes genomes =
        random.nextInt(4) == 0
            ? plain
            : plain.in(
                new Population(
                    new BigDecimal(List.of("0", "0.01", "0.2").get(random.nextInt(3))),
                    new BigDecimal(List.of("0", "0.5").get(random.nextInt(2))),
                    new BigDecimal(List.of("0", "0.3").get(random.nextInt(2))),
                    1 + random.nextInt(random.nextBoolean() ? 20 : 200)));
    List<String> texts =
        IntStream.range(0, genomes.count())
            .mapToObj(i -> new String(genomes.stretch(i, new Span(0, genomes.length())), UTF_8))
            .toList();
    List<String> all = bothStrands ? Strings.withBothStrands(texts) : texts;
    List<Edge> expected =
        kind == SequenceGraph.Kind.KMER_SET
            ? Strings.kmerSet(all, k, graph.minCount())
            : Strings.edges(all, k == 0 ? Integer.MAX_VALUE : k);
    InMemoryBuilder builder =
        new InMemoryBuilder(new SimulatedText(genomes, graph, 1 + random.nextInt(150)), sizes -> 0);
    if (expected.isEmpty()) {
      assertThatThrownBy(() -> builder.build(Monitor.SILENT)).hasMessageContaining("no k-mer");
    } else {
      assertThat(builder.build(Monitor.SILENT).edges().edges().toList()).isEqualTo(expected);
    }
  }

  @Test
  void anyStretchIsThatOfTheWholeGenome() {
    Pangenome related =
        Pangenome.of(2, 1_000_000, 0.1, 1)
            .withBlockLength(3000)
            .withDiversity(0.01)
            .withAccessory(0.3)
            .withDuplicated(0.4);
    String whole = related.letters(1, 0, 1_000_000);
    new SplittableRandom(1)
        .ints(50, 0, 990_000)
        .forEach(
            from ->
                assertThat(related.letters(1, from, from + 5000))
                    .isEqualTo(whole.substring(from, from + 5000)));
  }

  /** Four letters in a row, within a stream and across the border of two. */
  @Tag("evidence")
  @ParameterizedTest
  @ValueSource(ints = {0, 4094})
  void theAncestorsLettersAreIndependentAndFollowTheWeights(int offset) {
    long[] counts = new long[256];
    for (int seed = 0; seed < Evidence.size(40, 400); seed++) {
      byte[] text = genomes(1, 4096 * 250 + 2, "0", seed).ancestor(new Span(0, 4096 * 250 + 2));
      for (int at = offset; at + 4 <= text.length; at += offset == 0 ? 4 : 4096) {
        counts[
            IntStream.range(at, at + 4)
                .reduce(0, (word, i) -> 4 * word + "ACGT".indexOf(text[i]))]++;
      }
    }
    double[] law =
        IntStream.range(0, 256)
            .mapToDouble(
                word ->
                    IntStream.range(0, 4)
                        .mapToDouble(i -> WEIGHTS.get(word >> 2 * i & 3).doubleValue() / 11)
                        .reduce(1, (a, b) -> a * b))
            .toArray();
    Evidence.accept("pangenome: the ancestor's letters at " + offset, Evidence.fit(counts, law));
  }

  /**
   * Two genomes with two substitutions in five places have (10·9)² outcomes, given the ancestor.
   */
  @Tag("evidence")
  @ParameterizedTest
  @EnumSource(Sampler.class)
  void thePlacesAndTheSubstitutionsOfTwoGenomesAreUniformAndIndependent(Sampler sampler) {
    Map<String, Long> outcomes = new HashMap<>();
    for (long seed = 0; seed < 8100L * Evidence.size(25, 300); seed++) {
      Genomes genomes = new Genomes(2, 5, new BigDecimal("0.4"), "ACGT", WEIGHTS, seed, sampler);
      byte[] ancestor = genomes.ancestor(new Span(0, 5));
      StringBuilder shifts = new StringBuilder();
      for (int genome = 0; genome < 2; genome++) {
        byte[] text = genomes.stretch(genome, new Span(0, 5));
        IntStream.range(0, 5)
            .forEach(
                i -> shifts.append(("ACGT".indexOf(text[i]) - "ACGT".indexOf(ancestor[i])) & 3));
      }
      outcomes.merge(shifts.toString(), 1L, Long::sum);
    }
    assertThat(outcomes).hasSize(8100);
    Evidence.accept(
        "pangenome: places and substitutions by " + sampler,
        Evidence.uniform(outcomes.values().stream().mapToLong(Long::longValue).toArray()));
  }

  @Tag("evidence")
  @Test
  void aLongGenomeHasItsExactNumberOfSubstitutionsEverywhere() {
    int length = Evidence.size(4_000_000, 100_000_000);
    Genomes genomes = genomes(1, length, "0.01", 1);
    byte[] ancestor = genomes.ancestor(new Span(0, length));
    byte[] text = genomes.stretch(0, new Span(0, length));
    long[] counts = new long[100 * 12];
    for (int i = 0; i < length; i++) {
      int from = "ACGT".indexOf(ancestor[i]);
      int shift = ("ACGT".indexOf(text[i]) - from) & 3;
      if (shift > 0) {
        counts[12 * (i / (length / 100)) + 3 * from + shift - 1]++;
      }
    }
    assertThat(Arrays.stream(counts).sum()).isEqualTo(length / 100);
    Evidence.accept(
        "pangenome: substitutions by window and letter",
        Evidence.fit(
            counts,
            IntStream.range(0, counts.length)
                .mapToDouble(i -> WEIGHTS.get(i % 12 / 3).doubleValue() / 11 / 300)
                .toArray()));
  }

  @Test
  void theExpectedSizesAreWithinOnePercent() {
    SequenceGraph graph = new SequenceGraph(SequenceGraph.Kind.KMER, 31, 1, false, "ACGT");
    Sizes expected = new ExpectedKmers(5, 0.01, 4, Population.NONE).sizes(graph, 200_000);
    Sizes found = Pangenome.of(5, 200_000, 0.01, 1).deBruijn(31).sizes();
    assertThat((double) found.n() / expected.n()).isBetween(0.99, 1.01);
    assertThat((double) (found.m() - found.n()) / (expected.m() - expected.n()))
        .isBetween(0.97, 1.03);
  }

  /** These are released streams: add lines to the file, and change none. */
  @ParameterizedTest
  @CsvFileSource(resources = "/golden-pangenomes.csv", delimiter = ';', numLinesToSkip = 1)
  void aSeedKeepsGivingItsGenomes(
      String sampler, long length, String rate, long seed, String slices) {
    Genomes genomes =
        new Genomes(
            1000, length, new BigDecimal(rate), "ACGT", WEIGHTS, seed, Sampler.named(sampler));
    assertThat(
            LongStream.of(0, length / 2, length - 30_000)
                .mapToObj(
                    from -> new String(genomes.stretch(999, new Span(from, from + 30_000)), UTF_8))
                .map(text -> text.substring(0, 8) + Integer.toHexString(text.hashCode()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(slices);
  }

  private static Genomes genomes(int count, long length, String rate, long seed) {
    return new Genomes(count, length, new BigDecimal(rate), "ACGT", WEIGHTS, seed, Sampler.TUNED);
  }
}
