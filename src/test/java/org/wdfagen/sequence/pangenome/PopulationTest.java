package org.wdfagen.sequence.pangenome;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.bits.Span;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.testing.Evidence;

/**
 * The law of shared variants. Each statistical test has the false-alarm rate {@link
 * Evidence#ALPHA}.
 */
class PopulationTest {
  private static Genomes genomes(
      int count,
      long length,
      String letters,
      String diversity,
      String accessory,
      String duplicated,
      int block,
      long seed) {
    return new Genomes(
            count,
            length,
            BigDecimal.ZERO,
            letters,
            Collections.nCopies(letters.length(), BigInteger.ONE),
            seed,
            Sampler.TUNED)
        .in(
            new Population(
                new BigDecimal(diversity),
                new BigDecimal(accessory),
                new BigDecimal(duplicated),
                block));
  }

  private static String text(Genomes genomes, int genome) {
    return new String(genomes.stretch(genome, new Span(0, genomes.length())), US_ASCII);
  }

  /**
   * Three genomes of two binary letters, in one block. Their differences from the ancestor have 16
   * outcomes.
   */
  @Tag("evidence")
  @Test
  void everyOutcomeOfATinyCaseHasItsChance() {
    long[] counts = new long[16];
    for (long seed = 0; seed < Evidence.size(100_000, 5_000_000); seed++) {
      Genomes genomes = genomes(3, 2, "01", "0.4", "0.3", "0", 2, seed);
      int ancestor = Integer.parseInt(text(genomes, 0), 2);
      counts[
          4 * (Integer.parseInt(text(genomes, 1), 2) ^ ancestor)
              + (Integer.parseInt(text(genomes, 2), 2) ^ ancestor)]++;
    }
    double[] first = changes(1);
    double[] second = changes(2);
    Evidence.accept(
        "population: all outcomes of three genomes",
        Evidence.fit(
            counts,
            IntStream.range(0, 16)
                .mapToDouble(i -> first[i / 4] * (second[i % 4] + second[i % 4 ^ i / 4]) / 2)
                .toArray()));
  }

  /**
   * The law of the places at which a lineage differs from its parent, summed over the number of
   * events.
   */
  private static double[] changes(int lineage) {
    double total = 2 * 0.4 + 0.3 + lineage;
    double[] law = new double[4];
    double[] going = {1, 0, 0, 0};
    for (int events = 0; events < 100; events++) {
      double[] now = going;
      Arrays.setAll(law, i -> law[i] + now[i] * lineage / total);
      going =
          IntStream.range(0, 4)
              .mapToDouble(
                  i ->
                      (0.4 * (now[i ^ 1] + now[i ^ 2]) + 0.3 * Arrays.stream(now).sum() / 4)
                          / total)
              .toArray();
    }
    return law;
  }

  /**
   * One window in each block, so that they are independent. With so many places and letters,
   * repeated hits are too rare to show.
   */
  @Tag("evidence")
  @Test
  void theVariantsOfAWindowFollowEwenssFormula() {
    int blocks = Evidence.size(3000, 20_000);
    Genomes genomes =
        genomes(4, 1000L * blocks, "ACDEFGHIKLMNPQRSTVWY", "0.002", "0.2", "0", 1000, 1);
    List<String> partitions = List.of("[4]", "[1, 3]", "[2, 2]", "[1, 1, 2]", "[1, 1, 1, 1]");
    long[] counts = new long[partitions.size()];
    for (long block = 0; block < blocks; block++) {
      Span window = new Span(1000 * block + 300, 1000 * block + 800);
      counts[
          partitions.indexOf(
              IntStream.range(0, 4)
                  .mapToObj(i -> new String(genomes.stretch(i, window), US_ASCII))
                  .collect(Collectors.groupingBy(variant -> variant, Collectors.counting()))
                  .values()
                  .stream()
                  .sorted()
                  .toList()
                  .toString())]++;
    }
    double theta = 500 * 0.002 + 0.2;
    double[] law =
        DoubleStream.of(6, 8 * theta, 3 * theta, 6 * theta * theta, theta * theta * theta)
            .map(weight -> weight / ((theta + 1) * (theta + 2) * (theta + 3)))
            .toArray();
    Evidence.accept("population: Ewens's formula for four genomes", Evidence.fit(counts, law));
    assertThat(new WindowVariants(theta, 0, 0).spectrum(4)[2])
        .isCloseTo(2 * law[2] + law[3], within(1e-12));
  }

  /**
   * The events between two genomes at one place are geometric with the mean D, so over four letters
   * they differ with the chance D / (1 + 4D/3).
   */
  @Tag("evidence")
  @Test
  void twoGenomesDifferAtAboutTheDiversity() {
    int blocks = Evidence.size(20_000, 1_000_000);
    Genomes genomes = genomes(30, 100L * blocks, "ACGT", "0.02", "0", "0", 100, 1);
    String one = text(genomes, 7);
    String other = text(genomes, 29);
    double[] shares =
        IntStream.range(0, blocks)
            .mapToDouble(
                block ->
                    IntStream.range(100 * block, 100 * block + 100)
                            .filter(i -> one.charAt(i) != other.charAt(i))
                            .count()
                        / 100.0)
            .toArray();
    double mean = Arrays.stream(shares).sum() / blocks;
    double error =
        Math.sqrt(Arrays.stream(shares).map(share -> (share - mean) * (share - mean)).sum())
            / blocks;
    Evidence.accept(
        "population: the difference of two genomes",
        Evidence.normal((mean - 0.02 / (1 + 0.02 * 4 / 3)) / error));
  }

  @Test
  void theEndRepeatsTheRestAndMoreGenomesKeepTheFirst() {
    Genomes few = genomes(3, 1000, "ACGT", "0.01", "0.1", "0.25", 100, 1);
    String ancestor = text(few, 0);
    assertThat(ancestor.substring(0, 750))
        .isEqualTo(Pangenome.of(1, 1000, 0, 1).letters(0, 0, 750))
        .contains(
            ancestor.substring(750, 850), ancestor.substring(850, 950), ancestor.substring(950));
    assertThat(text(genomes(500, 1000, "ACGT", "0.010", "0.1", "0.25", 100, 1), 2))
        .isEqualTo(text(few, 2))
        .isNotEqualTo(ancestor);
  }

  @Test
  void theWorkFollowsTheStates() {
    SimulatedText text =
        new SimulatedText(
            genomes(2000, 50_000, "ACGT", "0.001", "0", "0", 4096, 1),
            new SequenceGraph(SequenceGraph.Kind.KMER, 31, 1, false, "ACGT"));
    long[] letters = {0};
    text.chunks().forEachRemaining(chunk -> letters[0] += chunk.length);
    assertThat(letters[0]).isBetween(50_000L, 2 * text.expectedEntries().orElseThrow());
  }

  /** These are released streams: add lines to the file, and change none. */
  @ParameterizedTest
  @CsvFileSource(resources = "/golden-populations.csv", delimiter = ';', numLinesToSkip = 1)
  void aSeedKeepsGivingItsGenomes(
      long length,
      String diversity,
      String accessory,
      String duplicated,
      int block,
      String slices) {
    Genomes genomes = genomes(1000, length, "ACGT", diversity, accessory, duplicated, block, 1);
    assertThat(
            LongStream.of(0, length - 30_000)
                .mapToObj(
                    from ->
                        Integer.toHexString(
                            new String(
                                    genomes.stretch(999, new Span(from, from + 30_000)), US_ASCII)
                                .hashCode()))
                .collect(Collectors.joining(" ")))
        .isEqualTo(slices);
  }
}
