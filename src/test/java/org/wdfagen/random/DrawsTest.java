package org.wdfagen.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.wdfagen.testing.Evidence;

/**
 * The two draws against probabilities worked out to 60 digits. False alarms: see {@link Evidence}.
 */
@Tag("evidence")
class DrawsTest {
  private static final MathContext DIGITS = new MathContext(60);
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final BigDecimal HALF_LOG_2PI =
      log(BigDecimalMath.pi(DIGITS).multiply(BigDecimal.valueOf(2))).multiply(HALF);
  private static final int DRAWS = Evidence.size(100_000, 3_000_000);

  private record Law(
      long low, long high, long centre, double deviation, LongFunction<BigDecimal> logPmf) {
    double pmf(long k) {
      return Math.exp(logPmf.apply(k).doubleValue());
    }
  }

  static Stream<Arguments> urns() {
    List<Arguments> urns = new ArrayList<>();
    for (long all : new long[] {100, 1L << 31, 1L << 40, 1L << 55, 1L << 62}) {
      long root = Math.max(25, (long) Math.sqrt((double) all));
      long[][] shapes = {
        {all / 2, all / 2},
        {all / 3, all / 4 + 1},
        {all - all / 3, all / 4 + 1},
        {all / 3, all - all / 4 - 1},
        {all - all / 3, all - all / 4 - 1},
        {all / 3, 3},
        {3, all / 3},
        {all / 3, all - 3},
        {all / 2, 24},
        {all / 2, 25},
        {all - 30, all / 2},
        {root, root},
        {all - root, all - root}
      };
      Arrays.stream(shapes).forEach(shape -> urns.add(Arguments.of(all, shape[0], shape[1])));
    }
    return urns.stream();
  }

  @ParameterizedTest
  @MethodSource("urns")
  void hypergeometricHasTheExactLaw(long all, long marked, long sample) {
    BigDecimal logAll = logChoose(all, sample);
    BigInteger product = BigInteger.valueOf(marked).multiply(BigInteger.valueOf(sample));
    double variance = product.doubleValue() / all * (all - marked) / all * (all - sample) / all;
    Law law =
        new Law(
            Math.max(0, sample - (all - marked)),
            Math.min(marked, sample),
            product.divide(BigInteger.valueOf(all)).longValue(),
            Math.sqrt(variance),
            k -> logChoose(marked, k).add(logChoose(all - marked, sample - k)).subtract(logAll));
    RandomStream random = Key.of(1, all, marked, sample).stream(0);
    checkDraws(
        "hypergeometric " + List.of(all, marked, sample),
        law,
        () -> Hypergeometric.draw(random, all, marked, sample));
    if (marked <= all / 2 && sample <= all / 2) {
      checkRatios(law, new Hypergeometric(all, marked, sample));
    }
  }

  static Stream<Arguments> coins() {
    return LongStream.of(100, 1L << 31, 1L << 40, 1L << 55, 1L << 62)
        .boxed()
        .flatMap(
            n ->
                DoubleStream.of(0.5, 0.3, 0.9, 0.2 / n, 30.0 / n, 1 - Math.max(0x1p-53, 3.0 / n))
                    .mapToObj(p -> Arguments.of(n, p)));
  }

  @ParameterizedTest
  @MethodSource("coins")
  void binomialHasTheExactLaw(long n, double p) {
    BigDecimal logP = log(new BigDecimal(p));
    BigDecimal logQ = log(BigDecimal.ONE.subtract(new BigDecimal(p)));
    Law law =
        new Law(
            0,
            n,
            new BigDecimal(p).multiply(BigDecimal.valueOf(n)).longValue(),
            Math.sqrt(n * p * (1 - p)),
            k ->
                logChoose(n, k)
                    .add(logP.multiply(BigDecimal.valueOf(k)))
                    .add(logQ.multiply(BigDecimal.valueOf(n - k))));
    RandomStream random = Key.of(2, n, Double.doubleToLongBits(p), 0).stream(0);
    checkDraws("binomial " + n + " " + p, law, () -> Binomial.draw(random, n, p));
    if (p <= 0.5) {
      checkRatios(law, new Binomial(n, p));
    }
  }

  @Test
  void certainOutcomesNeedNoLuck() {
    RandomStream random = Key.of(3, 0, 0, 0).stream(0);
    assertThat(Hypergeometric.draw(random, 1L << 62, 1L << 62, 77)).isEqualTo(77);
    assertThat(Hypergeometric.draw(random, 1L << 62, 0, 77)).isZero();
    assertThat(Hypergeometric.draw(random, 1000, 77, 1000)).isEqualTo(77);
    assertThat(Binomial.draw(random, 77, 1)).isEqualTo(77);
    assertThat(Binomial.draw(random, 77, 0)).isZero();
  }

