package org.wdfagen.job.spark;

import org.wdfagen.Internal;

/**
 * Tells whether Spark's jars are there, and whether an application may start in this process.
 *
 * <p>submit.sh first starts a command without Spark, which is fast. The command's preparation
 * throws {@link Missing} if that is not enough, and the command is then handed over.
 */
@Internal
public final class SparkAvailability {
  /**
   * Set by submit.sh in cluster deploy mode, to the spark-submit that sends an application there.
   */
  static final String SUBMIT_VARIABLE = "WDFAGEN_SUBMIT";

  /** The command needs more of Spark than this process has. */
  public static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1;

    Missing() {
      super("this command needs Spark's jars: run it through submit.sh or spark-submit");
    }
  }

  private SparkAvailability() {}

  /** Returns only if Spark's jars are there. */
  public static void require() {
    if (SparkAvailability.class.getResource("/org/apache/spark/SparkConf.class") == null) {
      throw new Missing();
    }
  }

  /** Whether this process runs on the user's machine, and leaves any application to the cluster. */
  public static boolean isRelay() {
    return System.getenv(SUBMIT_VARIABLE) != null;
  }

  /** Returns only if the application is to run in this process. */
  public static void requireApplication() {
    require();
    if (isRelay()) {
      throw new Missing();
    }
    SparkSetup.checkHeap();
  }

  /** Prepares an application with a name for the Spark UI, and does not start it. */
  public static Cluster cluster(String name) {
    require();
    return new Cluster(name);
  }
}
