package org.wdfagen.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;

/** The Spark application. It starts when it is first needed, so that refusals come before that. */
@Internal
public final class Cluster implements AutoCloseable {
  /** Work for an executor. */
  @FunctionalInterface
  interface Task<R extends Serializable> extends Serializable {
    /** Does the work, and reports each amount done. The report throws if the task is killed. */
    R run(LongConsumer progress) throws IOException;
  }

  private static final int MAX_STRAGGLER_WAITS = 200;

  private final SparkConf conf;
  private final Storage storage;
  private @Nullable JavaSparkContext context;
  private volatile @Nullable TaskProgress progress;
  private @Nullable Shared<Storage> sharedStorage;
  private boolean owned;

  /** Prepares an application. Its name is shown in the Spark UI unless the user gave one. */
  public Cluster(String name) {
    conf = SparkSetup.conf();
    if (conf.get("spark.app.name", "").matches("|org\\.wdfagen\\..*|.*\\.jar")) {
      conf.setAppName("wdfagen " + name);
    }
    storage = new Storage(SparkHadoopUtil.get().newConfiguration(conf));
  }

  /** The file systems, which need no running Spark. */
  public Storage storage() {
    return storage;
  }

  /** The work that tasks have reported so far. */
  public long done() {
    TaskProgress started = progress;
    return started == null ? 0 : started.done();
  }

  /** The number of tasks that can run at once. */
  int cores() {
    return Math.max(context().defaultParallelism(), SparkSetup.requestedCores(conf));
  }

  /** Spark's own context, which is shared with the caller if one is already running. */
  synchronized JavaSparkContext context() {
    if (context == null) {
      owned = SparkEnv.get() == null;
      SparkContext started = SparkContext.getOrCreate(conf);
      TaskProgress listener = new TaskProgress(started.longAccumulator("edges"));
      started.addSparkListener(listener);
      progress = listener;
      context = JavaSparkContext.fromSparkContext(started);
    }
    return context;
  }

  SparkSession sql() {
    return SparkSession.builder().sparkContext(context().sc()).getOrCreate();
  }

  /** Sends a large value to each executor once. The supplier gives a task its own copy. */
  <T extends Serializable> Shared<T> share(T value, Class<T> type) {
    return new Shared<>(context().broadcast(Serial.toBytes(value)), type);
  }

  /** The file systems' settings, for tasks. */
  synchronized Shared<Storage> sharedStorage() {
    if (sharedStorage == null) {
      sharedStorage = share(storage, Storage.class);
    }
    return sharedStorage;
  }

  /** A broadcast value. */
  record Shared<T>(Broadcast<byte[]> bytes, Class<T> type) implements Serializable {
    T get() {
      return Serial.fromBytes(bytes.value(), type);
    }
  }

  /** Runs one job with no shuffle, and returns the tasks' results in order. */
  <R extends Serializable> List<R> run(
      String name, int count, IntFunction<Task<R>> tasks, Class<R> type) {
    JavaSparkContext spark = context();
    LongAccumulator done = requireNonNull(progress).accumulator();
    List<byte[]> packed =
        IntStream.range(0, count).mapToObj(i -> Serial.toBytes(tasks.apply(i))).toList();
    describe(name);
    try {
      return spark.parallelize(packed, count).map(task -> execute(task, done)).collect().stream()
          .map(result -> Serial.fromBytes(result, type))
          .toList();
    } finally {
      awaitStragglers();
    }
  }

  /** Attempts that outlive their job could still create files, after the clean-up has run. */
  private void awaitStragglers() {
    SparkContext spark = context().sc();
    try {
      for (int waits = 0; waits < MAX_STRAGGLER_WAITS && !spark.isStopped(); waits++) {
        spark.listenerBus().waitUntilEmpty();
        if (!requireNonNull(progress).hasStragglers()) {
          return;
        }
        Thread.sleep(50);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (TimeoutException slowListeners) {
      // What a straggler leaves is hidden, and goes with the next run at that path.
    }
  }

  /** Names this thread's next jobs in the Spark UI. */
  void describe(String name) {
    context().setJobDescription(name);
    context().setCallSite(name);
  }

  private static byte[] execute(byte[] packed, LongAccumulator done) throws IOException {
    Task<?> task = Serial.fromBytes(packed, Task.class);
    TaskContext context = TaskContext.get();
    return Serial.toBytes(
        task.run(
            amount -> {
              if (context.isInterrupted()) {
                throw new TaskKilledException();
              }
              done.add(amount);
            }));
  }

  @Override
  public synchronized void close() {
    if (context != null) {
      context.sc().removeSparkListener(progress);
      if (owned) {
        context.stop();
      }
    }
  }
}
