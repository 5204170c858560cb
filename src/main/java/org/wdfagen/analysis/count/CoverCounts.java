package org.wdfagen.analysis.count;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.wdfagen.automaton.matrix.RowPool;
import org.wdfagen.random.LogGamma;

/** Counts the bit matrices with k rows, given column counts, and no empty row. */
final class CoverCounts {
  /**
   * Sums leave out what lies further from their peak than this many deviations and this many steps,
   * which is below 10^-14 of them.
   */
  private static final double DEVIATIONS = 8;

  private static final double STEPS = 16;

  /** With this many points in each deviation, the trapezoid rule is off by less than 10^-10. */
  private static final double POINTS = 2.5;

  private CoverCounts() {}

  /** The logarithms of a sequence at {@code first}, {@code first + stride} and so on. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Grid(long first, long stride, double[] logs) {}

  /** By inclusion and exclusion: {@code Σ (-1)^i C(k,i) Π C(k-i, c_j)}. */
  static ExactCounts.Job exact(long[] counts, long rows) {
    long fewest = Arrays.stream(counts).max().orElseThrow();
    double bits =
        Arrays.stream(counts).mapToDouble(count -> LogGamma.logChoose(rows, count)).sum()
                / DfaCounts.LN_2
            + (double) rows;
    double seconds =
        (double) (rows - fewest) * counts.length * ExactCounts.scaleSeconds(bits)
            + counts.length * ExactCounts.productSeconds(bits);
    return new ExactCounts.Job(
        seconds,
        () -> {
          BigInteger term =
              Arrays.stream(counts)
                  .mapToObj(count -> ExactCounts.choose(rows, count))
                  .reduce(BigInteger.ONE, BigInteger::multiply);
          BigInteger sum = term;
          for (long kept = rows; kept > fewest; kept--) {
            BigInteger factor = BigInteger.valueOf(-kept);
            for (long count : counts) {
              factor = factor.multiply(BigInteger.valueOf(kept - count));
            }
            term =
                term.multiply(factor)
                    .divide(
                        BigInteger.valueOf(kept)
                            .pow(counts.length)
                            .multiply(BigInteger.valueOf(rows - kept + 1)));
            sum = sum.add(term);
          }
          return sum;
        });
  }

  /**
   * The natural logarithm, by a sum with no cancellation. Column by column, it counts the matrices
   * that cover each number of rows. The sampler's pool tells which of those numbers matter.
   */
  static double log(long[] unsorted, long rows) {
    long[] counts = Arrays.stream(unsorted).sorted().toArray();
    RowPool pool = RowPool.of(counts, rows);
    BigDecimal[] means = pool.expectedCovers();
    double size = pool.size().doubleValue();
    double[] misses =
        Arrays.stream(counts)
            .mapToDouble(
                count -> pool.size().subtract(BigInteger.valueOf(count)).doubleValue() / size)
            .toArray();
    // The variance of the rows that a column adds to the expected ones.
    IntToDoubleFunction added =
        j ->
            (double) counts[j]
                / size
                * misses[j]
                * means[j].doubleValue()
                * new BigDecimal(pool.size()).subtract(means[j]).doubleValue()
                / size;
    Grid grid = new Grid(0, 1, new double[1]);
    double variance = 0;
    for (int j = 0; j < counts.length; j++) {
      double kept = misses[j];
      variance = variance * kept * kept + added.applyAsDouble(j);
      Grid next = new Grid(rows, 1, new double[1]);
      if (j < counts.length - 1) {
        // The stride must also resolve what the next column makes of each point.
        double resolved =
            misses[j + 1] == 0
                ? variance
                : Math.min(variance, added.applyAsDouble(j + 1) / misses[j + 1] / misses[j + 1]);
        long stride = Math.max(1, (long) (Math.sqrt(resolved) / POINTS));
        int side = (int) (reach(variance) / (double) stride);
        next = new Grid(means[j + 1].longValue() - side * stride, stride, new double[2 * side + 1]);
      }
      for (int i = 0; i < next.logs.length; i++) {
        long covered = next.first + i * next.stride;
        double offset = BigDecimal.valueOf(covered).subtract(means[j + 1]).doubleValue();
        double start = BigDecimal.valueOf(grid.first).subtract(means[j]).doubleValue();
        long stride = grid.stride;
        double reach = reach(added.applyAsDouble(j));
        next.logs[i] =
            addColumn(
                grid,
                counts[j],
                covered,
                at -> Math.abs((start + (double) (at * stride)) * kept - offset) <= reach);
      }
      grid = next;
    }
    return grid.logs[0];
  }

  private static double reach(double variance) {
    return DEVIATIONS * Math.sqrt(variance) + STEPS;
  }

  /**
   * The matrices with one more column that cover a given number of rows, from the points of a grid
   * that can matter.
   */
  private static double addColumn(Grid before, long count, long covered, IntPredicate matters) {
    double top = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int at = 0; at < before.logs.length; at++) {
      long old = before.first + at * before.stride;
      long fresh = covered - old;
      if (matters.test(at)
          && fresh >= 0
          && fresh <= count
          && count <= covered
          && before.logs[at] > Double.NEGATIVE_INFINITY) {
        double term =
            before.logs[at]
                + LogGamma.logChoose(covered, fresh)
                + LogGamma.logChoose(old, count - fresh);
        sum = term > top ? sum * Math.exp(top - term) + 1 : sum + Math.exp(term - top);
        top = Math.max(top, term);
      }
    }
    return top + Math.log(sum * (double) before.stride);
  }
}
