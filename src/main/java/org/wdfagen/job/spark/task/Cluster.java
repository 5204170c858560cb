package org.wdfagen.job.spark.task;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.job.spark.deploy.Sessions;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.job.spark.deploy.YarnDriver;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredRows;
import org.wdfagen.util.text.Monitor;

/**
 * The Spark application of one command. It starts lazily, so that bad options are rejected before
 * Spark's slow start.
 */
@Internal
public final class Cluster implements AutoCloseable {
  private static final long EDGES_PER_TASK = 1 << 27;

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

  private final String name;
  private final String jobTag = "wdfagen-" + UUID.randomUUID();
  private final boolean joins = isRunning();
  private final SparkConf conf;
  private final Storage storage;
  private @Nullable JavaSparkContext context;
  private volatile @Nullable TaskProgress progress;
  private @Nullable Shared<Storage> sharedStorage;
  private final List<ReadOnly<?>> readOnly = new ArrayList<>();
  private @Nullable SparkSession session;
  private @Nullable ContextLease lease;
  private volatile Monitor monitor = Monitor.SILENT;

  /** Prepares an application. Its name is shown in the Spark UI unless the user gave one. */
  public Cluster(String name) {
    this.name = name;
    conf = SparkSetup.conf(name);
    storage = new Storage(SparkSetup.hadoop(conf));
  }

  /**
   * Reports the tasks' progress from now on, and on YARN the application's id once Spark has
   * started.
   */
  public Cluster reportTo(Monitor listener) {
    long before = done();
    listener.follow(() -> done() - before);
    monitor = listener;
    return this;
  }

  /** The file systems, which need no running Spark. */
  public Storage storage() {
    return storage;
  }

  /** The work that tasks have reported so far. */
  private long done() {
    TaskProgress started = progress;
    return started == null ? 0 : started.done();
  }

  /** Starts the application now, if it is not running. */
  public void start() {
    context();
  }

  /** The number of tasks that can run at once. */
  public int cores() {
    return Math.max(context().defaultParallelism(), SparkSetup.requestedCores(conf));
  }

  /**
   * How many tasks work on some edges: a number for each core, or more if a retry would otherwise
   * repeat much work.
   */
  public int tasksFor(long edges, int perCore) {
    return (int)
        Math.max((long) perCore * cores(), Math.min(FilePlan.MAX_FILES, edges / EDGES_PER_TASK));
  }

  /** The heap of an executor. It starts no Spark. */
  public long executorHeap() {
    return conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
  }

  /** The Spark context. It is started now, unless one is already running in this JVM. */
  public synchronized JavaSparkContext context() {
    if (context == null) {
      SparkSetup.checkHeap();
      // The settings of a context that has stopped meanwhile hold its id and its ports.
      lease = ContextLease.take(() -> joins ? SparkSetup.conf(name) : conf);
      boolean owned = lease.hasStarted();
      SparkContext started = lease.context();
      started.addJobTag(jobTag);
      if (owned && started.master().startsWith("yarn") && started.deployMode().equals("client")) {
        monitor.say(YarnDriver.describe(started));
      }
      if (owned && !started.isLocal()) {
        started.addSparkListener(new ExecutorWait(conf, line -> monitor.say(line)));
      }
      TaskProgress listener = new TaskProgress(started.longAccumulator("edges"));
      started.addSparkListener(listener);
      progress = listener;
      context = JavaSparkContext.fromSparkContext(started);
    }
    return context;
  }

  /**
   * Spark's reader, which takes each path as it stands and not as a glob, and verifies page
   * checksums.
   */
  public DataFrameReader read() {
    return sql()
        .read()
        .option("__globPaths__", false)
        .option("parquet.page.verify-checksum.enabled", true);
  }

  /** A session of this command's own, so that a user's views and settings stay as they are. */
  public synchronized SparkSession sql() {
    if (session == null) {
      start();
      session = requireNonNull(lease).newSession();
    }
    return session;
  }

