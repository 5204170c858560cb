package org.wdfagen.automaton;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.matrix.Apportionment;
import org.wdfagen.automaton.matrix.FirstLabels;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.bits.Span;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;

/**
 * A non-empty family of Wheeler DFAs in which each label has a fixed number of edges, and
 * optionally a fixed number of runs or of dead ends. A run is a maximal stretch of consecutive
 * states that have an out-edge with that label. A dead end is a state with no out-edge.
 *
 * <pre>{@code
 * ConstrainedFamily family = ConstrainedFamily.weighted(1000, 2000, 4, 3, 2, 1).withRuns(100);
 * SeededAutomaton automaton = SeededAutomaton.constrained(family, 42, Sampler.TUNED);
 * }</pre>
 */
public final class ConstrainedFamily implements Serializable {
  private static final long serialVersionUID = 1;

  /** The largest alphabet of a family with a fixed number of dead ends. */
  public static final int MAX_SIGMA_WITH_DEAD_ENDS = FirstLabels.MAX_SIGMA;

  private static final BigInteger ZIPF_SCALE = BigInteger.ONE.shiftLeft(256);
  private static final int MAX_EXPONENT = 64;
  private static final String RUNS_AND_DEAD_ENDS =
      "runs and dead ends cannot both be fixed: drop one of them";

  private final Family family;
  private final long[] counts;
  private final long[] runs;

  /** Null if they are free. */
  private final @Nullable Long deadEnds;

  private ConstrainedFamily(Family family, long[] counts, long[] runs, @Nullable Long deadEnds) {
    this.deadEnds = deadEnds;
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
    refuseIf(
        IntStream.range(0, family.sigma()).allMatch(j -> weight.apply(j).signum() == 0),
        "all weights are 0: give each label a weight above 0");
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
    return new ConstrainedFamily(family, counts, new long[0], null);
  }

  /**
   * The members with this many runs in all, shared among the labels in proportion to their counts,
   * by the same rule.
   *
   * @throws UsageException if a label would get no run, or more than fit, or if dead ends are fixed
   */
  public ConstrainedFamily withRuns(long total) {
    refuseIf(deadEnds != null, RUNS_AND_DEAD_ENDS);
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
    return new ConstrainedFamily(family, counts, shares, null);
  }

  /**
   * The members in which exactly this many states have no out-edge. In a trie those are the leaves.
   *
   * @throws UsageException if there is no such member, if runs are fixed, or if σ exceeds {@link
   *     #MAX_SIGMA_WITH_DEAD_ENDS}
   */
  public ConstrainedFamily withDeadEnds(long states) {
    refuseIf(runs.length > 0, RUNS_AND_DEAD_ENDS);
    refuseIf(
        counts.length > MAX_SIGMA_WITH_DEAD_ENDS,
        "dead ends can be fixed for at most %s labels, and there are %s: use fewer labels"
            .formatted(MAX_SIGMA_WITH_DEAD_ENDS, counts.length));
    Span valid = validDeadEnds();
    refuseIf(
        states < valid.from() || states >= valid.to(),
        "no automaton with %s and these label counts has %s dead ends: use dead-ends from %s to %s"
            .formatted(family, states, valid.from(), valid.to() - 1));
    return new ConstrainedFamily(family, counts, runs, states);
  }

  /**
   * The numbers of dead ends that some member has. The other states must hold the commonest label,
   * and have an edge each.
   */
  @Internal
  public Span validDeadEnds() {
    return new Span(
        Math.max(0, family.n() - family.m()),
        family.n() - Arrays.stream(counts).max().orElseThrow() + 1);
  }

  /** Refuses at once a family that can be counted, but not drawn from. */
  @Internal
  public void checkDrawable() {
    if (deadEnds != null) {
      long rows = family.n() - deadEnds;
      FirstLabels.leastDrawableEdges(counts, rows)
          .ifPresent(
              least -> {
                throw new UsageException(
                    "with %s states that have an out-edge, m = %s is too close to that number to be drawn: use m ≥ %s, or more dead ends"
                        .formatted(rows, family.m(), least));
              });
    }
  }

  /** The sampler of the members under a key. */
  @Internal
  public SplitTreeSampler sampler(Key key, Shuffler shuffler) {
    checkDrawable();
    return SplitTreeSampler.constrained(key, shuffler, family.n(), counts(), runs(), deadEnds());
  }

  /**
   * The label counts that sum to m and come nearest to some weights, with 1 to {@code most} edges
   * for each label.
   */
  @Internal
  public static long[] nearestCounts(long[] weights, long m, long most) {
    long[] counts = new long[weights.length];
    for (long missing = m; missing != 0; missing = m - Arrays.stream(counts).sum()) {
      int sign = Long.signum(missing);
      long[] shares =
          new Apportionment(
                  counts.length,
                  j -> BigInteger.valueOf(counts[j] == (sign > 0 ? most : 1) ? 0 : weights[j]))
              .shares(Math.abs(missing));
      Arrays.setAll(counts, j -> Math.max(1, Math.min(most, counts[j] + sign * shares[j])));
    }
    return counts;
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

  /** The number of states with no out-edge, unless that is left free. */
  public OptionalLong deadEnds() {
    return deadEnds == null ? OptionalLong.empty() : OptionalLong.of(deadEnds);
  }

  private static String advice(String what, Optional<Span> valid) {
    return valid
        .map(range -> what + " from " + range.from() + " to " + (range.to() - 1))
        .orElse("weights that are closer to each other");
  }
}
