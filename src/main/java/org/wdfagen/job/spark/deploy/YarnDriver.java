package org.wdfagen.job.spark.deploy;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.yarn.api.records.ApplicationId;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.spark.SparkContext;

/**
 * Runs a command as the driver in a YARN container. YARN considers a driver failed unless it starts
 * Spark within 100 seconds, and retries a failed driver.
 */
public final class YarnDriver {
  /** Matches the driver's error line and exit code in YARN's diagnostics. */
  static final Pattern REPORT = Pattern.compile("(wdfagen: .*) \\[exit (\\d)]");

  /**
   * After a success, the diagnostics have this line, and then the driver's last lines behind the
   * name of their stream.
   */
  static final String SUCCEEDED = "wdfagen succeeded";

  public static final String OUT = "stdout: ";
  public static final String ERR = "stderr: ";

  private YarnDriver() {}

  /**
   * Runs a command, which must start Spark before it does anything, and reports how it ends.
   *
   * @param diagnosis gives the command's line of error
   * @param summary gives its last lines
   */
  public static void run(
      IntSupplier command, Supplier<String> diagnosis, Supplier<List<String>> summary) {
    int code = command.getAsInt();
    if (code != 0) {

      String line = diagnosis.get() + " [exit " + code + "]";
      tellMaster(false, line);
      throw new Ended(line);
    }
    tellMaster(true, SUCCEEDED + "\n" + String.join("\n", summary.get()));
  }

  /** The application's id, and where YARN shows it. */
  public static String describe(SparkContext context) {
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
   * Sets YARN's diagnostics, and prevents a retry, by reflection: Spark has no public API for
   * either. If the reflection fails, the summary is lost or YARN retries.
   */
  private static void tellMaster(boolean succeeded, String line) {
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
      if (succeeded) {
        master
            .getClass()
            .getMethod("finish", status, int.class, String.class)
            .invoke(master, status.getField("SUCCEEDED").get(null), 0, line);
      } else {
        master
            .getClass()
            .getMethod("unregister", status, String.class)
            .invoke(master, status.getField("FAILED").get(null), line);
      }
    } catch (ReflectiveOperationException otherSpark) {
      // After a failure, the exception that follows still carries the line.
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
