package org.wdfagen.job.spark.task;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.wdfagen.util.text.Monitor;

/** Runs one command's Spark jobs under their names, follows their progress, and cancels them. */
public final class Jobs {
  /** Work for an executor. */
  @FunctionalInterface
  public interface Task<R extends Serializable> extends Serializable {
    /**
     * Does the work, and passes each amount done to a callback. The callback throws if the task has
     * been killed.
     */
    R run(LongConsumer progress) throws IOException;
  }

  /** Work for an executor on the blocks that a shuffle brings it, in any order. */
  @FunctionalInterface
  public interface ReduceTask<R extends Serializable> extends Serializable {
    R run(Iterator<byte[]> blocks, LongConsumer progress) throws IOException;
  }

  private final String jobTag = "wdfagen-" + UUID.randomUUID();
  private final JavaSparkContext context;
  private final Supplier<Monitor> monitor;
  private final TaskProgress progress;

  Jobs(JavaSparkContext context, Supplier<Monitor> monitor) {
    this.context = context;
    this.monitor = monitor;
    progress = new TaskProgress(context.sc().longAccumulator("edges"));
    context.sc().addSparkListener(progress);
    context.addJobTag(jobTag);
  }

  /** What tasks report their work to. */
  public ProgressCounter progress() {
    return progress.counter();
  }

  /** The work that tasks have reported so far. */
  long done() {
    return progress.done();
  }

  /** Runs one job with no shuffle, and returns the tasks' results in order. */
  public <R extends Serializable> List<R> run(
      String name, int count, IntFunction<Task<R>> tasks, Class<R> type) {
    JavaRDD<byte[]> packed = pack(count, tasks::apply);
    ProgressCounter done = progress.counter();
    return collect(
        name,
        packed.map(
            task ->
                JavaSerialization.toBytes(
                    ((Task<?>) JavaSerialization.fromBytes(task, Task.class))
                        .run(done.reporter()))),
        type);
  }

  /** Runs a task on the blocks of each partition. */
  public <R extends Serializable> List<R> runOn(
      String name, JavaRDD<byte[]> blocks, IntFunction<ReduceTask<R>> tasks, Class<R> type) {
    int count = blocks.getNumPartitions();
    ProgressCounter done = progress.counter();
    return collect(
        name,
        pack(count, tasks::apply)
            .zipPartitions(
                blocks,
                (task, received) ->
                    List.of(
                            JavaSerialization.toBytes(
                                ((ReduceTask<?>)
                                        JavaSerialization.fromBytes(task.next(), ReduceTask.class))
                                    .run(received, done.reporter())))
                        .iterator()),
        type);
  }

  /** An RDD with one serialized task in each partition. */
  public JavaRDD<byte[]> pack(int count, IntFunction<Serializable> tasks) {
    return PackedTasks.pack(context, count, tasks);
  }

  public <R> List<R> collect(String name, JavaRDD<byte[]> results, Class<R> type) {
    return job(name, results::collect).stream()
        .map(result -> JavaSerialization.fromBytes(result, type))
        .toList();
  }

  /** Runs an action of Spark under a name. */
  public <T> T job(String name, Supplier<T> action) {
    describe(name);
    try {
      return action.get();
    } finally {
      awaitStragglers();
    }
  }

  /** Starts to show the share that is done of some work. */
  public StageProgress stage(String doing, long total) {
    return new StageProgress(context.sc(), doing, total, monitor.get());
  }

  /**
   * Cancels any job that this thread has stopped waiting for, and waits for task attempts that are
   * still running after their job has ended. They could create files after the clean-up.
   */
  public void awaitStragglers() {
    SparkContext spark = context.sc();
    if (!spark.isStopped()) {
      spark.cancelJobsWithTag(threadTag());
    }
    progress.awaitStragglers(spark, threadTag());
  }

  /** Names this thread's next jobs in the Spark UI. */
  public void describe(String name) {
    context.setJobDescription(name);
    context.setCallSite(name);
    context.addJobTag(jobTag);
    context.addJobTag(threadTag());
  }

  private String threadTag() {
    return jobTag + "-" + Thread.currentThread().getId();
  }

  void close() {
    SparkContext spark = context.sc();
    if (!spark.isStopped()) {
      spark.cancelJobsWithTag(jobTag);
    }
    spark.removeJobTag(jobTag);
    spark.removeJobTag(threadTag());
    spark.removeSparkListener(progress);
    progress.close();
  }
}
