package org.wdfagen.job.spark.deploy;

/**
 * Tells whether Spark's jars are there, and whether an application may start in this process.
 * submit.sh first starts a command without Spark, which is fast, and hands it over only if it needs
 * more.
 */
public final class SparkAvailability {
  /**
   * Set by submit.sh in cluster deploy mode, to the spark-submit that sends an application there.
   */
  static final String SUBMIT_VARIABLE = "WDFAGEN_SUBMIT";

  /** Ends the preparation of a command, which submit.sh then starts again with Spark's jars. */
  public static final class MissingJars extends RuntimeException {
    private static final long serialVersionUID = 1;

    private MissingJars() {
      super("this command needs Spark's jars: run it through submit.sh or spark-submit");
    }
  }

  private SparkAvailability() {}

  /** Must come before any use of the classes of Spark or Hadoop. */
  public static void requireJars() {
    if (!hasJars()) {
      throw new MissingJars();
    }
  }

  public static void requireJarsIf(boolean needed) {
    if (needed) {
      requireJars();
    }
  }

  public static boolean hasJars() {
    return SparkAvailability.class.getResource("/org/apache/spark/SparkConf.class") != null;
  }

  /** True if this process runs on the user's machine, and leaves any application to the cluster. */
  public static boolean isRelay() {
    return System.getenv(SUBMIT_VARIABLE) != null;
  }

  /** True if Spark would start in this heap. */
  public static boolean fitsHeap() {
    return Runtime.getRuntime().maxMemory() >= SparkSetup.MIN_HEAP;
  }

  /** Refuses a heap in which Spark would not start. */
  public static void checkHeap() {
    SparkSetup.checkHeap();
  }
}
