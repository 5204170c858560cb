package org.wdfagen.analysis.count;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.nfa.BoundedNfaFamily;
import org.wdfagen.automaton.nfa.NfaFamily;
import org.wdfagen.bits.Span;
import org.wdfagen.random.LogGamma;

/**
 * The sizes of families of Wheeler NFAs: the sum of {@code |O(n,d,σ)| · C(m-1, d-1) · C(d-σ,
 * m-n+1)} over the numbers d of distinct pairs. A limit on the fan-out leaves only some of the
 * {@code C(m-1, d-1)} vectors R.
 */
public final class NfaCounts {
  /** More terms than this cannot be afforded, however small they are. */
  private static final double MAX_TERMS = 1e6;

  private NfaCounts() {}

  /** A family, with its numbers of pairs, and its limit on the fan-out or 0. */
  public record Members(Sizes sizes, Span pairs, int maxFanOut) {
    public static Members of(NfaFamily family) {
      return new Members(family.sizes(), family.pairs(), 0);
    }

    public static Members of(BoundedNfaFamily family) {
      return family
          .withoutLimit()
          .map(Members::of)
          .orElseGet(
              () ->
                  new Members(
                      new Sizes(family.n(), family.m(), family.sigma(), false),
                      family.pairs(),
                      (int) family.maxFanOut()));
    }

    long n() {
      return sizes.n();
    }

    long m() {
      return sizes.m();
    }

    int sigma() {
      return sizes.sigma();
    }
  }

  /** The base-2 logarithm of a family's size. */
  public static double log2(Members family) {
    long n = family.n();
    long m = family.m();
    int sigma = family.sigma();
    return LogSums.sum(
            family.pairs().from(),
            family.pairs().to() - 1,
            d ->
                LogCounts.matrices(n, d, sigma)
                    + (family.maxFanOut == 0
                        ? LogGamma.logChoose(m - 1, d - 1)
                        : LogCounts.compositions(m, d, family.maxFanOut))
                    + LogGamma.logChoose(d - sigma, m - n + 1))
        / DfaCounts.LN_2;
  }

  /** The same, summed over the families with some numbers of edges. */
  public static double log2(Span edges, LongFunction<Members> families) {
    return LogSums.sum(edges.from(), edges.to() - 1, m -> log2(families.apply(m)) * DfaCounts.LN_2)
        / DfaCounts.LN_2;
  }

  /** That sum, whose logarithm is {@code bits}, if it can be had in a few seconds. */
  public static Optional<BigInteger> exact(
      Span edges, LongFunction<Members> families, double bits) {
    if ((double) edges.size() * (double) families.apply(edges.from()).pairs().size() > MAX_TERMS) {
      return Optional.empty();
    }
    Map<Long, ExactCounts.Job> jobs = new HashMap<>();
    double seconds = 0;
    List<Members> all = LongStream.range(edges.from(), edges.to()).mapToObj(families).toList();
    for (Members family : all) {
      double repeats =
          family.maxFanOut == 0 ? 0 : (double) (family.m() - family.pairs().from()) / 2;
      seconds += (double) family.pairs().size() * repeats * ExactCounts.scaleSeconds(bits / 2);
      // Each term takes two binomials and two products.
      double factors =
          (double)
              (Math.min(family.m() - family.pairs().from(), family.pairs().to())
                  + Math.min(family.m() - family.n() + 1, family.n()));
      seconds +=
          (double) family.pairs().size()
              * (4 * ExactCounts.productSeconds(bits) + factors * ExactCounts.SECONDS_PER_STEP);
      LongStream.range(family.pairs().from(), family.pairs().to())
          .forEach(
              d ->
                  jobs.computeIfAbsent(
                      d, pairs -> ExactCounts.matrices(family.n(), pairs, family.sigma(), bits)));
    }
    Map<Long, BigInteger> known = new HashMap<>();
    LongFunction<BigInteger> matrices =
        d -> known.computeIfAbsent(d, pairs -> requireNonNull(jobs.get(pairs)).count().get());
    return ExactCounts.ifAffordable(
        seconds + jobs.values().stream().mapToDouble(ExactCounts.Job::seconds).sum(),
        bits,
        () ->
            all.stream()
                .map(family -> sum(family, matrices))
                .reduce(BigInteger.ZERO, BigInteger::add));
  }

  private static BigInteger sum(Members family, LongFunction<BigInteger> matrices) {
    return LongStream.range(family.pairs().from(), family.pairs().to())
        .mapToObj(
            d ->
                matrices
                    .apply(d)
                    .multiply(
                        ExactCounts.compositions(
                            family.m(), d, family.maxFanOut == 0 ? family.m() : family.maxFanOut))
                    .multiply(ExactCounts.choose(d - family.sigma(), family.m() - family.n() + 1)))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
