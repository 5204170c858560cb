package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/**
 * The jobs with shuffles and broadcasts, and submit.sh in cluster deploy mode, on a real standalone
 * cluster and HDFS.
 */
@ParameterizedClass
@EnumSource(SparkLine.class)
class StandaloneSequencesIT {
  private static final String EXPORT = "export --kmer-set 31 --both-strands --partitions 3";

  @TempDir static Path shared;
  private static MiniDFSCluster hdfs;
  private static Standalone cluster;
  private static String strains;

  @Parameter SparkLine line;
  @TempDir Path folder;

  @BeforeAll
  static void startHdfs() throws IOException {
    Tables.spark();
    Configuration conf = new Configuration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, shared.resolve("hdfs").toString());
    hdfs = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
    hdfs.waitActive();
    strains = hdfs.getURI() + "/strains";
    Outcome.ok(
        "generate --model pangenome --genomes 2 --genome-length 30k --mutation-rate 0.01 -s 1"
            + " --count 3 -o",
        Files.createDirectory(shared.resolve("strains")).resolve("s.fa.gz"));
    hdfs.getFileSystem()
        .copyFromLocalFile(
            new org.apache.hadoop.fs.Path(shared.resolve("strains").toUri()),
            new org.apache.hadoop.fs.Path(strains));
  }

  @BeforeParameterizedClassInvocation
  static void startSpark(SparkLine line) throws Exception {
    cluster = Standalone.of(line);
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.shutdown();
  }

  /** The executor dies in the last stage, and takes its share of every earlier shuffle with it. */
  @Test
  void aKilledExecutorChangesNothing() throws Exception {
    Path marker = folder.resolve("struck");
    line.run(
            folder,
            cluster.options(
                "spark.wdfagen.kmersPerTask=80k",
                "spark.executor.extraClassPath=" + line.classPathWithTests(),
                "spark.hadoop.fs.hdfs.impl=" + FaultyHdfs.class.getName(),
                "spark.hadoop.fault.kind=kill",
                "spark.hadoop.fault.marker=" + marker,
                "spark.shuffle.io.maxRetries=0"),
            EXPORT,
            strains,
            "-o",
            table())
        .succeeded();
    assertThat(marker).exists();
    assertThat(Outcome.ok("export -o -", table()).bytes())
        .isEqualTo(
            Outcome.ok("export --kmer-set 31 --both-strands -o -", shared.resolve("strains"))
                .bytes());
  }

  @Test
  void broadcastsOutliveFrequentCollections() throws Exception {
    String draw = "generate --model trie -n 300k -a 4 -s 1 --shuffle-states";
    line.run(folder, cluster.options("spark.cleaner.periodicGC.interval=1s"), draw + " -o", table())
        .succeeded();
    assertThat(Outcome.ok("export -o -", table()).bytes())
        .isEqualTo(Outcome.ok(draw.replace("--shuffle-states", "-o -")).bytes());
  }

  @Test
  void aCorpusForSortersGrowsAndIsVerified() throws Exception {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            Files.readString(Path.of("conf/corpus-sorters.spec"))
                .replace("10..1M x10", "100")
                .replace("100..1M x10", "100"));
    line.run(folder, cluster.options(), "corpus", spec, "-o", table()).succeeded();
    Files.writeString(
        spec, "[large]\nn = 2M\nm = 4.3M\nconnected = false\n", StandardOpenOption.APPEND);
    line.run(folder, cluster.options(), "corpus", spec, "-o", table()).succeeded();
    line.run(folder, cluster.options(), "verify --replay", table()).succeeded();
    assertThat(
            Outcome.ok(
                    "sql --format csv",
                    table(),
                    "SELECT count(*) AS c FROM states JOIN automata USING (automaton) WHERE n ="
                        + " 2000000")
                .out())
        .isEqualTo("c\n2000000\n");
  }

  @Test
  void aDriverThatFailsOnTheClusterFailsTheSubmission() throws Exception {
    Path home = Files.createDirectories(folder.resolve("spark/bin")).getParent();
    Files.createSymbolicLink(home.resolve("jars"), line.jars());
    assertThat(
            Files.writeString(home.resolve("bin/spark-submit"), Yarn.SPARK_SUBMIT)
                .toFile()
                .setExecutable(true))
        .isTrue();
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of("submit.sh").toAbsolutePath(),
                "--deploy-mode",
                "cluster",
                "--driver-java-options",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"));
    command.addAll(cluster.options());
    command.addAll(
        List.of("sql", "-n", 5, "-m", 6, "-a", 2, "-s", 1, "SELECT nonsense FROM edges"));
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "JAVA_HOME",
            System.getProperty("java.home"),
            "SPARK_SCALA_VERSION",
            line.scala());
    Child.run(folder, environment, command.toArray())
        .failed("submitted as driver-", "ended as FAILED");
  }

  private String table() {
    return hdfs.getURI() + "/" + folder.getFileName() + "/t";
  }
}
