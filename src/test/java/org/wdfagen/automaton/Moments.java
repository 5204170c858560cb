package org.wdfagen.automaton;

import static org.assertj.core.api.Assertions.assertThat;

import org.wdfagen.testing.Evidence;

/**
 * Compares a sample with the mean, variance and excess kurtosis of its law. The samples here have a
 * fixed sum, which only narrows both statistics; the mean is therefore tested on every other value.
 */
final class Moments {
  private final double mean;
  private final double variance;
  private final double kurtosis;
  private long count;
  private double alternateSum;
  private double squares;

  private Moments(double mean, double variance, double kurtosis) {
    this.mean = mean;
    this.variance = variance;
    this.kurtosis = kurtosis;
  }

  /** The ones in a window of a uniform subset. */
  static Moments window(double width, double length, double density) {
    double spread = density * (1 - density);
    return new Moments(
        width * density,
        width * spread * (length - width) / (length - 1),
        (1 - 6 * spread) / (width * spread));
  }

  /** The distances between neighbouring ones. */
  static Moments gaps(double density) {
    return new Moments(
        1 / density, (1 - density) / density / density, 6 + density * density / (1 - density));
  }

  void add(long value) {
    double deviation = value - mean;
    alternateSum += (count++ & 1) == 0 ? deviation : 0;
    squares += deviation * deviation;
  }

  double meanFit() {
    return Evidence.normal(alternateSum / Math.sqrt(variance * ((count + 1) / 2)));
  }

  double varianceFit() {
    double freedom = 2 * count / (2 + kurtosis);
    return Evidence.chiSquare(squares / variance / count * freedom, freedom);
  }

  void accept(String what) {
    assertThat(count).as(what).isGreaterThanOrEqualTo(20);
    Evidence.accept(what + ", mean", meanFit());
    Evidence.accept(what + ", variance", varianceFit());
  }
}
