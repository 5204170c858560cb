package org.wdfagen.job.spark;

import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;

/** The door to Spark. What comes before it runs without Spark's jars, and so answers at once. */
@Internal
public final class SparkAvailability {
  /** The command needs Spark, and submit.sh waits to hand it to the user's spark-submit. */
  public static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private SparkAvailability() {}

  /** Returns only if Spark's jars are there. It must come before anything is printed or written. */
  public static void require() {
    if (SparkAvailability.class.getResource("/org/apache/spark/SparkConf.class") != null) {
      return;
    }
    if (Boolean.getBoolean("wdfagen.handover")) {
      throw new Missing();
    }
    throw new UsageException(
        "this command needs Spark's jars: run it through submit.sh or spark-submit");
  }

  /**
   * Returns only if the application may start here. submit.sh tries a command in client mode first,
   * and sends it to the cluster if it gets this far.
   */
  static void requireContext() {
    if ("context".equals(System.getenv("WDFAGEN_HANDOVER"))) {
      throw new Missing();
    }
  }

  /** Prepares an application with a name for the Spark UI. */
  public static Cluster cluster(String name) {
    require();
    return new Cluster(name);
  }
}
