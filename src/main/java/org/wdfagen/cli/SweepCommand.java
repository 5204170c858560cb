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
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Series;
import org.wdfagen.analysis.SweepPoint;
import org.wdfagen.automaton.Family;
import org.wdfagen.format.SweepReport;
import org.wdfagen.spark.Cluster;
import org.wdfagen.spark.SweepJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description =
        "Estimate, across densities m/n, how likely a uniform Wheeler DFA is to be connected.")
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
    refuseIf(output.equals(OutputOptions.STDOUT), "sweep writes two files: give -o a name");
    List<Family> families = families();
    Series series =
        seed.series(families.stream().map(family -> new Series.Entry(family, trials)).toList(), 0);
    String stem = output.replaceFirst("(?i)\\.(csv|svg)$", "");
    try (Cluster cluster = Sparks.cluster("sweep");
        Progress progress = new Progress(console, cluster::done)) {
      Connectivity.checkFits(families.get(families.size() - 1));
      SweepJob.checkFree(cluster.storage(), stem + ".csv", overwrite);
      SweepJob.checkFree(cluster.storage(), stem + ".svg", overwrite);
      seed.announce(series, console);
      progress.start(series.rows().size());
      List<SweepPoint> points = SweepJob.run(cluster, series);
      SweepJob.write(
          cluster.storage(),
          stem + ".csv",
          SweepReport.csv(points, series.seed(), series.sampler()));
      SweepJob.write(cluster.storage(), stem + ".svg", SweepReport.plot(points));
      console.say(
          "wrote "
              + stem
              + ".csv and "
              + stem
              + ".svg from "
              + Units.count(series.size())
              + " automata in "
              + progress.timing());
    }
    return 0;
  }

  private List<Family> families() {
    Family sparsest = sizes.sparsest();
    long most = Family.maxEdges(sparsest.n(), sparsest.sigma());
    Set<Long> edges = new TreeSet<>();
    for (String density : (densities == null ? DEFAULT_DENSITIES : densities).split(",", -1)) {
      refuseIf(
          !density.strip().matches("\\d{1,9}(\\.\\d{1,18})?"),
          "'" + density + "' is no density: write --densities 1,1.5,2");
      BigInteger m =
          new BigDecimal(density.strip()).multiply(BigDecimal.valueOf(sparsest.n())).toBigInteger();
      edges.add(m.min(BigInteger.valueOf(densities == null ? most : Long.MAX_VALUE)).longValue());
    }
    return edges.stream()
        .map(m -> new Family(sparsest.n(), m, sparsest.sigma(), sparsest.allowUnusedLabels()))
        .toList();
  }
}
