package org.wdfagen.job.spark.task;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.spark.deploy.Sessions;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.job.spark.deploy.YarnDriver;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/**
 * The Spark application of one command. It starts lazily, so that bad options are rejected before
 * Spark's slow start.
 */
public final class Cluster implements AutoCloseable {
  /** The words of the k-mers that a task holds at once, unless a setting says otherwise. */
  public static final long KMERS_PER_TASK = 1 << 21;

  private static final long EDGES_PER_TASK = 1 << 27;
  private static final long MAX_PARTITIONS = 10_000;

  private record Started(
      ContextLease lease, JavaSparkContext context, Jobs jobs, Broadcasts broadcasts) {}

  private final String name;

  private final boolean joins = isRunning();
  private final SparkConf conf;
  private final Storage storage;
  private volatile @Nullable Started started;
  private @Nullable SparkSession session;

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
    Started running = started;
    return running == null ? 0 : running.jobs.done();
  }

  /** Starts the application now, if it is not running. */
  public void start() {
    started();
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

  /** The heap in which a task would build an automaton. It starts no Spark. */
  public long taskHeap() {
    return count(
        "taskHeap",
        hasExecutors()
            ? conf.getSizeAsMb("spark.executor.memory", "1g") << 20
            : Runtime.getRuntime().maxMemory());
  }

  public long kmersPerTask() {
    return count("kmersPerTask", KMERS_PER_TASK);
  }

  /** The most tasks that send or receive k-mers in a shuffle, or that send edges. */
  public int maxPartitions() {
    return (int) Math.min(FilePlan.MAX_FILES, count("maxPartitions", MAX_PARTITIONS));
  }

  private long count(String key, long usual) {
    return Math.max(1, setting("spark.wdfagen." + key).map(Numbers::count).orElse(usual));
  }

  /** The Spark context. It is started now, unless one is already running in this JVM. */
  public JavaSparkContext context() {
    return started().context;
  }

  public Jobs jobs() {
    return started().jobs;
  }

  public Broadcasts broadcasts() {
    return started().broadcasts;
  }

  private synchronized Started started() {
    Started running = started;
    if (running == null) {
      SparkSetup.checkHeap();
      // The settings of a context that has stopped meanwhile hold its id and its ports.
      ContextLease lease = ContextLease.take(() -> joins ? SparkSetup.conf(name) : conf);
      SparkContext spark = lease.context();
      if (lease.hasStarted()
          && spark.master().startsWith("yarn")
          && spark.deployMode().equals("client")) {
        monitor.say(YarnDriver.describe(spark));
      }
      if (lease.hasStarted() && !spark.isLocal()) {
        spark.addSparkListener(new ExecutorWait(conf, line -> monitor.say(line)));
      }
      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark);
      running =
          new Started(
              lease, context, new Jobs(context, () -> monitor), new Broadcasts(context, storage));
      started = running;
    }
    return running;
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
      session = started().lease.newSession();
    }
    return session;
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

  /**
   * True if the executors can be expected to see a path. A {@code file:} URI is the user's word
   * that a local path is shared.
   */
  public boolean reaches(String path) throws IOException {
    return SparkSetup.isLocal(conf)
        || path.startsWith("file:")
        || !"file".equals(storage.resolve(path).toUri().getScheme());
  }

  /** True if the tasks run in this JVM. */
  public boolean isLocal() {
    return SparkSetup.isLocal(conf) && context().isLocal();
  }

  @Override
  public synchronized void close() {
    Started running = started;
    if (running != null) {
      running.broadcasts.release();
      running.jobs.close();
      running.lease.close();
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
