package org.wdfagen.job.spark.deploy;

import org.wdfagen.Internal;

/**
 * Tells whether Spark's jars are there, and whether an application may start in this process.
 * submit.sh first starts a command without Spark, which is fast, and hands it over only if its plan
 * needs more.
 */
@Internal
public final class SparkAvailability {
  /**
   * Set by submit.sh in cluster deploy mode, to the spark-submit that sends an application there.
   */
  static final String SUBMIT_VARIABLE = "WDFAGEN_SUBMIT";

  private SparkAvailability() {}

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
