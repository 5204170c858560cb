package org.wdfagen.sequence.pangenome;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.wdfagen.Internal;

/**
 * Fits the three rates of a pangenome to how the k-mers of real genomes grow with their number. The
 * result is the same on every JVM.
 */
@Internal
public final class RateFit {
  /** What all genomes but the first add counts this many times as much as what one adds. */
  private static final double WEIGHT_OF_TOTAL = 3;

  private static final double[] MOST = {0.5, 1, Population.MAX_ACCESSORY};
  private static final double LEAST = 1e-10;
  private static final int STEPS = 400;

  private final List<KmerSpectrum> spectra;
  private final double length;

  /** For spectra of two or more genomes of some mean length. */
  public RateFit(List<KmerSpectrum> spectra, double length) {
    this.spectra = spectra;
    this.length = length;
  }

  /**
   * The mutation rate, the diversity and the accessory weight. Nelder and Mead's search runs on
   * their logarithms, from several starts.
   *
   * @param given the same, with NaN for those that are free
   */
  public double[] fit(double[] given) {
    int[] free = IntStream.range(0, given.length).filter(i -> Double.isNaN(given[i])).toArray();
    if (free.length == 0) {
      return given;
    }
    List<double[]> real =
        spectra.stream()
            .map(spectrum -> gains(spectrum, some -> spectrum.distinct(some) / places(spectrum)))
            .toList();
    PointValuePair best =
        DoubleStream.of(1e-5, 1e-3, 1e-1)
            .mapToObj(
                start ->
                    newOptimizer()
                        .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(logs -> error(real, rates(given, free, logs))),
                            GoalType.MINIMIZE,
                            new InitialGuess(
                                Arrays.stream(free)
                                    .mapToDouble(i -> StrictMath.log(start * (i == 2 ? 10 : 0.1)))
                                    .toArray()),
                            new NelderMeadSimplex(free.length)))
            .min(Comparator.comparingDouble(PointValuePair::getValue))
            .orElseThrow();
    return rates(given, free, best.getPoint());
  }

  /** It makes a fixed number of trials. The library passes its checker no true count of steps. */
  private static SimplexOptimizer newOptimizer() {
    int[] checks = {0};
    return new SimplexOptimizer((step, before, now) -> ++checks[0] > STEPS);
  }

  private static double[] rates(double[] given, int[] free, double[] logs) {
    double[] rates = given.clone();
    for (int i = 0; i < free.length; i++) {
      rates[free[i]] = Math.max(LEAST, Math.min(MOST[free[i]], StrictMath.exp(logs[i])));
    }
    return rates;
  }

  /** A window that a split crosses is missing from its genome, and is no mutation. */
  private double error(List<double[]> real, double[] rates) {
    double sum = 0;
    for (int i = 0; i < spectra.size(); i++) {
      KmerSpectrum spectrum = spectra.get(i);
      double missing = Math.max(0, 1 - spectrum.windows() / spectrum.genomes() / places(spectrum));
      double[] expected =
          gains(
              spectrum,
              WindowVariants.of(spectrum.k(), rates[0], rates[1], rates[2], missing)::distinct);
      for (int j = 0; j < expected.length; j++) {
        double error = (expected[j] - real.get(i)[j]) * (j == 0 ? WEIGHT_OF_TOTAL : 1);
        sum += error * error;
      }
    }
    return sum;
  }

  /**
   * The logarithms of what all genomes but the first add, and then of what the 2nd, the √G-th and
   * the last add. One sampled k-mer stands for nothing.
   */
  private static double[] gains(KmerSpectrum spectrum, IntToDoubleFunction distinct) {
    int all = spectrum.genomes();
    return DoubleStream.concat(
            DoubleStream.of(distinct.applyAsDouble(all) - distinct.applyAsDouble(1)),
            IntStream.of(2, Math.max(2, (int) Math.round(Math.sqrt(all))), all)
                .distinct()
                .mapToDouble(j -> distinct.applyAsDouble(j) - distinct.applyAsDouble(j - 1)))
        .map(gain -> StrictMath.log(Math.max(0, gain) + 1.0 / (double) spectrum.sampled()))
        .toArray();
  }

  private double places(KmerSpectrum spectrum) {
    return length - spectrum.k() + 1;
  }
}
