package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.wdfagen.testing.Tables;

/** HDFS and YARN on 127.0.0.1, and a SPARK_HOME that is set up for them as a site's would be. */
final class Yarn implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  /** It does what the script of Spark's distribution does: Spark's launcher builds the command. */
  static final String SPARK_SUBMIT =
      """
      #!/usr/bin/env bash
      words=()
      while IFS= read -r -d '' word; do words+=("$word"); done < <(
        "$JAVA_HOME/bin/java" -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
          org.apache.spark.deploy.SparkSubmit "$@")
      words=("${words[@]:1}")
      words[0]=${words[0]#$'\\n'}
      exec "${words[@]}"
      """;

  final MiniDFSCluster hdfs;
  final Path home;
  private final MiniYARNCluster yarn = new MiniYARNCluster("y", 1, 1, 1);
  private final YarnClient client = YarnClient.createYarnClient();

  Yarn(Path folder) throws Exception {
    home = Files.createDirectories(folder.resolve("spark/conf")).getParent();
    Configuration conf = new YarnConfiguration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    hdfs = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
    hdfs.waitActive();
    conf.set("fs.defaultFS", "hdfs://" + HOST + ":" + hdfs.getNameNodePort());
    Stream.of(
            "resourcemanager.hostname",
            "resourcemanager.bind-host",
            "nodemanager.hostname",
            "nodemanager.bind-host")
        .forEach(key -> conf.set("yarn." + key, HOST));
    conf.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    conf.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    conf.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
    yarn.init(conf);
    yarn.start();
    client.init(yarn.getConfig());
    client.start();
    Configuration site = new Configuration(false);
    Stream.of(
            "fs.defaultFS",
            "yarn.resourcemanager.address",
            "yarn.resourcemanager.scheduler.address",
            "yarn.resourcemanager.webapp.address")
        .forEach(key -> site.set(key, yarn.getConfig().get(key)));
    try (OutputStream out =
        Files.newOutputStream(
            Files.createDirectory(home.resolve("hadoop")).resolve("core-site.xml"))) {
      site.writeXml(out);
    }
    Files.copy(home.resolve("hadoop/core-site.xml"), home.resolve("hadoop/yarn-site.xml"));
    installSpark();
  }

  Map<String, String> environment() {
    return Map.of(
        "SPARK_HOME",
        home.toString(),
        "HADOOP_CONF_DIR",
        home.resolve("hadoop").toString(),
        "JAVA_HOME",
        System.getProperty("java.home"),
        "SPARK_SCALA_VERSION",
        "2.13");
  }

  /** The applications so far, in the order in which they came. */
  List<ApplicationReport> applications() throws Exception {
    return client.getApplications().stream()
        .sorted(Comparator.comparing(ApplicationReport::getApplicationId))
        .toList();
  }

  @Override
  public void close() {
    client.stop();
    yarn.stop();
    hdfs.shutdown();
  }

  private void installSpark() throws IOException {
    String fastStart = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1";
    Path jars = Files.createDirectory(home.resolve("jars"));
    for (String folder : List.of("target/spark/jars", "target/yarn")) {
      for (Path jar : Tables.files(Path.of(folder).toAbsolutePath())) {
        Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
      }
    }
    assertThat(
            Files.writeString(
                    Files.createDirectory(home.resolve("bin")).resolve("spark-submit"),
                    SPARK_SUBMIT)
                .toFile()
                .setExecutable(true))
        .isTrue();
    List<String> defaults =
        new ArrayList<>(
            List.of(
                "spark.master yarn",
                "spark.yarn.jars local:" + jars + "/*",
                "spark.executor.instances 1",
                "spark.ui.enabled false",
                "spark.yarn.scheduler.heartbeat.interval-ms 200ms",
                "spark.yarn.report.interval 200ms"));
    Stream.of("driver", "executor", "yarn.am")
        .forEach(
            process ->
                defaults.addAll(
                    List.of(
                        "spark." + process + ".memory 600m",
                        "spark." + process + ".extraJavaOptions " + fastStart)));
    for (String process : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
      defaults.addAll(
          List.of(
              process + "SPARK_LOCAL_IP " + HOST,
              process + "JAVA_HOME " + System.getProperty("java.home")));
    }
    Files.write(home.resolve("conf/spark-defaults.conf"), defaults);
  }
}
