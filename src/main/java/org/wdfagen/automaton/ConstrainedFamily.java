package org.wdfagen.automaton;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;

/**
 * A non-empty family of Wheeler DFAs in which each label has a fixed number of edges, and
 * optionally a fixed number of runs. A run is a maximal stretch of consecutive states that have an
 * out-edge with that label.
 *
 * <pre>{@code
 * ConstrainedFamily family = ConstrainedFamily.weighted(1000, 2000, 4, 3, 2, 1).withRuns(100);
 * SeededAutomaton automaton = SeededAutomaton.constrained(family, 42, Sampler.TUNED);
 * }</pre>
 */
public final class ConstrainedFamily implements Serializable {
  private static final long serialVersionUID = 1;
  private static final BigInteger ZIPF_SCALE = BigInteger.ONE.shiftLeft(256);
  private static final int MAX_EXPONENT = 64;

  private final Family family;
  private final long[] counts;
  private final long[] runs;

  private ConstrainedFamily(Family family, long[] counts, long[] runs) {
    this.family = family;
    this.counts = counts;
    this.runs = runs;
  }

  /**
   * Each label gets its share of the m edges, by largest remainder, with ties to the lower label.
   * Weights that sum to m are thus the counts themselves.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public static ConstrainedFamily weighted(long n, long m, long... weights) {
    refuseIf(
        Arrays.stream(weights).anyMatch(weight -> weight < 0),
        "a weight is negative: use weights above 0");
    return of(new Family(n, m, weights.length), j -> BigInteger.valueOf(weights[j]));
  }

  /**
   * The same with the weight {@code 1/(j+1)^exponent} for label j. If the exponent is not a whole
   * number, each weight is the double that {@link StrictMath#pow} gives.
   */
  public static ConstrainedFamily zipf(long n, long m, int sigma, double exponent) {
    refuseIf(
        !(exponent >= 0 && exponent <= MAX_EXPONENT),
        "the exponent of zipf is " + exponent + ": use 0 to " + MAX_EXPONENT);
    return of(
        new Family(n, m, sigma),
        j ->
            exponent == Math.rint(exponent)
                ? ZIPF_SCALE.divide(BigInteger.valueOf(j + 1L).pow((int) exponent))
                : new BigDecimal(
                        Math.scalb(StrictMath.pow(j + 1, -exponent), ZIPF_SCALE.getLowestSetBit()))
                    .toBigInteger());
  }

  /** The members of a family in which label j has a weight of any size. */
  @Internal
  public static ConstrainedFamily of(Family family, IntFunction<BigInteger> weight) {
    Apportionment rule = new Apportionment(family.sigma(), weight);
    long[] counts = rule.shares(family.m());
    OptionalInt wrong = Apportionment.firstInvalid(counts, j -> family.n());
    if (wrong.isPresent()) {
      throw new UsageException(
          "label %s would get %s of the %s edges, and a label can have 1 to n = %s: use %s"
              .formatted(
                  wrong.getAsInt(),
                  counts[wrong.getAsInt()],
                  family.m(),
                  family.n(),
                  advice("m", rule.validTotals(family.n() - 1, j -> family.n()))));
    }
    return new ConstrainedFamily(family, counts, new long[0]);
  }

  /**
   * The members with this many runs in all, shared among the labels in proportion to their counts,
   * by the same rule.
   *
   * @throws UsageException if a label would get no run, or more than fit
   */
  public ConstrainedFamily withRuns(long total) {
    Apportionment rule = new Apportionment(counts.length, j -> BigInteger.valueOf(counts[j]));
    IntToLongFunction most = j -> Math.min(counts[j], family.n() - counts[j] + 1);
    long[] shares = rule.shares(Math.max(0, total));
    OptionalInt wrong = Apportionment.firstInvalid(shares, most);
    if (wrong.isPresent()) {
      int label = wrong.getAsInt();
      throw new UsageException(
          "label %s would get %s of the %s runs, and its %s edges can form 1 to %s: use %s"
              .formatted(
                  label,
                  shares[label],
                  total,
                  counts[label],
                  most.applyAsLong(label),
                  advice("runs", rule.validTotals(counts.length, most))));
    }
    return new ConstrainedFamily(family, counts, shares);
  }

  /** The sizes that the members share. */
  public Family family() {
    return family;
  }

  /** The number of edges with each label. */
  public long[] counts() {
    return counts.clone();
  }

  /** The number of runs of each label, or an empty array if runs are left free. */
  public long[] runs() {
    return runs.clone();
  }

  private static String advice(String what, Optional<Span> valid) {
    return valid
        .map(range -> what + " from " + range.from() + " to " + (range.to() - 1))
        .orElse("weights that are closer to each other");
  }
}
