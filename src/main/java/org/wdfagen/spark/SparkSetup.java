package org.wdfagen.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.wdfagen.automaton.UsageException;

/** The settings with which Spark starts, and the versions that are supported. */
final class SparkSetup {
  private static final Pattern VERSION = Pattern.compile("(\\d+)\\.(\\d+).*");

  private SparkSetup() {}

  /** The user's settings, over the defaults of conf/local.conf or conf/cluster.conf. */
  static SparkConf conf() {
    checkVersions(org.apache.spark.package$.MODULE$.SPARK_VERSION(), Runtime.version().feature());
    SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
    Properties defaults = defaults(isLocal(conf) ? "local.conf" : "cluster.conf");
    for (String key : defaults.stringPropertyNames()) {
      conf.setIfMissing(key, defaults.getProperty(key).strip());
    }
    if (System.getProperty("log4j2.configurationFile") == null) {
      conf.setIfMissing("spark.log.level", "ERROR");
    }
    return conf;
  }

  static boolean isLocal(SparkConf conf) {
    return conf.get("spark.master").matches("local(\\[.*)?");
  }

  /** The cores that the application asks for. Executors may not have registered yet. */
  static int requestedCores(SparkConf conf) {
    int executors = conf.getInt("spark.executor.instances", 0);
    return isLocal(conf)
        ? 0
        : conf.getInt("spark.cores.max", executors * conf.getInt("spark.executor.cores", 1));
  }

  static void checkVersions(String spark, int java) {
    Matcher parts = VERSION.matcher(spark);
    int line =
        parts.matches()
            ? 100 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2))
            : 0;
    if (line < 305 || line >= 500) {
      throw new UsageException(
          "Spark "
              + spark
              + " is not supported: use Spark 3.5 or 4, or unset SPARK_HOME and let submit.sh use"
              + " its own");
    }
    // Their Hadoop calls Subject.getSubject, which Java 23 switched off.
    if (line <= 400 && java >= 23) {
      throw new UsageException(
          "Spark " + spark + " cannot run on Java " + java + ": set JAVA_HOME to Java 17");
    }
  }

  /** From the folder that submit.sh names, or else the copy in the jar. */
  private static Properties defaults(String name) {
    String folder = System.getenv("WDFAGEN_CONF_DIR");
    Path file = folder == null ? null : Path.of(folder, name);
    try (InputStream in =
        file != null && Files.exists(file)
            ? Files.newInputStream(file)
            : SparkSetup.class.getResourceAsStream(name)) {
      Properties defaults = new Properties();
      defaults.load(new InputStreamReader(requireNonNull(in), UTF_8));
      return defaults;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
