package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.debruijn.InMemoryBuilder;
import org.wdfagen.sequence.pangenome.ExpectedKmers;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.sequence.pangenome.Population;
import org.wdfagen.sequence.pangenome.SimulatedText;
import org.wdfagen.util.text.Numbers;

/** The automaton of genomes that descend from a random ancestor. */
public record PangenomeModel() implements SequenceModel {
  public static final Setting<Long> GENOMES =
      Setting.count("genomes", "G", "The number of genomes of a pangenome.");
  public static final Setting<Long> LENGTH =
      Setting.count("genome-length", "L", "The length of each genome of a pangenome.");
  public static final Setting<BigDecimal> RATE =
      new Setting<>(
          "mutation-rate",
          List.of(),
          Setting.Type.SHARE,
          "R",
          "The share of each genome's letters that are substitutions of its own.",
          Numbers::share);
  public static final Setting<BigDecimal> DIVERSITY =
      new Setting<>(
          "diversity",
          List.of(),
          Setting.Type.SHARE,
          "D",
          "About the share of places at which two genomes differ by shared variants (default: 0).",
          Numbers::share);
  public static final Setting<BigDecimal> ACCESSORY =
      new Setting<>(
          "accessory",
          List.of(),
          Setting.Type.SHARE,
          "A",
          "Two genomes have unrelated letters in A/(1+A) of their blocks (default: 0).",
          Numbers::decimal);
  public static final Setting<BigDecimal> DUPLICATED =
      new Setting<>(
          "duplicated",
          List.of(),
          Setting.Type.SHARE,
          "S",
          "The share of the ancestor that repeats the rest of it (default: 0).",
          Numbers::share);
  public static final Setting<Long> BLOCK_LENGTH =
      Setting.count(
          "block-length",
          "B",
          "The letters of a genome that are inherited together (default: 4096).");

  private static final long DEFAULT_K = 31;

  /** Zipf's weights are rounded down to multiples of 2^-48. */
  private static final int ZIPF_BITS = 48;

  @Override
  public String name() {
    return "pangenome";
  }

  @Override
  public String noun() {
    return "pangenome";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.of(
            List.<Setting<?>>of(
                GENOMES, LENGTH, RATE, DIVERSITY, ACCESSORY, DUPLICATED, BLOCK_LENGTH),
            SequenceSettings.ALL,
            List.<Setting<?>>of(LabelConstraints.WEIGHTS))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Setting<?>> required(Settings given) {
    return Stream.of(DIVERSITY, ACCESSORY, DUPLICATED).anyMatch(given::has)
        ? List.of(GENOMES, LENGTH)
        : List.of(GENOMES, LENGTH, RATE);
  }

  /** The expected k-mers of some settings, which need no length. */
  public static ExpectedKmers expected(Settings own, int sigma) {
    return new ExpectedKmers(value(own, GENOMES), rate(own).doubleValue(), sigma, population(own));
  }

  public static Population population(Settings own) {
    return new Population(
        own.get(DIVERSITY).orElse(BigDecimal.ZERO),
        own.get(ACCESSORY).orElse(BigDecimal.ZERO),
        own.get(DUPLICATED).orElse(BigDecimal.ZERO),
        own.get(BLOCK_LENGTH).orElse(Population.NONE.blockLength()));
  }

  /** The automaton that some settings ask for, or the default one. */
  public static SequenceGraph graph(Settings own, int sigma) {
    return graph(withKind(own, sigma), Labels.NUMBERS);
  }

  private static Settings withKind(Settings own, int sigma) {
    return SequenceSettings.chooseGraph(own)
        ? own
        : own.with(
            SequenceSettings.KMER,
            Math.min(DEFAULT_K, SequenceGraph.MAX_KMER_BITS / SequenceGraph.bitsPerLetter(sigma)));
  }

  private static BigDecimal rate(Settings own) {
    return own.get(RATE).orElse(BigDecimal.ZERO);
  }

  @Override
  public Labels defaultLabels() {
    return Labels.ofCharacters("ACGT");
  }

  @Override
  public OptionalLong impliedSigma(Settings settings) {
    return LabelConstraints.impliedSigma(settings);
  }

  @Override
  public boolean guarantees(Trait trait, Settings settings) {
    return trait != Trait.CONNECTED || !settings.has(SequenceSettings.KMER_SET);
  }

  @Override
  public Parameters parameters(Settings own, int sigma) {
    Settings all =
        withKind(own, sigma).without(SequenceSettings.ONE_STRAND).only(Models.settings());
    check(all, sigma);

    return new Parameters(
        this, expected(all, sigma).sizes(graph(all, Labels.NUMBERS), value(all, LENGTH)), all);
  }

  @Override
  public void check(Parameters family) {
    check(family.settings(), family.sizes().sigma());
  }

  @Override
  public long bytes(Parameters family) {
    return InMemoryBuilder.bytes(
        graph(family.settings(), Labels.NUMBERS),
        SequenceGraph.bitsPerLetter(family.sizes().sigma()),
        family.sizes().m());
  }

  @Override
  public SimulatedText simulate(Parameters family, Labels labels, long seed, Sampler sampler) {
    Settings own = family.settings();
    SequenceGraph graph = graph(own, labels);
    return new SimulatedText(
        new Genomes(
                value(own, GENOMES),
                value(own, LENGTH),
                rate(own),
                graph.letters(),
                weights(own, family.sizes().sigma()),
                seed,
                sampler)
            .in(population(own)),
        graph);
  }

  private static void check(Settings own, int sigma) {
    Genomes.check(value(own, GENOMES), value(own, LENGTH), rate(own), sigma, weights(own, sigma));
    population(own).check(value(own, LENGTH), sigma);
    SequenceGraph graph = graph(own, Labels.NUMBERS);
    refuseIf(
        graph.kind() == SequenceGraph.Kind.KMER_SET && graph.k() > value(own, LENGTH),
        "the genomes are shorter than K, so they have no K-mer: raise their length");
  }

  private static List<BigInteger> weights(Settings own, int sigma) {
    LabelConstraints.Weights given =
        own.get(LabelConstraints.WEIGHTS).orElse(new LabelConstraints.Weights(List.of(), 0));
    return !given.listed().isEmpty()
        ? given.listed()
        : IntStream.rangeClosed(1, sigma)
            .mapToObj(
                rank ->
                    BigInteger.valueOf(
                        (long) Math.scalb(StrictMath.pow(rank, -given.exponent()), ZIPF_BITS)))
            .toList();
  }

  private static SequenceGraph graph(Settings own, Labels labels) {
    return SequenceSettings.graph(own, labels)
        .orElseThrow(
            () ->
                new UsageException("the kind of automaton is missing: add kmer, kmer-set or trie"));
  }

  private static <T> T value(Settings own, Setting<T> setting) {
    return own.get(setting)
        .orElseThrow(() -> new UsageException(setting.key() + " is missing: add it"));
  }
}
