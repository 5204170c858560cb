package org.wdfagen.job.spark.task;

import org.apache.spark.SparkContext;
import org.wdfagen.util.text.Monitor;

/** Shows the progress of a step that writes no edges, such as sorting, until it is closed. */
public final class StageProgress implements AutoCloseable {
  private final SparkContext context;

  private final Monitor monitor;
  private final TaskProgress progress;

  /** The tasks are expected to report {@code total} in all. */
  StageProgress(SparkContext context, String doing, long total, Monitor monitor) {
    this.context = context;

    this.monitor = monitor;
    TaskProgress own = new TaskProgress(context.longAccumulator(doing));
    progress = own;
    context.addSparkListener(own);
    monitor.status(doing, () -> Math.min(1, (double) own.done() / (double) Math.max(1, total)));
  }

  public ProgressCounter counter() {
    return progress.counter();
  }

  @Override
  public void close() {
    monitor.status("");
    context.removeSparkListener(progress);
    progress.close();
  }
}
