package org.wdfagen.sequence.pangenome;

import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.sequence.SequenceGraph;

/**
 * The expected numbers of distinct k-mers in a simulated pangenome. They are the same on every JVM.
 */
@Internal
public record ExpectedKmers(long genomes, double rate, int sigma, Population population) {
  /** The distinct k-mers at one place of all genomes, less those that the ancestor has earlier. */
  public double atOnePlace(int k) {
    return (population.hasLineages() ? window(k).distinct(genomes) : withoutLineages(k))
        - duplicated(k);
  }

  /**
   * The k-mers of one place by how many genomes have them, as in {@link WindowVariants#spectrum}.
   */
  public double[] spectrum(int k) {
    double[] spectrum = window(k).spectrum((int) genomes);
    spectrum[spectrum.length - 1] = Math.max(0, spectrum[spectrum.length - 1] - duplicated(k));
    return spectrum;
  }

  /** The distinct k-mers at one place of all lineages. */
  double haplotypes(int k) {
    return population.hasLineages()
        ? new WindowVariants(window(k).theta(), 0, 0).distinct(genomes)
        : 1;
  }

  /**
   * About the standard deviation of the distinct k-mers of genomes of some length, relative to
   * their number. Blocks are independent. In each, whole replacements are nearly Poisson, and
   * substitutions come in geometric numbers.
   */
  public double spread(int k, long length) {
    double block = (double) Math.min(length, population.blockLength());
    double replacements =
        new WindowVariants(population.accessory().doubleValue(), 0, 0).distinct(genomes) - 1;
    double theta = k * population.diversity().doubleValue();
    double variance =
        replacements + (haplotypes(k) - 1) * k / block + Math.min(2 * theta * theta, haplotypes(k));
    return Math.sqrt(variance * block / (double) length) / atOnePlace(k);
  }

  /**
   * The most by which rounding each genome's number of substitutions changes the distinct k-mers,
   * relative to their number.
   */
  public double rounding(int k, long length) {
    return Math.min(rate, 0.5 / (double) length) * k * (double) genomes / atOnePlace(k);
  }

  /**
   * The distinct k-mers at a number of places, of which some coincide if σ^k is not far above their
   * number.
   */
  public double distinct(int k, double places) {
    double all = StrictMath.pow(sigma, k);
    return all * -StrictMath.expm1(-places * atOnePlace(k) / all);
  }

  /** About the sizes of the automaton, for planning. */
  public Sizes sizes(SequenceGraph graph, long length) {
    double places = (double) length * graph.strands();
    int k = graph.stateLength();
    double n =
        graph.isTrie()
            ? places * (rate > 0 || population.hasLineages() ? (double) genomes : 1)
            : distinct(k, places);
    double m = graph.isTrie() ? n : distinct(k + 1, places);
    long states = Math.max(sigma, (long) n) + 1;
    return new Sizes(
        states, Math.max(states - 1, Math.min((long) m, states * sigma)), sigma, false);
  }

  private WindowVariants window(int k) {
    return WindowVariants.of(
        k, rate, population.diversity().doubleValue(), population.accessory().doubleValue(), 0);
  }

  /**
   * A copied k-mer is no new one, unless it crosses the end of a piece, or no genome has kept it or
   * its original.
   */
  private double duplicated(int k) {
    double lost = StrictMath.pow(1 - StrictMath.pow(1 - rate, k), (double) genomes);
    return population.duplicated().doubleValue()
        * Math.max(0, 1 - (k - 1.0) / (double) population.blockLength())
        * (1 - lost)
        * (1 - lost);
  }

  /** A k-mer that differs from the ancestor's in d letters has the chance p in each genome. */
  private double withoutLineages(int k) {
    double sum = 0;
    double variants = 1;
    for (int d = 0; d <= k && variants > 0; d++) {
      double p =
          StrictMath.pow(1 - rate, k - d) * (d == 0 ? 1 : StrictMath.pow(rate / (sigma - 1), d));
      sum += variants * -StrictMath.expm1((double) genomes * StrictMath.log1p(-p));
      variants *= (double) (k - d) / (d + 1) * (sigma - 1);
    }
    return sum;
  }
}
