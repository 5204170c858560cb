package org.wdfagen.analysis.count;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.Family;
import org.wdfagen.random.LogGamma;

/**
 * The sizes of families with fixed label counts. Each is a product of binomials: one for W, and one
 * or two for each column of O. With dead ends, {@link CoverCounts} replaces those of the columns.
 */
public final class ConstrainedCounts {
  private record Choice(long from, long size) {}

  private ConstrainedCounts() {}

  /** The base-2 logarithm of a family's size. */
  public static double log2(ConstrainedFamily family) {
    double covers =
        family.deadEnds().isEmpty() ? 0 : CoverCounts.log(family.counts(), liveRows(family));
    return (covers
            + choices(family)
                .mapToDouble(choice -> LogGamma.logChoose(choice.from, choice.size))
                .sum())
        / DfaCounts.LN_2;
  }

  /** The sum of the sizes of some families, if it can be had in a few seconds. */
  public static Optional<BigInteger> exact(List<ConstrainedFamily> families) {
    double seconds = 0;
    double mostBits = 0;
    for (ConstrainedFamily family : families) {
      double bits = log2(family);
      mostBits = Math.max(mostBits, bits);
      seconds +=
          covers(family).seconds()
              + 2 * ExactCounts.productSeconds(bits)
              + ExactCounts.SECONDS_PER_STEP
                  * choices(family)
                      .mapToDouble(choice -> 1.0 + Math.min(choice.size, choice.from - choice.size))
                      .sum();
    }
    return ExactCounts.ifAffordable(
        seconds,
        mostBits,
        () ->
            families.stream()
                .map(
                    family ->
                        product(choices(family).toList()).multiply(covers(family).count().get()))
                .reduce(BigInteger.ZERO, BigInteger::add));
  }

  private static ExactCounts.Job covers(ConstrainedFamily family) {
    return family.deadEnds().isEmpty()
        ? new ExactCounts.Job(0, () -> BigInteger.ONE)
        : CoverCounts.exact(family.counts(), liveRows(family));
  }

  private static long liveRows(ConstrainedFamily family) {
    return family.family().n() - family.deadEnds().orElseThrow();
  }

  private static BigInteger product(List<Choice> choices) {
    int half = choices.size() / 2;
    return half == 0
        ? ExactCounts.choose(choices.get(0).from, choices.get(0).size)
        : product(choices.subList(0, half))
            .multiply(product(choices.subList(half, choices.size())));
  }

  private static Stream<Choice> choices(ConstrainedFamily constrained) {
    Family family = constrained.family();
    long n = family.n();
    long[] counts = constrained.counts();
    long[] runs = constrained.runs();
    return Stream.concat(
        Stream.of(new Choice(family.m() - family.sigma(), n - family.sigma() - 1)),
        constrained.deadEnds().isPresent()
            ? Stream.of(new Choice(n, liveRows(constrained)))
            : IntStream.range(0, counts.length)
                .boxed()
                .flatMap(
                    j ->
                        runs.length == 0
                            ? Stream.of(new Choice(n, counts[j]))
                            : Stream.of(
                                new Choice(counts[j] - 1, runs[j] - 1),
                                new Choice(n - counts[j] + 1, runs[j]))));
  }
}
