package org.wdfagen.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.cluster.SparkLine.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.PushdownCheck;
import org.wdfagen.testing.Tables;
import org.wdfagen.testing.Transcript;

/** Real master, worker and executor processes of both Spark lines, writing to real HDFS. */
@ParameterizedClass
@EnumSource(SparkLine.class)
class StandaloneIT {
  private static final String GENERATE = "generate -n 500k -m 4M -s 1 --partitions 4 -o";

  @TempDir static Path shared;
  private static MiniDFSCluster hdfs;
  private static Standalone cluster;
  private static Row localRows;

  @Parameter SparkLine line;
  @TempDir Path folder;

  @BeforeAll
  static void startHdfs() throws IOException {
    Tables.spark();
    Outcome.ok(GENERATE, shared.resolve("local"));
    localRows = digest(shared.resolve("local").toString());
    Configuration conf = new Configuration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, shared.resolve("hdfs").toString());
    hdfs = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
    hdfs.waitActive();
  }

  @BeforeParameterizedClassInvocation
  static void startSpark(SparkLine line) throws Exception {
    cluster = Standalone.of(line);
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.shutdown();
  }

  @Test
  void clientModeGivesTheLocalRowsAndReportsThem() throws Exception {
    List<String> options =
        cluster.options(
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.eventLog.enabled=true",
            "spark.eventLog.compress=false",
            "spark.eventLog.rolling.enabled=false",
            "spark.eventLog.dir=" + folder);
    line.run(folder, options, GENERATE, table()).succeeded();
    assertCleanTable();
    String events =
        Files.readString(
            Tables.files(folder).stream()
                .filter(file -> file.getFileName().toString().startsWith("app-"))
                .findFirst()
                .orElseThrow());
    assertThat(events)
        .contains("\"App Name\":\"wdfagen generate\"", "generate n=500000, m=4000000")
        .containsPattern("\"Bytes Written\":\\d{6,},\"Records Written\":1000000");
    assertThat(events).doesNotContainPattern("\"Shuffle Bytes Written\":[1-9]");
    assertThat(line.run(folder, cluster.options(), "verify --replay", table()).succeeded().out())
        .startsWith("ok: ");
  }

  @Test
  void theTutorialsCommandsPrintWhatItShows() throws Exception {
    String shownRoot = "hdfs://NAMENODE:8020/wdfa";
    List<Transcript> shown =
        Transcript.of("docs/tutorial.md").stream().filter(Transcript::isForCluster).toList();
    assertThat(shown).hasSize(2);
    List<Outcome> outcomes =
        line.runAll(
            folder,
            cluster.options(),
            shown.stream()
                .map(
                    command ->
                        command.words().stream()
                            .skip(2)
                            .<Object>map(
                                word ->
                                    word.startsWith("conf/")
                                        ? Path.of(word).toAbsolutePath()
                                        : word.replace(shownRoot, table()))
                            .toList())
                .toList());
    for (int i = 0; i < shown.size(); i++) {
      shown.get(i).assertPrinted(outcomes.get(i), table(), shownRoot);
    }
  }

  @Test
  void clusterModeGivesTheLocalRows() throws Exception {
    List<String> options = cluster.options();
    options.addAll(List.of("--deploy-mode", "cluster"));
    if (line == SparkLine.SPARK_3_5) {
      options.addAll(
          List.of("--driver-java-options", "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"));
    }
    line.run(folder, options, GENERATE, table()).succeeded();
    assertCleanTable();
  }

  @Test
  void aJobThatNoWorkerFitsSaysWhyItWaits() throws Exception {
    List<String> options = cluster.options("spark.wdfagen.executorWaitSeconds=1");
    options.addAll(List.of("--executor-memory", "100g"));
    try (Child waiting = line.submit(folder, options, GENERATE, table())) {
      Child.await("the advice", () -> waiting.log().contains("still waiting for an executor"));
      assertThat(waiting.log()).contains("--executor-memory");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kill", "fail", "stall"})
  void aFaultInMidWriteLeavesNoTrace(String kind) throws Exception {
    Path marker = folder.resolve("struck");
    List<String> options =
        cluster.options(
            "spark.executor.extraClassPath=" + line.classPathWithTests(),
            "spark.hadoop.fs.hdfs.impl=" + FaultyHdfs.class.getName(),
            "spark.hadoop.fault.kind=" + kind,
            "spark.hadoop.fault.marker=" + marker,
            "spark.speculation=" + kind.equals("stall"),
            "spark.speculation.quantile=0.5",
            "spark.speculation.efficiency.enabled=false",
            "spark.locality.wait=0");

    line.run(folder, options, GENERATE, table()).succeeded();
    assertThat(marker).exists();
    assertCleanTable();
  }

  @Test
  void aFullOrForbiddenDirectoryIsNamedAndARetrySucceeds() throws Exception {
    DistributedFileSystem fs = hdfs.getFileSystem();
    org.apache.hadoop.fs.Path parent = new org.apache.hadoop.fs.Path(table()).getParent();
    fs.mkdirs(parent);
    List<Object> args = new ArrayList<>(List.of(SparkLine.JAR));
    args.addAll(List.of((GENERATE + " " + table()).split(" ")));
    try (Child stranger =
        line.start(
            folder, List.of(SparkLine.QUIET, "-DHADOOP_USER_NAME=nobody"), "SparkSubmit", args)) {
      stranger.finish().failed("Permission denied");
    }
    fs.setQuota(parent, Long.MAX_VALUE, 1000);
    line.run(folder, cluster.options(), GENERATE, table()).failed("quota", "free some space");
    assertThat(fs.listStatus(parent)).isEmpty();
    fs.setQuota(parent, Long.MAX_VALUE, -1);
    line.run(folder, cluster.options(), GENERATE, table()).succeeded();
    assertCleanTable();
  }

  /**
   * Spark 3.5 misreads these if a page of dst spans several of src. The pages are plain,
   * Huffman-coded and long.
   */
  @Test
  void aFilterThatSkipsPagesGivesTheRightRows() throws Exception {
    List<String> families =
        List.of("-n 300k -m 1200k -a 5", "-n 300k -m 1200k -a 5", "-n 700k -m 1400k -a 2");
    String query = "SELECT * FROM edges WHERE src BETWEEN 200000 AND 200009 ORDER BY label, src";
    List<List<Object>> commands = new ArrayList<>();
    for (int i = 0; i < families.size(); i++) {
      commands.add(
          command(
              "generate -s 1 --partitions 1 " + families.get(i),
              "--compression",
              i == 0 ? "none" : "zstd",
              "-o",
              table() + i));
      commands.add(command("sql --format csv", table() + i, query));
    }
    List<Outcome> outcomes =
        line.runAll(folder, cluster.options("spark.sql.shuffle.partitions=2"), commands);
    for (int i = 0; i < families.size(); i++) {
      assertThat(outcomes.get(2 * i + 1).out())
          .isEqualTo(Outcome.ok("sql --format csv -s 1 " + families.get(i), query).out())
          .contains("200005,");
    }
  }

  @Test
  void theOtherCommandsRunToo() throws Exception {
    String spec = table() + ".spec";
    try (OutputStream out = hdfs.getFileSystem().create(new org.apache.hadoop.fs.Path(spec))) {
      out.write("seed = 1\nn = 1000, 5000\nm = 3n\nreplicates = 2".getBytes(UTF_8));
    }
    String query = "SELECT count(*) AS c FROM edges JOIN automata USING (automaton) WHERE n = 1000";
    String patterns = "patterns -n 5000 -m 15000 -a 4 -s 1 --number 2000 --hits 0.9";
    List<Outcome> outcomes =
        line.runAll(
            folder,
            cluster.options("spark.sql.shuffle.partitions=2"),
            List.of(
                command("corpus", spec, "-o", table()),
                command("sql --format json", table(), query),
                command(
                    "generate -n 5000 -m 7000 -a 4 -s 4 --reachable --shuffle-states --compression"
                        + " zstd --overwrite -o",
                    table()),
                command("verify --replay", table()),
                command("sweep -n 100 -a 4 --trials 10 -s 1"),
                command(patterns + " -o", table() + "-patterns")));
    assertThat(outcomes.get(1).out()).isEqualTo("{\"c\":6000}\n");
    assertThat(folder.resolve("sweep.csv")).content().hasLineCount(7);
    assertThat(
            Tables.spark()
                .read()
                .parquet(table() + "-patterns")
                .sort("id")
                .drop("id")
                .collectAsList()
                .stream()
                .map(row -> row.mkString(",")))
        .isEqualTo(Outcome.ok(patterns).out().lines().skip(1).toList());
  }

  /** Each command starts its own application, since it is our setup that registers the classes. */
  @Test
  void kryoMayRequireRegistration() throws Exception {
    List<String> strict =
        cluster.options(
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrationRequired=true",
            "spark.sql.shuffle.partitions=2");
    line.run(
            folder,
            strict,
            "generate --model nfa -n 5000 -m 9000 -a 4 -s 4 --shuffle-states --partitions 3 -o",
            table())
        .succeeded();
    assertThat(
            line.run(
                    folder, strict, "sql --format csv", table(), "SELECT * FROM edges ORDER BY dst")
                .succeeded()
                .out())
        .hasLineCount(9001);
  }

  @Test
  void thePapersLargestCaseRunsInHalfAGigabyte() throws Exception {
    List<String> withFullCompiler =
        cluster.options("spark.executor.extraJavaOptions=-XX:+UseSerialGC");
    assertThat(
            line.run(folder, withFullCompiler, "generate -n 64M -m 8191999999 -s 1 -o", table())
                .succeeded()
                .err())
        .contains("wrote 8,191,999,999 edges");
    hdfs.getFileSystem().delete(new org.apache.hadoop.fs.Path(table()), true);
  }

  @Test
  void theDataSourceWorksFromAnotherProgram() throws Exception {
    assertThat(
            line.runProgram(
                    folder,
                    cluster.options("spark.sql.shuffle.partitions=2"),
                    PushdownCheck.class,
                    List.of())
                .succeeded()
                .out())
        .contains("queries agreed on Spark " + line.name().charAt("SPARK_".length()));
  }

  private String table() {
    return "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + folder.getFileName() + "/t";
  }

  private void assertCleanTable() throws IOException {
    assertThat(digest(table())).isEqualTo(localRows);
    org.apache.hadoop.fs.Path parent = new org.apache.hadoop.fs.Path(table()).getParent();
    List<String> names = new ArrayList<>();
    for (RemoteIterator<LocatedFileStatus> all = hdfs.getFileSystem().listFiles(parent, true);
        all.hasNext(); ) {
      names.add(all.next().getPath().getName());
    }
    assertThat(names).containsExactlyInAnyOrder(shared.resolve("local").toFile().list());
    assertThat(hdfs.getFileSystem().listStatus(parent)).hasSize(1);
  }

  private static Row digest(String table) {
    return Tables.spark()
        .read()
        .parquet(table)
        .selectExpr("count(*)", "sum(hash(src, label, dst))")
        .first();
  }
}
