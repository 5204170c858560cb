package org.wdfagen.job.report;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.Repeats;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.util.io.TextEncoding;

/** The results of a sweep, as CSV and as a plot. */
public final class SweepReport {
  private static final String CSV_VERSION = "3";

  private SweepReport() {}

  /** One row for each density. */
  public static String csv(List<SweepPoint> points, Series series) {
    Parameters drawn = series.catalog().recipe(0).parameters();
    String ending =
        String.join(
            ",",
            CSV_VERSION,
            drawn.model().name(),
            drawn.settings().text(Repeats.SETTING).orElse(""),
            Quoting.csv(Quoting.shell(series.catalog().recipe(0).options())));
    StringBuilder csv =
        new StringBuilder(
            "n,m,sigma,density,trials,p_reachable,p_reachable_low,p_reachable_high,"
                + "p_weakly_connected,p_weakly_connected_low,p_weakly_connected_high,"
                + "mean_reachable_share,seed,sampler,format_version,model,repeats,options\n");
    for (SweepPoint point : points) {
      Sizes family = point.family();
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
          row.add(decimal(point.reachableShare()))
              .add(series.seed() + "," + series.sampler() + "," + ending));
    }
    return csv.toString();
  }

  /** True if a file's content is a sweep's CSV. */
  public static boolean isCsv(InputStream content) throws IOException {
    return TextEncoding.start(content)
        .orElse("")
        .startsWith("n,m,sigma,density,trials,p_reachable,");
  }

  /** True if a file's content is a sweep's plot. */
  public static boolean isPlot(InputStream content) throws IOException {
    return TextEncoding.start(content)
        .orElse("")
        .matches("(?s)<svg [^\n]*\n<title>Connectivity of uniform .*");
  }

  /** The two probabilities with their intervals, and the mean reachable share. */
  public static String plot(List<SweepPoint> points, Model model) {
    SweepPoint first = points.get(0);
    List<LinePlot.Point> shares = new ArrayList<>();
    for (SweepPoint point : points) {
      double share = point.reachableShare();
      shares.add(new LinePlot.Point(point.density(), share, share, share));
    }
    return LinePlot.of(
        "Connectivity of uniform %ss: n=%s, σ=%s, %s trials a point"
            .formatted(model.noun(), first.family().n(), first.family().sigma(), first.trials()),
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