  @Test
  void boundedIntegersHaveNoModuloBias() {
    // Multiplying without rejecting would favour two residues in three by half, at this bound.
    RandomStream random = Key.of(4, 0, 0, 0).stream(0);
    long[] cells = new long[9];
    for (int i = 0; i < DRAWS; i++) {
      long value = random.below(3L << 61);
      cells[(int) (3 * (value >>> 61) + value % 3)]++;
    }
    Evidence.accept("bounded integers", Evidence.uniform(cells));
  }

  /** The acceptance test's accuracy, and that the staircase lies above the law. */
  private static void checkRatios(Law law, LogConcave draw) {
    BigDecimal atMode = law.logPmf.apply(draw.mode());
    long width = draw.width();
    double worst = 0;
    for (long offset :
        new long[] {
          1, -1, width / 3, -width / 3, width, -width, 2 * width, -2 * width, 5 * width, -5 * width
        }) {
      long k = draw.mode() + offset;
      if (k < law.low || k > law.high) {
        assertThat(draw.logRatio(offset)).isEqualTo(Double.NEGATIVE_INFINITY);
        continue;
      }
      double exact = law.logPmf.apply(k).subtract(atMode).doubleValue();
      worst = Math.max(worst, Math.abs(draw.logRatio(offset) - exact));
      assertThat(exact).isLessThanOrEqualTo(1e-15 - Math.log(2) * (Math.abs(offset) / width));
    }
    Evidence.note("error of a log-ratio", worst);
    assertThat(worst).isLessThan(1e-13);
  }

  /** Narrow laws are compared point by point, and wide ones in bins summed by Simpson's rule. */
  private static void checkDraws(String name, Law law, LongSupplier draw) {
    long step = law.deviation < 50 ? 1 : (long) (law.deviation / 16);
    long width = step == 1 ? 1 : 4 * step;
    long first = Math.max(law.low, law.centre - (long) (7 * law.deviation) - 12);
    int bins =
        (int) ((Math.min(law.high, law.centre + (long) (7 * law.deviation) + 12) - first) / width)
            + 1;
    double[] probabilities = new double[bins];
    Map<Long, Double> known = new HashMap<>();
    LongToDoubleFunction pmf = k -> known.computeIfAbsent(k, law::pmf);
    Arrays.setAll(
        probabilities,
        bin -> width == 1 ? law.pmf(first + bin) : simpson(pmf, first + bin * width, step));
    assertThat(Arrays.stream(probabilities).sum()).isCloseTo(1, within(1e-6));
    long[] counts = new long[bins];
    long[] lowBits = new long[16];
    for (int i = 0; i < DRAWS; i++) {
      long value = draw.getAsLong();
      counts[(int) ((value - first) / width)]++;
      lowBits[(int) (value & 15)]++;
    }
    Evidence.accept(name, Evidence.fit(counts, probabilities));
    if (width > 1) {
      Evidence.accept(name + ", low bits", Evidence.uniform(lowBits));
    }
  }

  /** The sum over four steps from a point, with Euler and Maclaurin's end terms. */
  private static double simpson(LongToDoubleFunction pmf, long from, long step) {
    double[] f =
        LongStream.rangeClosed(0, 4).mapToDouble(i -> pmf.applyAsDouble(from + i * step)).toArray();
    return step * (f[0] + 4 * f[1] + 2 * f[2] + 4 * f[3] + f[4]) / 3 + (f[0] - f[4]) / 2;
  }

  private static BigDecimal logChoose(long a, long b) {
    return logFactorial(a).subtract(logFactorial(b)).subtract(logFactorial(a - b));
  }

  /** Exact below 200, and above it Stirling's series, whose next term is under 10^-19. */
  private static BigDecimal logFactorial(long n) {
    if (n < 200) {
      return log(BigDecimalMath.factorial((int) n));
    }
    BigDecimal x = BigDecimal.valueOf(n);
    double r = 1.0 / n;
    double series = r / 12 - r * r * r / 360 + Math.pow(r, 5) / 1260;
    return x.add(HALF).multiply(log(x)).subtract(x).add(HALF_LOG_2PI).add(new BigDecimal(series));
  }

  private static BigDecimal log(BigDecimal x) {
    return BigDecimalMath.log(x, DIGITS);
  }
}
