package org.wdfagen.cli.command;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.function.Function;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.job.output.Sink;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.Placements;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.manifest.TableSpec;

/** Plans the writing of a series. A dry run makes the same checks, and needs no output path. */
final class SeriesPlan {
  private SeriesPlan() {}

  static Plan of(
      Series series,
      OutputRequest request,
      TableSpec.Kind kind,
      boolean dryRun,
      Function<Sink, Subcommand.Action> write)
      throws IOException {
    Sink sink = Sink.of(request, kind);
    sink.checkSeries(series);
    Subcommand.Action describe = console -> console.print(sink.dryRun(series));
    if (dryRun && request.path().isEmpty()) {
      // Where several automata are built depends on the cluster's settings.
      SparkAvailability.requireJarsIf(
          request.isTable()
              && series.catalog().size() > 1
              && !new Placements(series, Placement.Limits.local()).areDrawn());
      return new Plan(false, describe);
    }
    refuseIf(
        request.isTable() && request.path().isEmpty(),
        "the output is missing: add -o DIRECTORY"
            + (kind == TableSpec.Kind.CORPUS ? "" : ", or -o - for standard output"));
    request.requireJars();
    sink.checkPath(series);
    if (dryRun && request.isTable()) {
      SparkAvailability.checkHeap();
    }
    return dryRun ? new Plan(false, describe) : new Plan(request.isTable(), write.apply(sink));
  }
}
