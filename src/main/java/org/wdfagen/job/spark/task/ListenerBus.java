package org.wdfagen.job.spark.task;

import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;

/**
 * Waits for Spark's listeners to catch up. Their queue is a private class, so a Spark that lacks it
 * is given a moment instead.
 */
final class ListenerBus {
  private ListenerBus() {}

  static void drain(SparkContext spark) throws InterruptedException, TimeoutException {
    try {
      spark.listenerBus().waitUntilEmpty();
    } catch (LinkageError otherSpark) {
      Thread.sleep(200);
    }
  }
}
