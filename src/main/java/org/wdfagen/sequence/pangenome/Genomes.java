package org.wdfagen.sequence.pangenome;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/**
 * The law of a simulated pangenome. An ancestor has independent letters. Each genome is the
 * ancestor with a fixed number of substitutions, at a uniform subset of places, each to a uniform
 * other letter. Any stretch of any genome is computed alone.
 */
@Internal
public final class Genomes implements Serializable {
  public static final long MAX_GENOMES = 1 << 20;
  public static final long MAX_LENGTH = 1L << 40;

  private static final long serialVersionUID = 1;

  /** The letters of the ancestor that one stream gives. It is part of what a seed means. */
  private static final int BLOCK = 1 << 12;

  private final int count;
  private final long length;
  private final BigDecimal rate;
  private final long substitutions;
  private final String letters;

  /** The sum of the weights up to each letter. */
  private final long[] limits;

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
    this.letters = letters;
    this.sampler = sampler;
    substitutions =
        rate.multiply(BigDecimal.valueOf(length))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    // Weights in the same proportion give the same letters.
    BigInteger divisor = weights.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    limits =
        weights.stream().mapToLong(weight -> weight.divide(divisor).longValueExact()).toArray();
    Arrays.parallelPrefix(limits, Long::sum);
    key = Key.of(seed, length, letters.length(), 0);
  }

  /** Refuses values that give no genomes. */
  public static void check(
      long count, long length, BigDecimal rate, int sigma, List<BigInteger> weights) {
    refuseIf(
        count < 1 || count > MAX_GENOMES, "the number of genomes is " + count + ": use 1 to 2^20");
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

  public int count() {
    return count;
  }

  public long length() {
    return length;
  }

  BigDecimal rate() {
    return rate;
  }

  String letters() {
    return letters;
  }

  /** A stretch of a genome, in ASCII. */
  public byte[] stretch(int genome, Span places) {
    byte[] text = ancestor(places);
    mutate(genome, mutations(genome, places, new TreeCursor()), text, places.from());
    return text;
  }

  byte[] ancestor(Span places) {
    byte[] text = new byte[Math.toIntExact(places.size())];
    byte[] names = letters.getBytes(US_ASCII);
    for (long block = places.from() / BLOCK; block * BLOCK < places.to(); block++) {
      RandomStream random = key.stream(Purpose.ANCESTOR.id(), block, 0, 0);
      for (long at = block * BLOCK; at < Math.min(places.to(), (block + 1) * BLOCK); at++) {
        long drawn = random.below(limits[limits.length - 1]);
        // Counting has no branch to mispredict.
        int letter = 0;
        for (long limit : limits) {
          letter += (int) ((limit - 1 - drawn) >>> 63);
        }
        if (at >= places.from()) {
          text[(int) (at - places.from())] = names[letter];
        }
      }
    }
    return text;
  }

  /** The places in a stretch at which a genome differs from the ancestor, ascending. */
  long[] mutations(int genome, Span places, TreeCursor cursor) {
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
   * Applies a genome's substitutions to a stretch of the ancestor that starts at {@code origin}.
   */
  void mutate(int genome, long[] mutations, byte[] text, long origin) {
    for (long place : mutations) {
      int at = (int) (place - origin);
      long shift =
          1 + key.stream(Purpose.SUBSTITUTIONS.id(), genome, place, 0).below(letters.length() - 1L);
      text[at] =
          (byte) letters.charAt((int) ((letters.indexOf(text[at]) + shift) % letters.length()));
    }
  }
}
