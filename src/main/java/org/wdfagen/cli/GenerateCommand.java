package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.output.DryRun;
import org.wdfagen.job.output.SeriesFiles;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.GenerateJob;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.ConnectedDraw;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.storage.table.TableTarget;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Draw uniform Wheeler automata into a Parquet table, or into a file without Spark.")
final class GenerateCommand implements Callable<Integer> {
  private final Console console;
  @Mixin FamilyOptions sizes = new FamilyOptions();
  @Mixin SeedOptions seed = new SeedOptions();

  @Option(names = "--count", paramLabel = "K", description = "Draw K independent automata.")
  @Nullable Long count;

  @Option(
      names = "--connected",
      description = "Draw uniformly among the automata in which every state is reachable.")
  boolean connected;

  @Option(
      names = "--max-tries",
      paramLabel = "T",
      description = "Give up --connected after T draws (default: 200, and more if it is sparse).")
  @Nullable Long maxTries;

  @Mixin OutputOptions out = new OutputOptions();

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Recipe recipe = sizes.recipe(out.labels.names());
    FileStyle style = out.style();
    recipe =
        recipe
            .connected(
                ConnectedDraw.tries(recipe.parameters(), connected, Optional.ofNullable(maxTries)))
            .with(out.transforms.chosen());
    recipe = out.range == null ? recipe : recipe.with(out.range);
    style.format().require(recipe.plan());
    Series series = seed.series(List.of(new Catalog.Entry(recipe, count == null ? 1 : count)));
    TableTarget table = out.table();
    TableSpec contents = table.contents(series, count != null);
    if (dryRun) {
      DryRun.of(contents, table.partitions(), style).forEach(console::print);
      return 0;
    }
    try (Progress progress =
        new Progress(
            console,
            out.talks(),
            () -> {
              if (style.format() == Format.PARQUET) {
                out.warnOfDirectory(console);
                Format.PARQUET.losses(series.catalog().recipe(0).labels()).forEach(console::say);
              }
              seed.announce(series, console);
            })) {
      if (style.format() != Format.PARQUET) {
        out.summarize(
            style.format(),
            new SeriesFiles(series, count != null, out.output, out.files(style, console))
                .write(progress),
            progress);
        return 0;
      }
      refuseIf(
          out.output == null,
          "the output is missing: add -o DIRECTORY, or -o - for standard output");
      FilePlan.parts(contents, contents.rows(), table.partitions(), 1);
      try (Cluster cluster = progress.following(SparkAvailability.cluster("generate"))) {
        OutputOptions.summarize(
            GenerateJob.run(cluster, contents, table, progress), table.path(), progress);
      }
    }
    return 0;
  }
}
