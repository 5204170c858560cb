package org.wdfagen.job.spark.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.wdfagen.util.io.OnExit;
import org.wdfagen.util.text.Monitor;

/**
 * Follows a driver that runs on a standalone cluster to its end. spark-submit exits with 0 whatever
 * becomes of the driver, so the state is read from its log.
 */
final class StandaloneSubmission {
  private static final String WAITS = "spark.standalone.submit.waitAppCompletion";
  private static final long POLL_MILLIS = 5000;
  private static final Pattern DRIVER =
      Pattern.compile("(?:submitted|created) as (\\S+?)\\.?(?: |$)");
  private static final Pattern STATE =
      Pattern.compile("(?:State of .* is (?:now )?|\"driverState\" *: *\")([A-Z]+)");
  private static final Set<String> ENDS = Set.of("FINISHED", "FAILED", "KILLED", "ERROR");

  private final SparkConf conf;
  private final Monitor monitor;
  private String driver = "";
  private String state = "";

  StandaloneSubmission(SparkConf conf, Monitor monitor) {
    this.conf = conf;
    this.monitor = monitor;
  }

  /**
   * The options that make spark-submit wait for the driver, unless the user has turned that off.
   */
  List<String> options() {
    return List.of("--conf", WAITS + "=" + waits());
  }

  /** Runs spark-submit, and returns the exit code for the driver's end. */
  int run(ProcessBuilder submit) throws IOException, InterruptedException {
    String logging =
        "-Dlog4j2.configurationFile="
            + StandaloneSubmission.class.getResource("standalone-client.properties");
    submit.environment().merge("SPARK_SUBMIT_OPTS", logging, (old, added) -> old + " " + added);
    int code = follow(submit);
    // The REST gateway never waits.
    submit.command(
        submit.command().get(0), "--master", conf.get("spark.master"), "--status", driver);
    while (code == 0 && waits() && !state.isEmpty() && !ENDS.contains(state)) {
      Thread.sleep(POLL_MILLIS);
      state = "";
      code = follow(submit);
    }
    if (code == 0 && !waits() && !ENDS.contains(state)) {
      monitor.say("the result is not known here, since " + WAITS + " is false");
    } else if (!state.equals("FINISHED")) {
      throw new IOException(
          driver.isEmpty()
              ? "spark-submit failed: see the lines above"
              : driver
                  + (ENDS.contains(state)
                      ? " ended as " + state
                      : " could not be followed to its end")
                  + ": see its stderr in the master's web UI");
    }
    return 0;
  }

  private boolean waits() {
    return conf.getBoolean(WAITS, true);
  }

  private int follow(ProcessBuilder submit) throws IOException, InterruptedException {
    Process process = submit.redirectError(ProcessBuilder.Redirect.PIPE).start();
    OnExit stop = new OnExit(process::destroy);
    try (BufferedReader log = process.errorReader(UTF_8)) {
      log.lines().forEach(this::read);
      return process.waitFor();
    } finally {
      stop.cancel();
    }
  }

  private void read(String line) {
    Matcher submitted = DRIVER.matcher(line);
    Matcher reported = STATE.matcher(line);
    if (driver.isEmpty() && submitted.find()) {
      driver = submitted.group(1);
      monitor.say(
          "submitted as "
              + driver
              + ", whose messages are in the master's web UI. Relative paths refer to its directory"
              + " on its worker");
    } else if (reported.find()) {
      state = reported.group(1);
    } else if (!line.matches("(INFO|WARN) .*|[{} ].*")) {
      monitor.say(line);
    }
  }
}
