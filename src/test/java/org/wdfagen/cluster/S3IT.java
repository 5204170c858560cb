package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** s3a:// against S3Proxy on 127.0.0.1, with dummy credentials. */
class S3IT {
  private static final Path JARS = Path.of("target/s3").toAbsolutePath();

  @TempDir Path folder;
  private int port;

  private Path bucket;
  private Child server;

  @BeforeEach
  void startServer() throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = free.getLocalPort();
    }
    bucket = Files.createDirectories(folder.resolve("store/bucket"));
    Path settings =
        Files.write(
            folder.resolve("s3proxy.conf"),
            List.of(
                "s3proxy.endpoint=http://127.0.0.1:" + port,
                "s3proxy.authorization=aws-v2-or-v4",
                "s3proxy.identity=dummy",
                "s3proxy.credential=dummy",
                "s3proxy.ignore-unknown-headers=true",
                "jclouds.provider=filesystem",
                "jclouds.filesystem.basedir=" + bucket.getParent()));
    server =
        new Child(
            folder,
            Map.of(),
            List.of(
                Child.java(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                JARS.resolve("s3proxy-jar-with-dependencies.jar"),
                "--properties",
                settings));
    Child.await(
        "S3Proxy",
        () -> {
          new Socket("127.0.0.1", port).close();
          return true;
        });
  }

  @AfterEach
  void stopServer() throws IOException {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "file"})
  void ofTwoRunsAtOnePathTheLaterWins(String committer) throws Exception {
    try (Child earlier =
        start(
            committer, "generate -n 64M -m 8191999999 -s 1 --partitions 2000 -o s3a://bucket/t")) {
      Child.await(
          "the first run to write",
          () ->
              Tables.files(bucket).stream()
                  .anyMatch(
                      file ->
                          file.toString().contains(committer.isEmpty() ? "__magic" : "_temporary")
                              && file.toString().contains("part-")));
      run(committer, "generate -n 2M -m 64M -s 2 --partitions 12 -o s3a://bucket/t").succeeded();
      earlier.finish().failed("another run has taken");
    }
    assertThat(run(committer, "verify --replay s3a://bucket/t").succeeded().out())
        .contains("64000000 edges");
  }

  @Test
  void tablesAndCorporaAreCommittedWithoutRenames() throws Exception {
    run("magic", "generate -n 100k -m 1M -s 1 --partitions 3 -o s3a://bucket/t").succeeded();
    run("magic", "generate -n 100k -m 1M -s 2 -o s3a://bucket/t").refused("--overwrite");
    run("magic", "export s3a://bucket/t -o s3a://bucket/t/ --overwrite").refused("overlaps");
    assertThat(Tables.edges(bucket.resolve("t")))
        .isEqualTo(SeededAutomaton.of(100_000, 1_000_000, 128, 1).edges().toList());
    run(
            "directory",
            "generate -n 100k -m 1M -a 12 -s 2 --partition-by-label --partitions 1 --overwrite -o"
                + " s3a://bucket/t")
        .succeeded();
    assertThat(Tables.parquetFiles(bucket.resolve("t"))).hasSize(12);
    run("magic", "verify --replay s3a://bucket/t").succeeded();
    run(
            "magic",
            "corpus " + Path.of("conf/corpus-laptop.spec").toAbsolutePath() + " -o s3a://bucket/c")
        .succeeded();
    run("magic", "verify s3a://bucket/c").succeeded();
  }

  /** With no committer named, ours is used. */
  private Child start(String committer, String command) throws Exception {
    List<String> options = new ArrayList<>(List.of("--master", "local[2]"));
    Stream.of(
            "endpoint=http://127.0.0.1:" + port,
            "endpoint.region=us-east-1",
            "path.style.access=true",
            "connection.ssl.enabled=false",
            "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key=dummy",
            "secret.key=dummy",
            "input.stream.type=classic",
            "retry.limit=1",
            "attempts.maximum=1",
            "buffer.dir=" + folder.resolve("buffer"),
            "committer.staging.tmp.path=" + folder.resolve("staging"),
            "committer.name=" + committer)
        .filter(setting -> !setting.endsWith("="))
        .forEach(setting -> options.addAll(List.of("--conf", "spark.hadoop.fs.s3a." + setting)));
    options.add(SparkLine.JAR.toString());
    options.addAll(List.of(command.split(" ")));
    String classPath = Path.of("target/spark/jars").toAbsolutePath() + "/*:" + JARS + "/client/*";
    return SparkLine.SPARK_4.start(
        folder, List.of(SparkLine.QUIET, "-cp", classPath), "SparkSubmit", options);
  }

  private Outcome run(String committer, String command) throws Exception {
    try (Child child = start(committer, command)) {
      Outcome outcome = child.finish();
      // The AWS bundle's private copy of SLF4J always announces that it has no logger.
      return new Outcome(
          outcome.code(), outcome.bytes(), outcome.err().replaceAll("(?m)^SLF4J: .*\n", ""));
    }
  }
}
