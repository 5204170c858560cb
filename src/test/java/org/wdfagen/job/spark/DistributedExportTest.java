package org.wdfagen.job.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Tables;

/** Exports that run as Spark tasks, against those of a file, which run on the driver. */
class DistributedExportTest {
  private static final String DRAW = "generate -n 3000 -m 9000 -a 5 -s 1 --connected ";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''|--range 7:8000",
        "''|--shuffle-states -s 5",
        "--shuffle-states|''",
        "--shuffle-states|--shuffle-states -s 5",
        "--shuffle-states|--minimize"
      })
  @Tag("slow")
  void aTableIsCopiedByTasks(String made, String options) {
    ok(DRAW + made + " --partitions 2 -o", folder.resolve("in"));
    ok(DRAW + "-o", folder.resolve("in.csv"));
    check("in", "in.csv", options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "src, label, dst|''",
        "src + 1 AS src, 2 * label + 65 AS label, dst + 1 AS dst|--shuffle-states"
      })
  @Tag("slow")
  void plainParquetIsSortedByTasks(String columns, String options) {
    ok(DRAW + "-o", folder.resolve("plain.csv"));
    for (String name : List.of("in.parquet", "in.csv")) {
      Tables.duck(
          "COPY (SELECT "
              + columns
              + " FROM '"
              + folder
              + "/plain.csv' ORDER BY hash(src)) TO '"
              + folder.resolve(name)
              + "'");
    }
    check("in.parquet", "in.csv", options);
  }

  private void check(String parquet, String file, String options) {
    String group = folder.toString();
    Tables.spark().sparkContext().setLocalProperty("spark.jobGroup.id", group);
    try {
      ok(
          "export --partitions 3 " + options,
          folder.resolve(parquet),
          "-o",
          folder.resolve("tasks"));
    } finally {
      Tables.spark().sparkContext().setLocalProperty("spark.jobGroup.id", null);
    }
    ok("export --partitions 3 " + options, folder.resolve(file), "-o", folder.resolve("driver"));
    assertThat(Tables.edges(folder.resolve("tasks")))
        .isNotEmpty()
        .isEqualTo(Tables.edges(folder.resolve("driver")));
    ok("verify", folder.resolve("tasks"));
    JavaSparkStatusTracker tracker =
        JavaSparkContext.fromSparkContext(Tables.spark().sparkContext()).statusTracker();
    assertThat(
            Arrays.stream(tracker.getJobIdsForGroup(group))
                .flatMap(job -> Arrays.stream(tracker.getJobInfo(job).stageIds()))
                .mapToObj(tracker::getStageInfo))
        .anyMatch(stage -> stage.name().startsWith("export") && stage.numTasks() == 3);
  }
}
