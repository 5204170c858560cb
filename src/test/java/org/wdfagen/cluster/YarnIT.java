package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/** Spark 4 on YARN, launched from a SPARK_HOME whose spark-defaults.conf names the master. */
class YarnIT {
  private static final Path SCRIPT = Path.of("submit.sh").toAbsolutePath();
  private static final String GENERATE = "generate -n 50k -m 200k -a 4 -s 1 --connected";
  @TempDir static Path shared;
  private static Yarn yarn;
  @TempDir Path folder;
  private int earlier;

  @BeforeAll
  static void start() throws Exception {
    yarn = new Yarn(shared);
  }

  @AfterAll
  static void stop() {
    yarn.close();
  }

  @BeforeEach
  void countApplications() throws Exception {
    earlier = yarn.applications().size();
  }

  @Test
  void clientModeTellsTheApplicationAndWhereFilesWent() throws Exception {
    Outcome swept = script("sweep -n 100 -a 4 --trials 5 -s 1").succeeded();
    ApplicationReport application = only(FinalApplicationStatus.SUCCEEDED, "wdfagen sweep");
    assertThat(swept.err())
        .contains(
            application.getApplicationId() + ", tracking URL: http", "wrote hdfs://127.0.0.1:")
        .doesNotContain(" INFO ");
  }

  @Test
  void clusterModeGetsOnlyWhatNeedsSpark() throws Exception {
    String cluster = "--deploy-mode cluster ";
    Outcome written = script(cluster + GENERATE + " -o /t").succeeded();
    assertThat(written.err())
        .contains(
            only(FinalApplicationStatus.SUCCEEDED, "wdfagen generate")
                .getApplicationId()
                .toString(),
            "tracking URL: http")
        .doesNotContain(" INFO ");
    script(cluster + GENERATE + " -o /t").refused("exists", "--overwrite");
    script(cluster + "export /t -o t.csv").succeeded();
    assertThat(folder.resolve("t.csv"))
        .hasBinaryContent(Outcome.ok(GENERATE + " --format csv -o -").bytes());
    assertThat(yarn.applications()).hasSize(earlier + 1);

    earlier++;
    yarn.hdfs
        .getFileSystem()
        .truncate(
            yarn.hdfs
                .getFileSystem()
                .globStatus(new org.apache.hadoop.fs.Path("/t/part-*"))[0]
                .getPath(),
            0);
    Outcome failed = script(cluster + "verify /t");
    failed.failed("wdfagen: verify failed: storage", "truncated");
    assertThat(failed.err()).doesNotContain("Exception");
    assertThat(only(FinalApplicationStatus.FAILED, "wdfagen verify").getDiagnostics())
        .startsWith("wdfagen: verify failed");
  }

  @Test
  void clusterModeReportsTheSameAtAnyLogLevel() throws Exception {
    String cluster = "--deploy-mode cluster ";
    Files.writeString(folder.resolve("small.spec"), "seed = 1\nn = 100\nm = 2n\nsigma = 4\n");
    assertThat(
            run(SCRIPT, cluster + "corpus small.spec -o /c", "WDFAGEN_LOG", "warn")
                .succeeded()
                .err())
        .contains(
            only(FinalApplicationStatus.SUCCEEDED, "wdfagen corpus").getApplicationId()
                + ", tracking URL: http",
            "wrote 200 edges");
    assertThat(script(cluster + "verify /c").succeeded().out()).startsWith("ok: a Wheeler DFA");
    assertThat(script(cluster + "sweep -n 100 -a 4 --trials 5 -o /s.csv").succeeded().err())
        .contains("(drawn;", "/s.svg from");
    Outcome refused = run(SCRIPT, cluster + "sql /c nonsense", "WDFAGEN_LOG", "warn");
    assertThat(refused.code()).isEqualTo(2);
    assertThat(refused.err())
        .contains("wdfagen: the query is invalid")
        .doesNotContain("SparkException");
  }

  @Test
  void underPlainSparkSubmitEachStatusIsTrue() throws Exception {
    String submit = "--deploy-mode cluster --name plain " + SparkLine.JAR;
    run(yarn.home.resolve("bin/spark-submit"), submit + " count -n 5 -a 2").succeeded();
    only(FinalApplicationStatus.SUCCEEDED, "plain");
    earlier++;
    assertThat(
            run(yarn.home.resolve("bin/spark-submit"), submit + " " + GENERATE + " -o lost.dot")
                .code())
        .isOne();
    assertThat(only(FinalApplicationStatus.FAILED, "plain").getDiagnostics())
        .contains("lost.dot would be lost", "[exit 2]");
  }

  @Test
  void theSitesLoggingAndTheUsersLevelWin() throws Exception {
    Path conf = Files.createDirectory(folder.resolve("conf"));
    String command =
        "--master local[1] generate -n 5 -m 6 -a 2 --overwrite -o file:" + folder.resolve("t");
    Path submit = yarn.home.resolve("bin/spark-submit");
    assertThat(
            run(
                    submit,
                    command.replace("generate", SparkLine.JAR + " generate"),
                    "WDFAGEN_LOG",
                    "info")
                .succeeded()
                .err())
        .contains("INFO DAGScheduler");
    Files.writeString(
        conf.resolve("log4j2.properties"),
        Files.readString(Path.of("conf/log4j2.properties"))
            .replace("${env:WDFAGEN_LOG:-off}", "info")
            .replace("%d{HH:mm:ss.SSS}", "site"));
    assertThat(run(SCRIPT, command, "SPARK_CONF_DIR", conf.toString()).succeeded().err())
        .contains("site INFO DAGScheduler");
  }

  /** The one application since the test began, which must have ended after one attempt. */
  private ApplicationReport only(FinalApplicationStatus status, String name) throws Exception {
    assertThat(yarn.applications()).hasSize(earlier + 1);
    Child.await(
        "the application to end",
        () ->
            yarn.applications().get(earlier).getFinalApplicationStatus()
                != FinalApplicationStatus.UNDEFINED);
    ApplicationReport application = yarn.applications().get(earlier);
    assertThat(application.getFinalApplicationStatus())
        .as(application.getDiagnostics())
        .isEqualTo(status);
    assertThat(application.getName()).isEqualTo(name);
    assertThat(application.getCurrentApplicationAttemptId().getAttemptId()).isOne();
    return application;
  }

  private Outcome script(String command) throws Exception {
    return run(SCRIPT, command);
  }

  private Outcome run(Path program, String command, String... variable) throws Exception {
    Map<String, String> environment = new HashMap<>(yarn.environment());
    if (variable.length > 0) {
      environment.put(variable[0], variable[1]);
    }
    Outcome outcome =
        Child.run(
            folder,
            environment,
            Stream.concat(Stream.of(program), Arrays.stream(command.split(" "))).toArray());
    // Spark's launcher adds a module that the JVM always announces.
    return new Outcome(
        outcome.code(),
        outcome.bytes(),
        outcome.err().replaceAll("(?m)^WARNING: Using incubator modules.*\n", ""));
  }
}
