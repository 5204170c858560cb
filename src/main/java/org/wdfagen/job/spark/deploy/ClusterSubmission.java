package org.wdfagen.job.spark.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkConf;
import org.wdfagen.util.io.OnExit;
import org.wdfagen.util.text.Monitor;

/**
 * Sends a command to the cluster with spark-submit, and reports how it ended.
 *
 * <p>On YARN it finds the application by a tag and asks YARN itself, so that the report does not
 * depend on Spark's log level.
 */
public final class ClusterSubmission {
  private static final long POLL_MILLIS = 500;
  private static final long LAST_REPORT_MILLIS = 20_000;
  private static final Pattern UNCAUGHT =
      Pattern.compile("Exception in thread \"main\" \\S+ ?(.*)");

  private final String tag = "wdfagen-" + UUID.randomUUID();
  private final Monitor monitor;
  private final Consumer<String> verdicts;
  private volatile boolean ended;
  private volatile String diagnostics = "";

  private ClusterSubmission(Monitor monitor, Consumer<String> verdicts) {
    this.verdicts = verdicts;
    this.monitor = monitor;
  }

  /** Runs the command there, and returns its exit code. */
  public static int run(
      List<String> sparkOptions, List<String> command, Monitor monitor, Consumer<String> verdicts)
      throws IOException, InterruptedException, URISyntaxException {
    ClusterSubmission submission = new ClusterSubmission(monitor, verdicts);
    SparkConf conf = SparkSetup.conf(command.get(0));
    boolean yarn = conf.get("spark.master").startsWith("yarn");
    StandaloneSubmission standalone = new StandaloneSubmission(conf, monitor);
    List<String> words = new ArrayList<>(List.of(System.getenv(SparkAvailability.SUBMIT_VARIABLE)));
    words.addAll(sparkOptions);
    // YARN names the application before the driver starts.
    words.addAll(List.of("--name", conf.get("spark.app.name")));
    if (yarn) {
      words.addAll(
          List.of(
              "--conf",
              "spark.yarn.tags=" + conf.get("spark.yarn.tags", "") + "," + submission.tag));
    } else {
      words.addAll(standalone.options());
    }
    words.add(
        Path.of(ClusterSubmission.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString());
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
    // A standalone master would pass these on to the driver.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("WDFAGEN_(SUBMIT|SPARK_WORDS|TERMINAL)"));
    if (!yarn) {
      return standalone.run(builder);
    }
    Process process = builder.redirectError(ProcessBuilder.Redirect.PIPE).start();
    OnExit stop = new OnExit(process::destroy);
    try {
      return submission.follow(process, SparkSetup.hadoop(conf));
    } finally {
      stop.cancel();
    }
  }

  private int follow(Process process, Configuration hadoop)
      throws IOException, InterruptedException {
    // YARN's client retries for many minutes, which must not outlast spark-submit.
    Thread watcher = new Thread(() -> watch(hadoop), "yarn-report");
    watcher.setDaemon(true);
    watcher.start();
    String cause = passLog(process);
    int code = process.waitFor();
    ended = true;
    watcher.join(LAST_REPORT_MILLIS);
    Matcher ours = YarnDriver.REPORT.matcher(diagnostics);
    if (code == 0 && diagnostics.contains(YarnDriver.SUCCEEDED)) {
      for (String line : diagnostics.lines().toList()) {
        if (line.startsWith(YarnDriver.OUT)) {
          verdicts.accept(line.substring(YarnDriver.OUT.length()));
        } else if (line.startsWith(YarnDriver.ERR)) {
          monitor.say(line.substring(YarnDriver.ERR.length()));
        }
      }
    } else if (ours.find()) {
      ours.group(1).lines().forEach(monitor::say);
      return Integer.parseInt(ours.group(2));
    } else if (code != 0) {
      throw new IOException(
          diagnostics.isBlank() ? "spark-submit failed: " + cause : "YARN reports: " + diagnostics);
    }
    return 0;
  }

  /**
   * Forwards spark-submit's log except for its final stack trace, and returns that exception's
   * message.
   */
  private String passLog(Process process) throws IOException {
    String cause = "see the lines above, or run it with WDFAGEN_LOG=info";
    boolean inTrace = false;
    try (BufferedReader log = process.errorReader(UTF_8)) {
      for (String line = log.readLine(); line != null; line = log.readLine()) {
        Matcher uncaught = UNCAUGHT.matcher(line);
        cause = uncaught.matches() ? uncaught.group(1) : cause;
        inTrace = uncaught.matches() || (inTrace && line.matches("(\t|Caused by: ).*"));
        if (!inTrace) {
          monitor.say(line);
        }
      }
    }
    return cause;
  }

  private void watch(Configuration hadoop) {
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(new YarnConfiguration(hadoop));
      client.start();
      boolean announced = false;
      for (boolean last = false; !last; Thread.sleep(last ? 0 : POLL_MILLIS)) {
        last = ended;
        // Once it is found, only the final report is needed.
        for (ApplicationReport report :
            announced && !last
                ? List.<ApplicationReport>of()
                : client.getApplications(null, null, Set.of(tag))) {
          if (!announced) {
            monitor.say(
                YarnDriver.describe(report)
                    + "; its output is in: yarn logs -applicationId "
                    + report.getApplicationId());
          }
          announced = true;
          diagnostics = requireNonNullElse(report.getDiagnostics(), "");
        }
      }
    } catch (IOException | YarnException | InterruptedException e) {
      monitor.say("YARN gave no report on the application: " + e.getMessage());
    }
  }
}
