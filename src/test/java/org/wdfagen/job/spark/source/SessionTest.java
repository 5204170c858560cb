package org.wdfagen.job.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.cli.Launcher;
import org.wdfagen.job.spark.deploy.Sessions;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Tables;

/** The data source and the commands inside a user's session. */
class SessionTest {
  private static final List<Edge> EDGES = SeededAutomaton.of(50, 200, 8, 1).edges().toList();

  private final SparkSession spark = Tables.spark();

  @TempDir Path folder;

  @Test
  void optionsTakeTheSpellingsOfPythonAndOfTheCommandLine() {
    DataFrameReader reader =
        spark
            .read()
            .format("wdfa")
            .option("states", 50.0)
            .option("EDGES", "2e+02")
            .option("alphabet", 8)
            .option("seed", 1.0)
            .option("fs.s3a.endpoint", "unused");
    assertThat(Tables.edges(reader.load())).isEqualTo(EDGES);
    assertThat(Tables.edges(reader.schema("dst BIGINT, SRC BIGINT, label INT").load()))
        .isEqualTo(EDGES);
    assertThatThrownBy(() -> reader.schema("src INT, label INT, dst INT").load().count())
        .hasMessageContaining("src BIGINT");
  }

  @Test
  void whatCannotWorkGetsATrueMessage() throws IOException {
    String corpus = folder.resolve("c").toString();
    ok(
        "corpus -o",
        corpus,
        Files.writeString(folder.resolve("spec"), "seed=1\nn=9\nm=12\nsigma=2"));
    assertThatThrownBy(
            () ->
                spark
                    .read()
                    .format("wdfa")
                    .options(Map.of("n", "50", "m", "200", "seed", "1"))
                    .load(corpus))
        .hasMessageContaining("both the path");
    assertThatThrownBy(() -> spark.read().format("wdfa").load(corpus, corpus))
        .hasMessageContaining("one table at a time");
    assertThatThrownBy(() -> spark.read().format("wdfa").load(corpus + "/edges"))
        .hasMessageContaining("is a part of " + corpus);
    assertThatThrownBy(
            () -> spark.range(1).write().format("wdfa").save(folder.resolve("new").toString()))
        .hasMessageContaining("only read");
  }

  @Test
  void aViewFollowsItsTable() {
    Path table = folder.resolve("t");
    ok("generate -n 9 -m 12 -a 2 -s 1 -o", table);
    Dataset<Row> view = spark.read().format("wdfa").load(table.toString());
    assertThat(view.count()).isEqualTo(12);
    ok("generate -n 50 -m 200 -a 8 -s 1 --overwrite -o", table);
    assertThat(Tables.edges(view)).isEqualTo(EDGES);
    ok("generate -n 50 -m 200 -a 8 -s 1 --count 2 --overwrite -o", table);
    assertThatThrownBy(view::count).hasMessageContaining("define it again");
  }

  @Test
  @Tag("slow")
  void aCatalogTableIsCheckedWhenItIsMadeAndAlwaysDrops() throws IOException {
    assertThatThrownBy(
            () -> spark.sql("CREATE TABLE bad USING wdfa OPTIONS (n 100, m 3, sigma 4, seed 1)"))
        .hasMessageContaining("m ≥ n-1");
    assertThatThrownBy(() -> spark.sql("CREATE TABLE bad USING wdfa OPTIONS (n 50, m 200, sed 1)"))
        .hasMessageContaining("no option 'sed'");
    spark.sql(
        "CREATE TABLE drawn USING wdfa OPTIONS (n 50, m 200, sigma 8, seed 1) COMMENT 'mine'"
            + " TBLPROPERTIES ('team' = 'a')");
    spark.sql("ALTER TABLE drawn SET TBLPROPERTIES ('seed' = '2')");
    assertThat(Tables.edges(spark.table("drawn"))).isEqualTo(EDGES);
    Path table = folder.resolve("t");
    ok("generate -n 50 -m 200 -a 8 -s 1 -o", table);
    spark.sql("CREATE TABLE stored USING wdfa LOCATION '" + table + "' TBLPROPERTIES ('n' = 'x')");
    assertThat(Tables.edges(spark.table("stored"))).isEqualTo(EDGES);
    Files.move(table, folder.resolve("gone"));
    assertThatThrownBy(() -> spark.table("stored").count())
        .hasMessageContaining("there is nothing at");
    assertThat(spark.catalog().listTables().filter("NOT isTemporary").count()).isEqualTo(2);
    spark.sql("DROP TABLE drawn");
    spark.sql("DROP TABLE stored");
    assertThat(spark.catalog().tableExists("stored")).isFalse();
  }

