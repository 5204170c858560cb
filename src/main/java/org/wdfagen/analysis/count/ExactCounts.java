package org.wdfagen.analysis.count;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.wdfagen.automaton.Family;
import org.wdfagen.random.LogGamma;

/**
 * The counting formulas in exact integers. Each estimates its time first, from the sizes alone, so
 * whether a count is given does not depend on the machine.
 */
public final class ExactCounts {
  /** About as long as someone waits for a count. The times below are rough ones of OpenJDK 17. */
  private static final double BUDGET_SECONDS = 3;

  /** About what an addition, or a product with a small number, takes for each bit. */
  private static final double SECONDS_PER_BIT = 4e-11;

  /** To make a small BigInteger and do one operation on it. */
  static final double SECONDS_PER_STEP = 1e-7;

  /** The bits that each further term of Miller's recurrence adds to its numbers. */
  private static final double BITS_PER_TERM = 32;

  /** A division by a small number takes about as long as this many additions. */
  private static final double DIVISION_COST = 10;

  /** Converting to decimal takes about as long as this many product trees. */
  private static final double PRINTING_COST = 6;

  /** A product tree with a result of a million bits. */
  private static final double SECONDS_PER_MEGABIT_PRODUCT = 0.03;

  /** Toom-Cook multiplication grows with the power log 5 / log 3 of its length. */
  private static final double TOOM_COOK_EXPONENT = 1.47;

  private ExactCounts() {}

  /** The size of a family whose logarithm is {@code bits}, if it can be had in time. */
  public static Optional<BigInteger> of(Family family, double bits) {
    long n = family.n();
    long m = family.m();
    int most = (int) Math.min(family.sigma(), n - 1);
    if (!family.allowUnusedLabels()) {
      Job matrices = matrices(n, m, most, bits);
      return ifAffordable(
          matrices.seconds, bits, () -> vectors(n, m, most).multiply(matrices.count.get()));
    }
    int first = (int) ((m - 1) / n + 1);
    Map<Integer, BigInteger> spreads = new HashMap<>();
    IntFunction<BigInteger> spread = j -> spreads.computeIfAbsent(j, c -> choose(n * c, m));
    IntFunction<BigInteger> count = k -> vectors(n, m, k).multiply(noneEmpty(first, k, spread));
    return ifAffordable(
        sumSeconds(n, m, most, most - first + 1, bits),
        bits,
        () -> overLabels(family, first, most, count));
  }

  /** A count that is not yet made, and about how long it would take. */
  record Job(double seconds, Supplier<BigInteger> count) {}

  /**
   * The n × k matrices with m ones and no empty column, as a factor of a number with a given bit
   * length.
   */
  static Job matrices(long n, long m, int k, double bits) {
    double bySum = sumSeconds(n, m, k, 1, bits);
    double excess = (double) (m - k) + 1;
    double bySeries =
        excess
            * excess
            * (excess * BITS_PER_TERM * BITS_PER_TERM * SECONDS_PER_BIT + 2 * SECONDS_PER_STEP);
    return bySeries < bySum
        ? new Job(bySeries, () -> series(n, m, k))
        : new Job(bySum, () -> noneEmpty((int) ((m - 1) / n + 1), k, j -> choose(n * j, m)));
  }

  /** One binomial for each term and three for each sum, then products with at most 4k bits. */
  private static double sumSeconds(long n, long m, int k, double sums, double bits) {
    double terms = (double) (k - (m - 1) / n);
    double widest = Math.max(bits, LogGamma.logChoose(n * k, m) / Math.log(2));
    double factors = (double) Math.min(m, n * k - m);
    return (terms + 3 * sums) * (productSeconds(widest) + factors * SECONDS_PER_STEP)
        + terms * sums * productSeconds(widest) * Math.min(1, 4.0 * k / widest);
  }

  /** The same for the sum over every number of edges. */
  public static Optional<BigInteger> overEdges(Family family, double bits) {
    long n = family.n();
    int most = (int) Math.min(family.sigma(), n - 1);
    int fewest = family.allowUnusedLabels() ? 1 : most;
    // A term of the inner sum has about log σ + 3 bits a state, and takes three operations. Its
    // result is shifted, added, and multiplied by a factor of σ bits, 32 of them at a time.
    double narrow = (double) n * (Math.log(most) / Math.log(2) + 3);
    double perColumn =
        (double) (n - fewest) * (narrow * DIVISION_COST * SECONDS_PER_BIT + 3 * SECONDS_PER_STEP)
            + bits * (2 + most / 32.0) * SECONDS_PER_BIT;
    double seconds = (most - fewest + 1.0) * (most + fewest) / 2 * perColumn;
    IntFunction<BigInteger> count = k -> noneEmpty(0, k, j -> pairs(n * j, k, n - k - 1));
    return ifAffordable(seconds, bits, () -> overLabels(family, fewest, most, count));
  }

  static Optional<BigInteger> ifAffordable(
      double seconds, double bits, Supplier<BigInteger> count) {
    double toPrint = PRINTING_COST * productSeconds(bits);
    return seconds + toPrint <= BUDGET_SECONDS ? Optional.of(count.get()) : Optional.empty();
  }

