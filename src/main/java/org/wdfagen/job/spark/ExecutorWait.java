package org.wdfagen.job.spark;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * Tells the user once if the first job gets no executor. Spark waits for one without a limit, and
 * says so only in its log, which is off by default.
 */
final class ExecutorWait extends SparkListener {
  private static final int SECONDS = 30;

  private final AtomicBoolean over = new AtomicBoolean();
  private final Consumer<String> user;

  ExecutorWait(Consumer<String> user) {
    this.user = user;
  }

  @Override
  public void onJobStart(SparkListenerJobStart start) {
    if (!over.get()) {
      CompletableFuture.delayedExecutor(SECONDS, TimeUnit.SECONDS).execute(this::report);
    }
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart start) {
    over.set(true);
  }

  @Override
  public void onJobEnd(SparkListenerJobEnd end) {
    over.set(true);
  }

  private void report() {
    if (!over.getAndSet(true)) {
      user.accept(
          "still waiting for an executor after "
              + SECONDS
              + " s: check that the cluster has a free worker with the --executor-memory and"
              + " --executor-cores that were requested");
    }
  }
}
