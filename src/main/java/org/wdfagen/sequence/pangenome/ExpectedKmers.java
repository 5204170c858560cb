package org.wdfagen.sequence.pangenome;

import org.wdfagen.Internal;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.sequence.SequenceGraph;

/**
 * The expected numbers of distinct k-mers in a simulated pangenome. They are the same on every JVM.
 */
@Internal
public record ExpectedKmers(long genomes, double rate, int sigma) {
  /**
   * The distinct k-mers at one place of all genomes. One that differs from the ancestor's in d
   * letters has the chance p in each.
   */
  public double atOnePlace(int k) {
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

  /**
   * The distinct k-mers at a number of places, of which some coincide if σ^k is not far above their
   * number.
   */
  public double distinct(int k, double places) {
    double all = StrictMath.pow(sigma, k);
    return all * -StrictMath.expm1(-places * atOnePlace(k) / all);
  }

  /**
   * How many uniform k-mers it takes to get a number of distinct ones. It is not finite if there
   * are too few.
   */
  public static double draws(int k, int sigma, double distinct) {
    double all = StrictMath.pow(sigma, k);
    return all * -StrictMath.log1p(-distinct / all);
  }

  /** About the sizes of the automaton, for planning. */
  public Sizes sizes(SequenceGraph graph, long length) {
    double places = (double) length * graph.strands();
    int k = graph.stateLength();
    double n = graph.isTrie() ? places * (rate > 0 ? (double) genomes : 1) : distinct(k, places);
    double m = graph.isTrie() ? n : distinct(k + 1, places);
    long states = Math.max(sigma, (long) n) + 1;
    return new Sizes(
        states, Math.max(states - 1, Math.min((long) m, states * sigma)), sigma, false);
  }
}
