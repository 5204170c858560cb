package org.wdfagen.job.report;

import java.io.Serializable;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;

/**
 * The connectivity of a number of draws from one family.
 *
 * @param family the family
 * @param trials the number of draws
 * @param allReachable how many had every state reachable
 * @param weaklyConnected how many were weakly connected
 * @param reachableStates the reachable states of all draws together
 */
public record SweepPoint(
    Sizes family, long trials, long allReachable, long weaklyConnected, long reachableStates)
    implements Serializable {
  private static final double Z_95 = 1.959963984540054;

  /** A probability's estimate, with Wilson's 95% score interval. */
  public record Estimate(double value, double low, double high) {}

  /** Measures one draw. */
  public static SweepPoint of(Edges automaton) {
    Connectivity measured = Connectivity.ofNfa(automaton);
    return new SweepPoint(
        automaton.sizes(),
        1,
        measured.reachable() == automaton.sizes().n() ? 1 : 0,
        measured.components() == 1 ? 1 : 0,
        measured.reachable());
  }

  /** Pools the draws of two points of one family. */
  public SweepPoint plus(SweepPoint other) {
    return new SweepPoint(
        family,
        trials + other.trials,
        allReachable + other.allReachable,
        weaklyConnected + other.weaklyConnected,
        reachableStates + other.reachableStates);
  }

  /** m/n. */
  public double density() {
    return (double) family.m() / (double) family.n();
  }

  /** The mean share of states that the source reaches. */
  public double reachableShare() {
    return (double) reachableStates / (double) trials / (double) family.n();
  }

  /** The probability of an event that this many of the trials showed. */
  public Estimate estimate(long successes) {
    double total = (double) trials;
    double hits = (double) successes;
    double centre = hits + Z_95 * Z_95 / 2;
    double spread = Z_95 * Math.sqrt(hits * (total - hits) / total + Z_95 * Z_95 / 4);
    double weight = total + Z_95 * Z_95;
    return new Estimate(
        hits / total,
        Math.max(0, (centre - spread) / weight),
        Math.min(1, (centre + spread) / weight));
  }
}
