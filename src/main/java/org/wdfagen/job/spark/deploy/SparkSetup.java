package org.wdfagen.job.spark.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.table.hadoop.Storage;

/** The settings with which Spark starts, and the versions that are supported. */
public final class SparkSetup {
  private static final Pattern VERSION = Pattern.compile("(\\d+)\\.(\\d+).*");

  private static final String HADOOP = HadoopSettings.PREFIX;
  private static final String KRYO_CLASSES = "spark.kryo.classesToRegister";

  /** Spark SQL sends these to the driver, and does not register them itself. */
  private static final String UNREGISTERED =
      "[Lorg.apache.spark.util.io.ChunkedByteBuffer;,[Ljava.nio.ByteBuffer;";

  /** Spark keeps 300 MB for itself, and refuses a heap under one and a half times that. */
  static final long MIN_HEAP = 450L << 20;

  private SparkSetup() {}

  /** Refuses a heap in which Spark would not start. */
  public static void checkHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    refuseIf(
        heap < MIN_HEAP
            && SparkEnv.get() == null
            && System.getProperties().stringPropertyNames().stream()
                .noneMatch(key -> key.startsWith("spark.testing")),
        "Spark needs a heap of "
            + (MIN_HEAP >> 20)
            + " MB, and this one has "
            + (heap >> 20)
            + " MB: give --driver-memory 512m or more before the command");
  }

  /** The user's settings, over the defaults of conf/local.conf or conf/cluster.conf. */
  public static SparkConf conf(String command) {
    checkVersions(org.apache.spark.package$.MODULE$.SPARK_VERSION(), Runtime.version().feature());
    if (SparkEnv.get() != null) {
      return SparkEnv.get().conf().clone();
    }
    SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
    defaults(conf)
        .forEach(
            (key, value) -> {
              if (!key.startsWith(HADOOP)) {
                conf.setIfMissing(key, value);
              }
            });
    if (conf.get("spark.app.name", "").matches("|org\\.wdfagen\\..*|.*\\.jar")) {
      conf.setAppName("wdfagen " + command);
    }
    if (!command.equals("sql")) {
      // Our own shuffles carry packed blocks with checksums. Compression only slows them, and a
      // file for each receiver would write them twice.
      conf.setIfMissing("spark.shuffle.compress", "false")
          .setIfMissing("spark.shuffle.checksum.enabled", "false")
          .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "1");
    }
    logLevel(System.getenv("WDFAGEN_LOG"), isLoggingConfigured())
        .ifPresent(level -> conf.setIfMissing("spark.log.level", level));
    if (conf.getBoolean("spark.kryo.registrationRequired", false)) {
      conf.set(KRYO_CLASSES, UNREGISTERED + "," + conf.get(KRYO_CLASSES, ""));
    }
    return conf;
  }

  /** The file systems as Spark would see them. It starts no Spark. */
  public static Storage storage() {
    return new Storage(hadoop(conf("storage")));
  }

  /**
   * Hadoop's settings. One of our defaults applies only where neither the site nor the user has set
   * it.
   */
  public static Configuration hadoop(SparkConf conf) {
    Configuration hadoop =
        Sessions.running().map(HadoopSettings::of).orElseGet(() -> HadoopSettings.of(conf));
    defaults(conf)
        .forEach(
            (key, value) -> {
              if (key.startsWith(HADOOP)) {
                setUnlessSet(hadoop, key.substring(HADOOP.length()), value);
              }
            });
    NamelessUser.logIn(hadoop);
    return hadoop;
  }

  static void setUnlessSet(Configuration hadoop, String key, String value) {
    String[] sources = hadoop.getPropertySources(key);
    if (sources == null
        || Arrays.stream(sources).allMatch(source -> source.endsWith("-default.xml"))) {
      hadoop.set(key, value);
    }
  }

  /**
   * The level that the user asks for. Otherwise Spark is quiet, unless the site has its own
   * logging.
   */
  static Optional<String> logLevel(@Nullable String asked, boolean configured) {
    String level = asked == null ? "" : asked.strip().toUpperCase(Locale.ROOT);
    refuseIf(
        !level.matches("|ALL|TRACE|DEBUG|INFO|WARN|ERROR|FATAL|OFF"),
        "WDFAGEN_LOG is '" + asked + "': use error, warn, info or debug");
    return level.isEmpty() ? Optional.of("ERROR").filter(quiet -> !configured) : Optional.of(level);
  }

  private static boolean isLoggingConfigured() {
    return System.getenv("LOG4J_CONFIGURATION_FILE") != null
        || Stream.of("log4j2.configurationFile", "log4j.configurationFile", "log4j.configuration")
            .anyMatch(key -> System.getProperty(key) != null)
        || Stream.of("properties", "xml", "json", "yaml", "yml")
            .anyMatch(type -> ClassLoader.getSystemResource("log4j2." + type) != null);
  }

  public static boolean isLocal(SparkConf conf) {
    return conf.get("spark.master").matches("local(\\[.*)?");
  }

  /** The cores that the application asks for. Executors may not have registered yet. */
  public static int requestedCores(SparkConf conf) {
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
  private static Map<String, String> defaults(SparkConf conf) {
    String name = isLocal(conf) ? "local.conf" : "cluster.conf";
    String folder = System.getenv("WDFAGEN_CONF_DIR");
    Path file = folder == null ? null : Path.of(folder, name);
    try (InputStream in =
        file != null && Files.exists(file)
            ? Files.newInputStream(file)
            : SparkSetup.class.getResourceAsStream(name)) {
      Properties defaults = new Properties();
      defaults.load(new InputStreamReader(requireNonNull(in), UTF_8));
      return defaults.stringPropertyNames().stream()
          .collect(Collectors.toMap(key -> key, key -> defaults.getProperty(key).strip()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
