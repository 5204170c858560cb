package org.wdfagen.sequence.pangenome;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Labels;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.debruijn.InMemoryBuilder;
import org.wdfagen.util.text.Monitor;

/**
 * Simulated genomes with a common ancestor, and their automata, as {@code generate --model
 * pangenome} gives them. It is immutable. The automata are built in memory, and their labels are
 * the letters that occur, in order.
 */
public final class Pangenome {
  private final Genomes genomes;
  private final boolean bothStrands;

  private Pangenome(Genomes genomes, boolean bothStrands) {
    this.genomes = genomes;
    this.bothStrands = bothStrands;
  }

  /**
   * Genomes over A, C, G and T, with round({@code mutationRate}·{@code length}) substitutions each.
   *
   * @throws org.wdfagen.automaton.UsageException if a value is out of range
   */
  public static Pangenome of(int genomes, long length, double mutationRate, long seed) {
    return of(genomes, length, mutationRate, seed, "ACGT", 1, 1, 1, 1);
  }

  /**
   * The same over some ascending ASCII letters, which the ancestor has in proportion to their
   * weights.
   */
  public static Pangenome of(
      int genomes, long length, double mutationRate, long seed, String letters, long... weights) {
    refuseIf(
        !Double.isFinite(mutationRate), "the mutation rate is " + mutationRate + ": use 0 to 1");
    LetterCodes.of(
        new SequenceGraph(
            SequenceGraph.Kind.TRIE,
            0,
            1,
            false,
            String.join("", Labels.ofCharacters(letters).text())));
    return new Pangenome(
        new Genomes(
            genomes,
            length,
            BigDecimal.valueOf(mutationRate),
            letters,
            Arrays.stream(weights).mapToObj(BigInteger::valueOf).toList(),
            seed,
            Sampler.TUNED),
        false);
  }

  /** The same genomes, whose automata also have the reverse complements. */
  public Pangenome withBothStrands() {
    return new Pangenome(genomes, true);
  }

  /** The letters {@code from..to-1} of a genome. */
  public String letters(int genome, long from, long to) {
    Objects.checkFromToIndex(from, to, genomes.length());
    return new String(
        genomes.stretch(Objects.checkIndex(genome, genomes.count()), new Span(from, to)), US_ASCII);
  }

  /** The de Bruijn automaton whose states are the k-mers. */
  public WheelerAutomaton deBruijn(int k) {
    return build(SequenceGraph.Kind.KMER, k, 1);
  }

  /** The graph whose edges are the k-mers that occur at least {@code minCount} times. */
  public WheelerAutomaton kmerSet(int k, int minCount) {
    return build(SequenceGraph.Kind.KMER_SET, k, minCount);
  }

  /** The trie of the genomes. */
  public WheelerAutomaton trie() {
    return build(SequenceGraph.Kind.TRIE, 0, 1);
  }

  private WheelerAutomaton build(SequenceGraph.Kind kind, int k, int minCount) {
    SimulatedText text =
        new SimulatedText(
            genomes, SequenceGraph.of(kind, k, minCount, bothStrands, genomes.letters()));
    return (WheelerAutomaton) new InMemoryBuilder(text, sizes -> 0).build(Monitor.SILENT).edges();
  }

  /**
   * The same seed's genomes if they share variants, so that two differ at about this share of their
   * places.
   */
  public Pangenome withDiversity(double diversity) {
    Population old = genomes.lineages().population();
    return in(
        new Population(decimal(diversity), old.accessory(), old.duplicated(), old.blockLength()));
  }

  /** The same if whole blocks are replaced, so that two genomes differ in A/(1+A) of them. */
  public Pangenome withAccessory(double accessory) {
    Population old = genomes.lineages().population();
    return in(
        new Population(old.diversity(), decimal(accessory), old.duplicated(), old.blockLength()));
  }

  /**
   * The same if this share of the ancestor repeats the rest. Set any shorter block length first.
   */
  public Pangenome withDuplicated(double share) {
    Population old = genomes.lineages().population();
    return in(new Population(old.diversity(), old.accessory(), decimal(share), old.blockLength()));
  }

  /** The same with another number of places that are inherited together than 4,096. */
  public Pangenome withBlockLength(int length) {
    Population old = genomes.lineages().population();
    return in(new Population(old.diversity(), old.accessory(), old.duplicated(), length));
  }

  private Pangenome in(Population population) {
    return new Pangenome(genomes.in(population), bothStrands);
  }

  private static BigDecimal decimal(double value) {
    refuseIf(
        !Double.isFinite(value),
        "a setting of the pangenome is " + value + ": use a finite number");
    return BigDecimal.valueOf(value);
  }
}
