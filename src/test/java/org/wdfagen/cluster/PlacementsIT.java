package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.testing.BuildLog;
import org.wdfagen.testing.Combinations;
import org.wdfagen.testing.Outcome;

/**
 * Every model, transform, placement and output with real executors of 512 MB, against the rows of
 * one process.
 */
@ParameterizedClass
@EnumSource(SparkLine.class)
class PlacementsIT {
  @Parameter SparkLine line;
  @TempDir Path folder;

  @Test
  void eachAutomatonIsBuiltOnceAndHasTheRowsOfOneProcess() throws Exception {
    Path spec = Files.writeString(folder.resolve("spec"), Combinations.spec());
    List<List<Object>> commands = new ArrayList<>(Combinations.tables(0, folder));
    commands.add(SparkLine.command("corpus", spec, "-o", folder.resolve("corpus0")));
    Combinations.LOW_LIMITS.forEach(
        (key, value) -> commands.add(SparkLine.command("set", key, value)));
    commands.addAll(Combinations.tables(1, folder));
    commands.add(
        SparkLine.command(
            "corpus",
            Files.writeString(
                folder.resolve("other"), Combinations.spec().replace("seed = 1", "seed = 2")),
            "-o",
            folder.resolve("corpus1")));
    Path log = folder.resolve("builds");
    // Java 17 can crash if an agent meets archived classes.
    List<String> agent = List.of("-Xshare:off", BuildLog.option(folder, log));

    List<String> options =
        Standalone.of(line)
            .options(
                "spark.locality.wait=0",
                "spark.executor.extraJavaOptions="
                    + String.join(" ", line.fastStart())
                    + " "
                    + String.join(" ", agent));
    line.runAll(folder, agent, options, commands);

    List<String> builds = Files.readAllLines(log);
    for (List<Object> command : commands) {
      if (command.contains("-o")) {
        Path table = (Path) command.get(command.size() - 1);
        Combinations.assertRowsOfOneProcess(table);
        Series series = StoredTable.open(SparkSetup.storage(), table.toString()).spec().series();
        assertBuiltOnce(series, builds);
      }
    }
  }

  private static void assertBuiltOnce(Series series, List<String> builds) {
    series
        .catalog()
        .automata(recipe -> Placement.of(recipe, false, Placement.Limits.local()).isBuilt())
        .forEach(
            id ->
                assertThat(builds)
                    .as(series.catalog().recipe(id).options().toString())
                    .containsOnlyOnce(Long.toString(series.seedOf(id))));
  }

  /**
   * Neither fits an executor while it is built, and their edges and patterns come from the driver
   * in many pieces.
   */
  @Test
  void theDriverBuildsWhatNoExecutorHolds() throws Exception {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed = 1\n"
                + "sigma = 4\n"
                + "patterns = 2000\n"
                + "final-fraction = 0.5\n"
                + "[a]\n"
                + "n = 300k\n"
                + "m = 360k\n"
                + "minimize = true\n"
                + "[b]\n"
                + "model = trie\n"
                + "n = 300k\n");
    Path corpus = folder.resolve("corpus");
    List<Outcome> outcomes =
        line.runAll(
            folder,
            Standalone.of(line)
                .options("spark.broadcast.blockSize=16k", "spark.wdfagen.taskHeap=192M"),
            List.of(
                SparkLine.command("corpus --dry-run", spec),
                SparkLine.command("corpus", spec, "-o", corpus),
                SparkLine.command("verify --replay", corpus),
                SparkLine.command(
                    "generate -n 100k -m 300k -a 4 -s 1 --partitions 2 --shuffle-states -o",
                    folder.resolve("there"))));
    assertThat(outcomes.get(0).out()).contains("built on the driver").doesNotContain("executor");
    Combinations.assertRowsOfOneProcess(corpus);

    // The bytes do not depend on the version of Spark.
    Outcome.ok(
        "generate -n 100k -m 300k -a 4 -s 1 --partitions 2 --shuffle-states -o",
        folder.resolve("here"));
    assertThat(folder.resolve("there/_wdfa.json"))
        .hasSameTextualContentAs(folder.resolve("here/_wdfa.json"));
  }
}
