package org.wdfagen.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.special.Gamma;

/**
 * Statistical checks. Each rejects a true hypothesis with probability at most about {@link #ALPHA}.
 * There are fewer than 2,000, so a correct sampler would fail the suite for under one choice of
 * seeds in 500; the seeds are fixed, so a run never fails by chance.
 */
public final class Evidence {
  public static final double ALPHA = 1e-6;
  private static final boolean DEEP = Boolean.getBoolean("wdfagen.deep");

  private Evidence() {}

  /** A sample size, for the quick run and for the deep one. */
  public static int size(int quick, int deep) {
    return DEEP ? deep : quick;
  }

  /** The two-sided p-value of a χ² statistic. */
  public static double chiSquare(double statistic, double freedom) {
    double upper =
        statistic > 50 * (freedom + 100) ? 0 : Gamma.regularizedGammaQ(freedom / 2, statistic / 2);
    return 2 * Math.min(upper, 1 - upper);
  }

  /** The p-value of counts against probabilities. Neighbours are pooled until 20 are expected. */
  public static double fit(long[] counts, double[] probabilities) {
    double total = Arrays.stream(counts).sum();
    List<double[]> bins = new ArrayList<>();
    double[] bin = new double[2];
    for (int i = 0; i < counts.length; i++) {
      bin[0] += counts[i];
      bin[1] += total * probabilities[i];
      if (bin[1] >= 20) {
        bins.add(bin);
        bin = new double[2];
      }
    }
    bins.get(bins.size() - 1)[0] += bin[0];
    bins.get(bins.size() - 1)[1] += bin[1];
    assertThat(bins).as("bins to compare").hasSizeGreaterThan(1);
    double statistic = bins.stream().mapToDouble(b -> (b[0] - b[1]) * (b[0] - b[1]) / b[1]).sum();
    // With few bins an exact hit is no miracle, so only the upper tail counts there.
    return bins.size() < 10 && statistic < bins.size() ? 1 : chiSquare(statistic, bins.size() - 1);
  }

  /** The p-value of counts that should all be alike. */
  public static double uniform(long[] counts) {
    double[] probabilities = new double[counts.length];
    Arrays.fill(probabilities, 1.0 / counts.length);
    return fit(counts, probabilities);
  }

  /** The two-sided p-value of a standard normal statistic. */
  public static double normal(double z) {
    return Math.abs(z) > 38 ? 0 : Gamma.regularizedGammaQ(0.5, z * z / 2);
  }

  public static double log2(BigInteger value) {
    int shift = Math.max(0, value.bitLength() - 64);
    return shift + Math.log(value.shiftRight(shift).doubleValue()) / Math.log(2);
  }

  public static void accept(String what, double p) {
    note(what, p);
    assertThat(p).as(what).isNotNaN().isGreaterThan(ALPHA);
  }

  public static void reject(String what, double p) {
    note("must fail: " + what, p);
    assertThat(p).as(what).isLessThan(ALPHA);
  }

  /** The deep run prints each figure. */
  public static void note(String what, double figure) {
    if (DEEP) {
      System.out.printf(Locale.ROOT, "evidence\t%.3g\t%s%n", figure, what);
    }
  }
}