  /** What tasks report their work to. */
  public ProgressCounter progress() {
    start();
    return requireNonNull(progress).counter();
  }

  /** True if Spark is already running in this JVM, so that a job costs no start. */
  public static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  /** A setting of the application, or of the user's session. */
  public Optional<String> setting(String key) {
    return Optional.ofNullable(
        Sessions.running()
            .map(Sessions::settings)
            .orElse(Map.of())
            .getOrDefault(key, conf.get(key, null)));
  }

  /** True if the master is not this machine alone. It starts no Spark. */
  public boolean hasExecutors() {
    return !SparkSetup.isLocal(conf);
  }

  /** True if the executors can be expected to see a path. */
  public boolean reaches(String path) throws IOException {
    return SparkSetup.isLocal(conf) || !"file".equals(storage.resolve(path).toUri().getScheme());
  }

  /** Sends a large value to each executor once. The supplier gives a task its own copy. */
  public <T extends Serializable> Shared<T> share(T value, Class<T> type) {
    return new Shared<>(context().broadcast(JavaSerialization.toBytes(value)), type);
  }

  public boolean isLocal() {
    return SparkSetup.isLocal(conf) && context().isLocal();
  }

  /**
   * Shares an immutable value. The tasks of a JVM use one copy, and local ones the driver's own.
   */
  public <T extends Serializable> ReadOnly<T> shareReadOnly(T value, Class<T> type) {
    ReadOnly<T> shared =
        new ReadOnly<>(UUID.randomUUID(), isLocal() ? null : share(value, type), type);
    shared.hold(value);
    readOnly.add(shared);
    return shared;
  }

  /** The file systems' settings, for tasks. */
  public synchronized Shared<Storage> sharedStorage() {
    if (sharedStorage == null) {
      sharedStorage = share(storage, Storage.class);
    }
    return sharedStorage;
  }

  /** A table's rows, for tasks. */
  public StoredRows share(StoredRows rows) {
    return rows.through(sharedStorage()::get, EdgeTableReader.EDGE_COLUMNS);
  }

  /** Runs one job with no shuffle, and returns the tasks' results in order. */
  public <R extends Serializable> List<R> run(
      String name, int count, IntFunction<Task<R>> tasks, Class<R> type) {
    JavaRDD<byte[]> packed = pack(count, tasks::apply);
    ProgressCounter done = progress();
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
    ProgressCounter done = progress();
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

  public JavaRDD<byte[]> pack(int count, IntFunction<Serializable> tasks) {
    return PackedTasks.pack(context(), count, tasks);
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

  public Stage stage(String doing, long total) {
    return new Stage(context().sc(), doing, total, monitor);
  }

  /**
   * Cancels any job that this thread has stopped waiting for, and waits for task attempts that are
   * still running after their job has ended. They could create files after the clean-up.
   */
  public void awaitStragglers() {
    SparkContext spark = context().sc();
    if (!spark.isStopped()) {
      spark.cancelJobsWithTag(threadTag());
    }
    requireNonNull(progress).awaitStragglers(spark);
  }

  /** Names this thread's next jobs in the Spark UI. */
  public void describe(String name) {
    context().setJobDescription(name);
    context().setCallSite(name);
    context().addJobTag(jobTag);
    context().addJobTag(threadTag());
  }

  private String threadTag() {
    return jobTag + "-" + Thread.currentThread().getId();
  }

  @Override
  public synchronized void close() {
    readOnly.forEach(ReadOnly::release);
    if (context != null) {
      if (!context.sc().isStopped()) {
        context.sc().cancelJobsWithTag(jobTag);
      }
      context.sc().removeJobTag(jobTag);
      context.sc().removeJobTag(threadTag());
      context.sc().removeSparkListener(progress);
      requireNonNull(progress).close();
      requireNonNull(lease).close();
    }
  }

  /** Starts Spark, and keeps it for the length of a command. */
  public static int whileStarted(String name, IntSupplier command) {
    try (Cluster cluster = new Cluster(name)) {
      cluster.start();
      return command.getAsInt();
    }
  }
}
