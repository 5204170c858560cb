package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.output.FileSink;
import org.wdfagen.job.report.SweepPoint;
import org.wdfagen.job.report.SweepReport;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.job.spark.SweepJob;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.util.text.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Estimate, across densities m/n, how likely a uniform Wheeler automaton is to be"
            + " connected.")
final class SweepCommand implements Callable<Integer> {
  private static final String DEFAULT_DENSITIES = "1,1.25,1.5,2,3,4,6,8,12,16,24,32,48,64,96,128";

  private final Console console;
  @Mixin FamilyOptions sizes = new FamilyOptions();
  @Mixin SeedOptions seed = new SeedOptions();

  @Option(
      names = "--trials",
      paramLabel = "T",
      description = "The draws at each density (default: 100).")
  long trials = 100;

  @Option(
      names = "--densities",
      paramLabel = "LIST",
      description =
          "The values of m/n, such as 1,1.5,2 (default: 16 from 1 to 128, as far as σ allows).")
  @Nullable String densities;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "The CSV (default: sweep.csv). The plot goes beside it, as .svg.")
  String output = "sweep.csv";

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    refuseIf(sizes.edges != null, "sweep varies m: drop -m, and use --densities");
    refuseIf(trials < 1, "--trials is 0: use at least 1");
    refuseIf(output.equals(FileSink.STDOUT), "sweep writes two files: give -o a name");
    refuseIf(
        sizes.model().isTree(),
        "every " + sizes.model().noun() + " is connected, and has m = n-1: sweep another model");
    List<Recipe> recipes = families().stream().map(Recipe::of).toList();
    recipes.forEach(Recipe::plan);
    Series series =
        seed.series(recipes.stream().map(recipe -> new Catalog.Entry(recipe, trials)).toList());
    String stem = output.replaceFirst("(?i)\\.(csv|svg)$", "");
    try (Progress progress = new Progress(console);
        Cluster cluster = progress.following(SparkAvailability.cluster("sweep"))) {
      recipes.forEach(recipe -> recipe.connected(1).checkFits());
      String csv = cluster.storage().claimFile(stem + ".csv", overwrite);
      String svg = cluster.storage().claimFile(stem + ".svg", overwrite);
      cluster.start();
      seed.announce(series, console);
      progress.start(series.catalog().rows().size());
      List<SweepPoint> points = SweepJob.run(cluster, series);
      cluster.storage().writeFile(csv, SweepReport.csv(points, series));
      cluster.storage().writeFile(svg, SweepReport.plot(points, sizes.model()));
      console.say(
          "wrote "
              + csv
              + " and "
              + svg
              + " from "
              + Units.count(series.catalog().size(), "automaton", "automata")
              + " in "
              + progress.timing());
    }
    return 0;
  }

  private List<Parameters> families() {
    Parameters sparsest = sizes.sparsest();
    long most = sparsest.model().edgeCounts(sparsest).to() - 1;
    Set<Long> edges = new TreeSet<>();
    for (String density : (densities == null ? DEFAULT_DENSITIES : densities).split(",", -1)) {
      refuseIf(
          !density.strip().matches("\\d{1,9}(\\.\\d{1,18})?"),
          "'" + density + "' is no density: write --densities 1,1.5,2");
      BigInteger m =
          new BigDecimal(density.strip())
              .multiply(BigDecimal.valueOf(sparsest.sizes().n()))
              .toBigInteger();
      edges.add(m.min(BigInteger.valueOf(densities == null ? most : Long.MAX_VALUE)).longValue());
    }
    return edges.stream().map(m -> sparsest.withEdges(m).checked()).toList();
  }
}
