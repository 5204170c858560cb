package org.wdfagen.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.wdfagen.Internal;
import org.wdfagen.analysis.SweepPoint;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;

/** The results of a sweep, as CSV and as a plot. */
@Internal
public final class SweepReport {
  private static final int VERSION = 1;

  private SweepReport() {}

  /** One row for each density. */
  public static String csv(List<SweepPoint> points, long seed, Sampler sampler) {
    StringBuilder csv =
        new StringBuilder(
            "n,m,sigma,density,trials,p_reachable,p_reachable_low,p_reachable_high,p_weakly_connected,p_weakly_connected_low,p_weakly_connected_high,mean_reachable_share,seed,sampler,format_version\n");
    for (SweepPoint point : points) {
      Family family = point.family();
      StringJoiner row = new StringJoiner(",", "", "\n");
      row.add(family.n() + "," + family.m() + "," + family.sigma());
      row.add(decimal(point.density())).add(Long.toString(point.trials()));
      for (long successes : new long[] {point.allReachable(), point.weaklyConnected()}) {
        SweepPoint.Estimate estimate = point.estimate(successes);
        row.add(decimal(estimate.value()))
            .add(decimal(estimate.low()))
            .add(decimal(estimate.high()));
      }
      csv.append(
          row.add(decimal(point.reachableShare())).add(seed + "," + sampler + "," + VERSION));
    }
    return csv.toString();
  }

  /** The two probabilities with their intervals, and the mean reachable share. */
  public static String plot(List<SweepPoint> points) {
    SweepPoint first = points.get(0);
    List<LinePlot.Point> shares = new ArrayList<>();
    for (SweepPoint point : points) {
      double share = point.reachableShare();
      shares.add(new LinePlot.Point(point.density(), share, share, share));
    }
    return LinePlot.of(
        "Connectivity of uniform Wheeler DFAs: n=%s, σ=%s, %s trials a point"
            .formatted(first.family().n(), first.family().sigma(), first.trials()),
        "density m/n",
        "probability, with 95% Wilson intervals, or share",
        List.of(
            curve("all states reachable", points, SweepPoint::allReachable),
            curve("weakly connected", points, SweepPoint::weaklyConnected),
            new LinePlot.Curve("mean reachable share", shares)));
  }

  private static LinePlot.Curve curve(
      String name, List<SweepPoint> points, ToLongFunction<SweepPoint> successes) {
    List<LinePlot.Point> plotted = new ArrayList<>();
    for (SweepPoint point : points) {
      SweepPoint.Estimate estimate = point.estimate(successes.applyAsLong(point));
      plotted.add(
          new LinePlot.Point(point.density(), estimate.value(), estimate.low(), estimate.high()));
    }
    return new LinePlot.Curve(name, plotted);
  }

  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%.6f", value);
  }
}
