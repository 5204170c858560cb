package org.wdfagen.job.spark;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkContext;
import org.wdfagen.Internal;

/**
 * Runs a command as the driver in a YARN container. YARN takes a driver for failed unless it has
 * started Spark, which it must do within 100 seconds, and runs a failed one again.
 */
@Internal
public final class YarnDriver {
  /** The driver's last words and its exit code, as they stand in YARN's diagnostics. */
  static final Pattern REPORT = Pattern.compile("(wdfagen: .*) \\[exit (\\d)]");

  private YarnDriver() {}

  /**
   * Starts Spark before the command does anything, and reports how the command ends.
   *
   * @param diagnosis gives the command's line of error
   */
  public static void run(String name, IntSupplier command, Supplier<String> diagnosis) {
    int code;
    try (Cluster cluster = new Cluster(name)) {
      cluster.start();
      code = command.getAsInt();
    }
    if (code != 0) {

      String line = diagnosis.get() + " [exit " + code + "]";
      endForGood(line);
      throw new Ended(line);
    }
  }

  /** The application's id, and where YARN shows it. */
  static String describe(SparkContext context) {
    String application = "application " + context.applicationId();
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(new YarnConfiguration(context.hadoopConfiguration()));
      client.start();
      return describe(
          client.getApplicationReport(ApplicationId.fromString(context.applicationId())));
    } catch (IOException | YarnException noReport) {
      return application;
    }
  }

  static String describe(ApplicationReport report) {
    return "application "
        + report.getApplicationId()
        + ", tracking URL: "
        + report.getTrackingUrl();
  }

  /**
   * Spark has no public way to fail without a second attempt. Without this one, it only makes that
   * attempt.
   */
  private static void endForGood(String line) {
    try {
      Class<?> companion = Class.forName("org.apache.spark.deploy.yarn.ApplicationMaster$");
      // Scala puts a prefix before the field's name.
      Field field =
          Arrays.stream(companion.getDeclaredFields())
              .filter(f -> f.getName().endsWith("master"))
              .findFirst()
              .orElseThrow(NoSuchFieldException::new);
      field.setAccessible(true);
      Object master = field.get(companion.getField("MODULE$").get(null));
      Class<?> status = Class.forName("org.apache.hadoop.yarn.api.records.FinalApplicationStatus");
      master
          .getClass()
          .getMethod("unregister", status, String.class)
          .invoke(master, status.getField("FAILED").get(null), line);
    } catch (ReflectiveOperationException otherSpark) {
      // The exception that follows still fails the attempt, with the same line.
    }
  }

  /** Carries the line to the diagnostics, with no stack trace. */
  private static final class Ended extends RuntimeException {
    private static final long serialVersionUID = 1;

    Ended(String line) {
      super(line, null, false, false);
    }
  }
}
