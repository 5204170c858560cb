package org.wdfagen.sequence.pangenome;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/**
 * The law of a simulated pangenome. An ancestor has independent letters. Each genome is one of its
 * {@link Lineages} with a fixed number of substitutions, at a uniform subset of places, each to a
 * uniform other letter. Any stretch of any genome is computed alone.
 */
@Internal
public final class Genomes implements Serializable {
  public static final long MAX_GENOMES = 1 << 20;
  public static final long MAX_LENGTH = 1L << 40;

  private static final long serialVersionUID = 1;

  /** The letters of the ancestor that one stream gives. It is part of what a seed means. */
  private static final int BLOCK = 1 << 12;

  private static final long MAX_KEPT_LENGTH = 1 << 24;

  /**
   * The most memory for the places of substitutions, and what each genome adds to those, in 64-bit
   * words.
   */
  private static final long MAX_KEPT_WORDS = 1 << 20;

  private static final long WORDS_OF_AN_ENTRY = 10;

  private final int count;
  private final long length;
  private final BigDecimal rate;
  private final long substitutions;
  private final LetterLaw law;
  private final Lineages lineages;

  private final Key key;
  private final Sampler sampler;

  /**
   * Genomes with round({@code rate}·{@code length}) substitutions each, whose ancestor has each
   * letter in proportion to its weight.
   */
  public Genomes(
      long count,
      long length,
      BigDecimal rate,
      String letters,
      List<BigInteger> weights,
      long seed,
      Sampler sampler) {
    check(count, length, rate, letters.length(), weights);
    this.count = (int) count;
    this.length = length;
    this.rate = rate;

    this.sampler = sampler;
    substitutions = rounded(rate, length);
    law = new LetterLaw(letters, weights);
    key = Key.of(seed, length, letters.length(), 0);
    lineages = new Lineages(Population.NONE, length, law, key);
  }

  private Genomes(Genomes other, Population population) {
    count = other.count;
    length = other.length;
    rate = other.rate;
    sampler = other.sampler;
    substitutions = other.substitutions;
    law = other.law;
    key = other.key;
    lineages = new Lineages(population, length, law, key);
  }

  /** The genomes of the same seed in a population. */
  public Genomes in(Population population) {
    population.check(length, letters().length());
    return new Genomes(this, population);
  }

  static long rounded(BigDecimal share, long length) {
    return share
        .multiply(BigDecimal.valueOf(length))
        .setScale(0, RoundingMode.HALF_UP)
        .longValueExact();
  }

  /** Refuses values that give no genomes. */
  public static void check(
      long count, long length, BigDecimal rate, int sigma, List<BigInteger> weights) {
    checkCount(count);
    refuseIf(
        length < 1 || length > MAX_LENGTH,
        "the length of a genome is " + length + ": use 1 to 2^40");
    refuseIf(
        rate.signum() < 0 || rate.compareTo(BigDecimal.ONE) > 0,
        "the mutation rate is " + rate + ": use 0 to 1");
    refuseIf(
        sigma == 1 && rate.signum() > 0,
        "a substitution needs another letter: use two or more labels, or a mutation rate of 0");
    refuseIf(
        weights.size() != sigma,
        "there are "
            + weights.size()
            + " weights for "
            + sigma
            + " labels: give one weight for each label");
    BigInteger total = weights.stream().reduce(BigInteger.ZERO, BigInteger::add);
    refuseIf(
        total.signum() == 0
            || total.bitLength() > 62
            || weights.stream().anyMatch(weight -> weight.signum() < 0),
        "the weights sum to "
            + total
            + ": use numbers from 0 up, with a sum from 1 to 2^62 when they are scaled to whole"
            + " numbers");
  }

  public static void checkCount(long count) {
    refuseIf(
        count < 1 || count > MAX_GENOMES, "the number of genomes is " + count + ": use 1 to 2^20");
  }

  public int count() {
    return count;
  }

  public long length() {
    return length;
  }

  Lineages lineages() {
    return lineages;
  }

