package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.PushdownCheck;
import org.wdfagen.testing.Tables;

/**
 * Reading tables with real executors of both Spark lines: stats, the data source, and results of
 * sql.
 */
@ParameterizedClass
@EnumSource(SparkLine.class)
class StandaloneReadingIT {

  private static Standalone cluster;

  @Parameter SparkLine line;
  @TempDir Path folder;

  @BeforeParameterizedClassInvocation
  static void startSpark(SparkLine line) throws Exception {
    Tables.spark();
    cluster = Standalone.of(line);
  }

  @Test
  void executorsCountStatisticsAndShuffleOnlyWhatIsNotInOrder() throws Exception {
    for (String options : List.of("-n 9M -m 68M -a 16", "-n 3M -m 4300k -a 3 --shuffle-states")) {
      Path table = folder.resolve("t");
      Path events = Files.createTempDirectory(folder, "events");
      Outcome.ok("generate -s 1 --overwrite " + options + " -o", table);
      assertThat(
              line.run(
                      folder,
                      cluster.options(
                          "spark.eventLog.enabled=true",
                          "spark.eventLog.compress=false",
                          "spark.eventLog.dir=" + events),
                      "stats",
                      table)
                  .succeeded()
                  .out())
          .isEqualTo(Outcome.ok("stats", table).out());
      String log =
          Files.readString(
              Collections.max(
                  Tables.files(events), Comparator.comparingLong(file -> file.toFile().length())));
      assertThat(log).contains("stats of");
      assertThat(Pattern.compile("\"Shuffle Bytes Written\":[1-9]").matcher(log).find())
          .isEqualTo(options.contains("shuffle"));
    }
  }

  @Test
  void theDataSourceAgreesWithSparksReader() throws Exception {

    Outcome.ok(
        "generate --model nfa -n 40k -m 70k -a 4 -s 1 --count 3 --compression zstd -o",
        folder.resolve("t"));
    assertThat(
            line.runProgram(
                    folder,
                    cluster.options("spark.sql.shuffle.partitions=2"),
                    PushdownCheck.class,
                    List.of(folder.resolve("t"), 40_000, 4))
                .succeeded()
                .out())
        .matches("(?s)([5-9]|1\\d) queries agreed.*");
  }

  @Test
  void aLongResultIsStreamedOrWritten() throws Exception {
    Path table = folder.resolve("run[1]-12:30");
    Outcome.ok("generate -n 500k -m 2M -a 4 -s 1 -o", table);
    String query = "SELECT * FROM edges";
    List<Outcome> outcomes =
        line.runAll(
            folder,
            cluster.options(),
            List.of(
                SparkLine.command("sql --format csv", table, query),
                SparkLine.command("sql -o r", table, query)));
    assertThat(outcomes.get(0).bytes())
        .isEqualTo(Outcome.ok("export --format csv -o -", table).bytes());

    assertThat(
            Tables.duck("SELECT count(*), max(dst) FROM '" + folder.resolve("r") + "/*.parquet'"))
        .containsExactly(List.of("2000000", "499999"));
  }
}
