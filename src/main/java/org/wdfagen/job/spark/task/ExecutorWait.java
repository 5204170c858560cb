package org.wdfagen.job.spark.task;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * Tells the user once if the first job gets no executor. Spark waits for one without a limit, and
 * says so only in its log, which is off by default.
 */
final class ExecutorWait extends SparkListener {
  private final int seconds;

  private final AtomicBoolean over = new AtomicBoolean();
  private final Consumer<String> user;

  ExecutorWait(SparkConf conf, Consumer<String> user) {
    seconds = conf.getInt("spark.wdfagen.executorWaitSeconds", 30);
    this.user = user;
  }

  @Override
  public void onJobStart(SparkListenerJobStart start) {
    if (!over.get()) {
      CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(this::report);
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
              + seconds
              + " s: check that the cluster has a free worker with the --executor-memory and"
              + " --executor-cores that were requested");
    }
  }
}