  ExpectedKmers expected() {
    return new ExpectedKmers(count, rate.doubleValue(), letters().length(), lineages.population());
  }

  String letters() {
    return law.letters();
  }

  /** A stretch of a genome, in ASCII. */
  public byte[] stretch(int genome, Span places) {
    return descend(genome, places, ancestor(places), mutations(genome, places, new TreeCursor()));
  }

  /**
   * The same for a reader of many stretches, on any threads. Drawing the ancestor and finding the
   * substitutions are most of the work, so each is done once if the result is small.
   */
  public BiFunction<Integer, Span, byte[]> stretches() {
    Span all = new Span(0, length);
    byte[] whole = length > MAX_KEPT_LENGTH ? null : ancestor(all);
    Map<Integer, long[]> kept = new ConcurrentHashMap<>();
    return (genome, places) ->
        descend(
            genome,
            places,
            whole == null
                ? ancestor(places)
                : Arrays.copyOfRange(whole, (int) places.from(), (int) places.to()),
            substitutions == 0 || substitutions + WORDS_OF_AN_ENTRY > MAX_KEPT_WORDS / count
                ? mutations(genome, places, new TreeCursor())
                : within(
                    kept.computeIfAbsent(genome, any -> mutations(genome, all, new TreeCursor())),
                    places));
  }

  /** Those of some ascending places that lie in a stretch. */
  static long[] within(long[] ascending, Span places) {
    return Arrays.copyOfRange(
        ascending,
        (int) Search.first(0, ascending.length, i -> ascending[(int) i] >= places.from()),
        (int) Search.first(0, ascending.length, i -> ascending[(int) i] >= places.to()));
  }

  private byte[] descend(int genome, Span places, byte[] text, long[] mutations) {
    lineages.descend(genome, places, text);
    mutate(genome, mutations, text, places.from());
    return text;
  }

  /** Each piece of its duplicated end is a copy of a uniform stretch of the rest. */
  byte[] ancestor(Span places) {
    byte[] text = new byte[Math.toIntExact(places.size())];
    long own = length - lineages.population().copiedLetters(length);
    long pieceLength = lineages.population().blockLength();
    fill(new Span(Math.min(own, places.from()), Math.min(own, places.to())), text, places.from());
    for (long at = Math.max(own, places.from()); at < places.to(); ) {
      long first = at - (at - own) % pieceLength;
      long end = Math.min(length, first + pieceLength);
      long back =
          first - key.stream(Purpose.DUPLICATIONS.id(), first, 0, 0).below(own - (end - first) + 1);
      fill(new Span(at, Math.min(end, places.to())).relativeTo(back), text, places.from() - back);
      at = end;
    }
    return text;
  }

  private void fill(Span places, byte[] text, long origin) {
    for (long first = places.from() / BLOCK * BLOCK;
        !places.isEmpty() && first < places.to();
        first += BLOCK) {
      law.fill(
          key.stream(Purpose.ANCESTOR.id(), first / BLOCK, 0, 0),
          first,
          places.intersect(new Span(first, first + BLOCK)),
          text,
          origin);
    }
  }

  /** The places in a stretch at which a genome differs from its lineage, ascending. */
  long[] mutations(int genome, Span places, TreeCursor cursor) {
    if (substitutions == 0) {
      return new long[0];
    }
    SplitTree tree =
        new SplitTree(
            key, Purpose.MUTATION_PLACES.id(), genome, length, substitutions, sampler.shuffler());
    long first = tree.rank(places.from());
    long[] found = new long[(int) (tree.rank(places.to()) - first)];
    if (found.length > 0) {
      cursor.seekOne(tree, first);
      cursor.readOnes(found, 0, found.length);
    }
    return found;
  }

  /**
   * Applies a genome's own substitutions to a stretch of its lineage that starts at {@code origin}.
   */
  void mutate(int genome, long[] mutations, byte[] text, long origin) {
    for (long place : mutations) {
      law.shift(
          text,
          (int) (place - origin),
          law.drawShift(key.stream(Purpose.SUBSTITUTIONS.id(), genome, place, 0)));
    }
  }
}