  @Test
  @Tag("slow")
  void aCommandLeavesTheSessionAsItWas() {
    spark.range(3).createOrReplaceTempView("edges");
    spark.sparkContext().setJobDescription("mine");
    Map<String, String> settings = Sessions.settings(spark);
    String table = folder.resolve("t").toString();
    try {
      assertThat(Launcher.run(List.of(("generate -n 50 -m 200 -a 8 -s 1 -o " + table).split(" "))))
          .isZero();
      assertThat(
              Launcher.run(
                  "sql",
                  table,
                  "SET spark.sql.ansi.enabled = false",
                  "--format",
                  "csv",
                  "-o",
                  table + "-set"))
          .isZero();
      assertThat(Launcher.run("generate", "--nonsense")).isEqualTo(2);
      assertThat(spark.sparkContext().getLocalProperty("spark.job.description")).isEqualTo("mine");
      assertThat(Sessions.settings(spark)).isEqualTo(settings);
      assertThat(spark.table("edges").count()).isEqualTo(3);
      assertThat(Tables.edges(Path.of(table))).isEqualTo(EDGES);
    } finally {
      spark.catalog().dropTempView("edges");
      spark.sparkContext().setJobDescription(null);
    }
  }

  @Test
  void aRecursiveQueryFindsEveryWalkFromTheSource() {
    List<Edge> edges = SeededAutomaton.of(200_000, 500_000, 4, 1).edges().toList();
    List<Long> ends = new ArrayList<>(List.of(0L));
    List<String> walks = new ArrayList<>();
    for (int depth = 0; depth <= 3; depth++) {
      for (long end : ends) {
        walks.add(end + "," + depth);
      }
      ends =
          ends.stream()
              .flatMap(end -> edges.stream().filter(edge -> edge.src() == end).map(Edge::dst))
              .toList();
    }
    assertThat(walks).hasSizeGreaterThan(8);
    String search =
        "WITH RECURSIVE r(s,d) AS (SELECT 0L,0 UNION ALL SELECT dst,d+1 FROM r JOIN %s ON src=s %s)"
            + " SELECT * FROM r %s";
    assertThat(
            ok(
                    "sql -n 200k -m 500k -a 4 -s 1 --format csv",
                    search.formatted("edges", "WHERE d<3", ""))
                .out()
                .lines()
                .skip(1))
        .containsExactlyInAnyOrderElementsOf(walks);
    spark.sql(
        "CREATE OR REPLACE TEMPORARY VIEW walked USING wdfa OPTIONS (n 200000, m 500000, sigma 4,"
            + " seed 1)");
    for (String query :
        List.of(
            search.formatted("walked", "WHERE d<3", ""),
            search.formatted("walked", "", "LIMIT " + walks.size()))) {
      assertThat(spark.sql(query).collectAsList().stream().map(row -> row.mkString(",")))
          .containsExactlyInAnyOrderElementsOf(walks);
    }
  }

  @Test
  @Tag("slow")
  void anInterruptCancelsTheJobAndLeavesNoFile() throws Exception {
    FutureTask<Integer> command =
        new FutureTask<>(
            () ->
                Launcher.run(("generate -n 4G -m 100G -s 1 -o " + folder.resolve("t")).split(" ")));
    Thread caller = new Thread(command);
    caller.start();
    Child.await("the job", () -> !Tables.parquetFiles(folder).isEmpty());
    caller.interrupt();
    assertThat(command.get()).isEqualTo(1);
    Child.await(
        "the end of the job",
        () -> spark.sparkContext().statusTracker().getActiveJobIds().length == 0);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void planningLeavesNoFileOpen() throws IOException {
    Path table = folder.resolve("t");
    ok("generate -n 9000 -m 70k -a 5000 -s 1 --partitions 8 -o", table);
    assertThat(spark.read().format("wdfa").load(table.toString()).where("src = 7").collectAsList())
        .isNotEmpty();
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      for (Path descriptor : open.toList()) {
        assertThat(descriptor.toFile().getCanonicalPath()).doesNotStartWith(table.toString());
      }
    }
  }
}
