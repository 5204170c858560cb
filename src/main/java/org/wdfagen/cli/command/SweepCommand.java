package org.wdfagen.cli.command;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.report.SweepPoint;
import org.wdfagen.job.report.SweepReport;
import org.wdfagen.job.spark.SweepJob;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.hadoop.ResultFiles;
import org.wdfagen.util.text.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Estimate, across densities m/n, how likely a uniform Wheeler automaton is to be"
            + " connected.",
    footer = {"  ./submit.sh sweep -n 1000 -a 4 --trials 20 -s 1 -o out/sweep.csv"})
final class SweepCommand implements Subcommand {
  private static final String DEFAULT_DENSITIES = "1,1.25,1.5,2,3,4,6,8,12,16,24,32,48,64,96,128";

  @Mixin
  SettingOptions settings =
      new SettingOptions(
          RecipeSettings.join(
              RecipeSettings.family(), List.of(RecipeSettings.SEED, RecipeSettings.SAMPLER)));

  @Option(
      names = "--trials",
      paramLabel = "T",
      description = "The number of automata to draw at each density (default: 100).")
  long trials = 100;

  @Option(
      names = "--densities",
      paramLabel = "LIST",
      description =
          "The values of m/n, such as 1,1.5,2 (default: 16 from 1 to 128, as far as the family"
              + " allows).")
  @Nullable String densities;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "The CSV (default: sweep.csv). The plot goes beside it, as .svg.")
  String output = "sweep.csv";

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Override
  public Plan prepare() throws IOException {
    RecipeParser parser = settings.parser();
    Model model = parser.model();
    refuseIf(
        parser.given().has(RecipeSettings.EDGES), "sweep varies m: drop -m, and use --densities");
    refuseIf(trials < 1, "--trials is 0: use at least 1");
    refuseIf(LocalPaths.isStandardOutput(output), "sweep writes two files: give -o a name");
    refuseIf(
        model.guarantees(Trait.CONNECTED),
        "every " + model.noun() + " is connected: sweep another model");
    List<Recipe> recipes = families(parser.sparsest()).stream().map(Recipe::of).toList();
    recipes.forEach(Recipe::plan);
    Series series =
        parser.series(recipes.stream().map(recipe -> new Catalog.Entry(recipe, trials)).toList());
    recipes.forEach(recipe -> recipe.connected(1).checkFits());
    SparkAvailability.requireJars();
    return new Plan(true, sweep(series, model));
  }

  private Action sweep(Series series, Model model) throws IOException {
    String stem = output.replaceFirst("(?i)\\.(csv|svg)$", "");
    Cluster cluster = new Cluster("sweep");
    ResultFiles files =
        new ResultFiles(cluster.storage(), new OutputGuard(List.of(), overwrite))
            .add(stem + ".csv", output.equals(stem + ".csv"), SweepReport::isCsv)
            .add(stem + ".svg", output.equals(stem + ".svg"), SweepReport::isPlot);

    return console ->
        Progress.summarized(
            console,
            true,
            () -> {},
            monitor -> {
              try (cluster) {
                cluster.reportTo(monitor).start();
                settings.announce(series, console);
                monitor.start(series.catalog().rows().size());
                List<SweepPoint> points = SweepJob.run(cluster, series);
                return String.join(
                        " and ",
                        files.write(
                            List.of(
                                SweepReport.csv(points, series), SweepReport.plot(points, model))))
                    + " from "
                    + Units.count(series.catalog().size(), "automaton", "automata");
              }
            });
  }

  private List<Parameters> families(Parameters sparsest) {
    long most = sparsest.model().edgeCounts(sparsest).to() - 1;
    Set<Long> edges = new TreeSet<>();
    for (String density : (densities == null ? DEFAULT_DENSITIES : densities).split(",", -1)) {
      refuseIf(
          !density.strip().matches("\\d{1,9}(\\.\\d{1,18})?"),
          "'" + density + "' is not a density: write --densities 1,1.5,2");
      BigInteger m =
          new BigDecimal(density.strip())
              .multiply(BigDecimal.valueOf(sparsest.sizes().n()))
              .toBigInteger();
      edges.add(m.min(BigInteger.valueOf(densities == null ? most : Long.MAX_VALUE)).longValue());
    }
    List<Parameters> all = edges.stream().map(sparsest::withEdges).toList();
    // A model's settings may rule out some of the default densities.
    boolean skipsEmpty = densities == null && !all.stream().allMatch(Parameters::isEmpty);
    return all.stream()
        .filter(family -> !skipsEmpty || !family.isEmpty())
        .map(Parameters::checked)
        .toList();
  }
}
