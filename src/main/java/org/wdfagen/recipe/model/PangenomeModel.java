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
import org.wdfagen.sequence.build.HeapBuilder;
import org.wdfagen.sequence.pangenome.ExpectedKmers;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.sequence.pangenome.SimulatedText;
import org.wdfagen.util.text.Numbers;

/** The automaton of mutated copies of a random ancestor. */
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
          "The share of each genome's letters that differ from the ancestor's.",
          Numbers::share);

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
            required(), SequenceSettings.ALL, List.<Setting<?>>of(LabelConstraints.WEIGHTS))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public List<Setting<?>> required() {
    return List.of(GENOMES, LENGTH, RATE);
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
        (SequenceSettings.chooseGraph(own) ? own : own.with(SequenceSettings.KMER, DEFAULT_K))
            .without(SequenceSettings.ONE_STRAND)
            .only(Models.settings());
    check(all, sigma);
    ExpectedKmers expected =
        new ExpectedKmers(value(all, GENOMES), value(all, RATE).doubleValue(), sigma);
    return new Parameters(
        this, expected.sizes(graph(all, Labels.NUMBERS), value(all, LENGTH)), all);
  }

  @Override
  public void check(Parameters family) {
    check(family.settings(), family.sizes().sigma());
  }

  @Override
  public long bytes(Parameters family) {
    return HeapBuilder.bytes(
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
            value(own, RATE),
            graph.letters(),
            weights(own, family.sizes().sigma()),
            seed,
            sampler),
        graph);
  }

  private static void check(Settings own, int sigma) {
    Genomes.check(
        value(own, GENOMES), value(own, LENGTH), value(own, RATE), sigma, weights(own, sigma));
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