  /** A product tree with a result of this many bits, under Toom-Cook multiplication. */
  static double productSeconds(double bits) {
    return SECONDS_PER_MEGABIT_PRODUCT * Math.pow(bits / 1e6, TOOM_COOK_EXPONENT)
        + SECONDS_PER_STEP;
  }

  private static BigInteger overLabels(
      Family family, int fewest, int most, IntFunction<BigInteger> effective) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = fewest; k <= most; k++) {
      sum = sum.add(choose(family.sigma(), k).multiply(effective.apply(k)));
    }
    return sum;
  }

  /** Inclusion-exclusion over k columns, given the count within j of them (0 below the first). */
  private static BigInteger noneEmpty(int first, int k, IntFunction<BigInteger> within) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger ways = BigInteger.ONE;
    for (int j = k; j >= first; j--) {
      sum = sum.add(ways.multiply(within.apply(j)));
      ways = scale(ways, -j, k - j + 1);
    }
    return sum;
  }

  /**
   * The ways to write m as an ordered sum of a given number of parts from 1 to {@code most}: {@code
   * Σ (-1)^j C(parts, j) C(m - j·most - 1, parts - 1)}.
   */
  static BigInteger compositions(long m, long parts, long most) {
    BigInteger term = choose(m - 1, parts - 1);
    BigInteger sum = term;
    for (long j = 1; j <= (m - parts) / most; j++) {
      term = scale(term, j - 1 - parts, j);
      for (long top = m - (j - 1) * most - 1; top >= m - j * most; top--) {
        term = scale(term, top - parts + 1, top);
      }
      sum = sum.add(term);
    }
    return sum;
  }

  /** The time of a product with a small number and a division by one. */
  static double scaleSeconds(double bits) {
    return bits * DIVISION_COST * SECONDS_PER_BIT + 2 * SECONDS_PER_STEP;
  }

  private static BigInteger vectors(long n, long m, int k) {
    return choose(m - k, n - k - 1);
  }

  /**
   * The matrices with no empty column when m is near k: the coefficient of x^(m-k) in the k-th
   * power of ((1+x)^n - 1)/x, by J. C. P. Miller's recurrence. Term t is kept times n^(t-k).
   */
  private static BigInteger series(long n, long m, int k) {
    int excess = (int) (m - k);
    BigInteger states = BigInteger.valueOf(n);
    BigInteger[] power = new BigInteger[excess + 1];
    power[0] = BigInteger.ONE;
    for (int t = 1; t <= excess; t++) {
      BigInteger sum = BigInteger.ZERO;
      BigInteger base = BigInteger.ONE;
      for (int i = 1; i <= t; i++) {
        base = scale(base.multiply(states), n - i, i + 1);
        sum = sum.add(scale(base.multiply(power[t - i]), (k + 1L) * i - t, 1));
      }
      power[t] = scale(sum, 1, t);
    }
    return power[excess].multiply(states.pow(k)).divide(states.pow(excess));
  }

  /**
   * {@code Σ_m C(cells, m) C(m-k, r)}, as {@code Σ_i C(-k, r-i) C(cells, i) 2^(cells-i)}. The terms
   * with m &lt; k that this lets in cancel in the inclusion-exclusion.
   */
  private static BigInteger pairs(long cells, int k, long r) {
    long last = Math.min(r, cells);
    BigInteger term = choose(k + r - 1, r).multiply(BigInteger.valueOf(r % 2 == 0 ? 1 : -1));
    BigInteger sum = term;
    for (long i = 0; i < last; i++) {
      term = scale(term, -(cells - i) * (r - i), (i + 1) * (k + r - i - 1));
      sum = sum.shiftLeft(1).add(term);
    }
    return sum.shiftLeft(Math.toIntExact(cells - last));
  }

  private static BigInteger scale(BigInteger value, long times, long over) {
    return value.multiply(BigInteger.valueOf(times)).divide(BigInteger.valueOf(over));
  }

  /** C(a, b), with b! cancelled prime by prime so that no long division is needed. */
  static BigInteger choose(long a, long b) {
    int count = Math.toIntExact(Math.min(b, a - b));
    long[] factors = new long[count];
    Arrays.setAll(factors, i -> a - i);
    BitSet composite = new BitSet();
    for (int prime = 2; prime <= count; prime = composite.nextClearBit(prime + 1)) {
      for (long multiple = (long) prime * prime; multiple <= count; multiple += prime) {
        composite.set((int) multiple);
      }
      for (long power = prime; power <= count; power *= prime) {
        for (long i = 0; i < count / power; i++) {
          factors[(int) (a % power + i * power)] /= prime;
        }
      }
    }
    return product(factors, 0, count);
  }

  private static BigInteger product(long[] factors, int from, int to) {
    if (to - from <= 1) {
      return from == to ? BigInteger.ONE : BigInteger.valueOf(factors[from]);
    }
    int middle = (from + to) >>> 1;
    return product(factors, from, middle).multiply(product(factors, middle, to));
  }
}
