package org.wdfagen.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.wdfagen.testing.Child;

/**
 * A standalone master and two one-core workers on 127.0.0.1, each in a directory of its own. All
 * tests share one for each Spark line.
 */
final class Standalone {
  private static final Map<SparkLine, Standalone> RUNNING = new EnumMap<>(SparkLine.class);

  private final List<Child> daemons = new ArrayList<>();
  private final String url;
  private final String executorOptions;

  /** Starts the cluster of a line, unless it runs. It ends with this JVM. */
  static synchronized Standalone of(SparkLine line) throws Exception {
    if (!RUNNING.containsKey(line)) {
      Standalone cluster =
          new Standalone(
              line, Files.createTempDirectory(Path.of("target").toAbsolutePath(), "standalone"));
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
      RUNNING.put(line, cluster);
    }
    return RUNNING.get(line);
  }

  private Standalone(SparkLine line, Path folder) throws Exception {
    executorOptions = String.join(" ", line.fastStart());
    List<String> options = List.of("-Dspark.master.rest.enabled=false");
    try {
      Child master =
          line.start(
              folder,
              options,
              "master.Master",
              List.of("--host", "127.0.0.1", "--port", 0, "--webui-port", 0));
      daemons.add(master);
      Child.await("the master", () -> master.log().contains("ALIVE"));
      url =
          Pattern.compile("spark://127.0.0.1:\\d+")
              .matcher(master.log())
              .results()
              .findFirst()
              .orElseThrow()
              .group();
      // Two names for one address, since Spark speculates only on another host.
      for (String host : List.of("127.0.0.1", "localhost")) {
        Path directory = Files.createDirectory(folder.resolve(host));
        daemons.add(
            line.start(
                directory,
                options,
                "worker.Worker",
                List.of(
                    "--host",
                    host,
                    "--webui-port",
                    0,
                    "--cores",
                    1,
                    "--memory",
                    "2g",
                    "--work-dir",
                    directory,
                    url)));
      }
      Child.await("the workers", () -> master.log().split("Registering worker").length == 3);
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Options for spark-submit, with 512 MB heaps and any further settings. */
  List<String> options(String... settings) {
    List<String> options =
        new ArrayList<>(
            List.of("--master", url, "--driver-memory", "512m", "--executor-memory", "512m"));
    Stream.concat(
            Stream.of(
                "spark.ui.enabled=false",
                "spark.executor.extraJavaOptions=" + executorOptions,
                "spark.driver.host=127.0.0.1",
                "spark.standalone.submit.waitAppCompletion=true"),
            Arrays.stream(settings))
        .forEach(setting -> options.addAll(List.of("--conf", setting)));
    return options;
  }

  private void close() {
    daemons.forEach(IOUtils::closeQuietly);
  }
}
