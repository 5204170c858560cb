package org.wdfagen.job.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredRows;
import org.wdfagen.util.text.Monitor;
import scala.Tuple2;

/** The Spark application. It starts when it is first needed, so that refusals come before that. */
@Internal
public final class Cluster implements AutoCloseable {
  private static final long EDGES_PER_FEEDER = 1 << 27;

  /** Work for an executor. */
  @FunctionalInterface
  interface Task<R extends Serializable> extends Serializable {
    /** Does the work, and reports each amount done. The report throws if the task is killed. */
    R run(LongConsumer progress) throws IOException;
  }

  /** Bytes on their way to the task with some index. */
  @SuppressWarnings("ArrayRecordComponent")
  record Parcel(int receiver, byte[] bytes) {}

  /** Work for an executor that sends parcels. */
  @FunctionalInterface
  interface Feeder extends Serializable {
    Iterator<Parcel> parcels();
  }

  /** Work for an executor that receives parcels, in any order. */
  @FunctionalInterface
  interface FedTask<R extends Serializable> extends Serializable {
    R run(Iterator<byte[]> parcels, LongConsumer progress) throws IOException;
  }

  private static final int MAX_STRAGGLER_WAITS = 200;

  private final SparkConf conf;
  private final Storage storage;
  private @Nullable JavaSparkContext context;
  private volatile @Nullable TaskProgress progress;
  private @Nullable Shared<Storage> sharedStorage;
  private final List<UUID> readOnly = new ArrayList<>();
  private boolean owned;
  private volatile Monitor monitor = Monitor.SILENT;

  /** Prepares an application. Its name is shown in the Spark UI unless the user gave one. */
  public Cluster(String name) {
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

  /** Spark's own context, which is shared with the caller if one is already running. */
  public synchronized JavaSparkContext context() {
    if (context == null) {

      SparkSetup.checkHeap();
      owned = SparkEnv.get() == null;
      SparkContext started = SparkContext.getOrCreate(conf);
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

  /** Spark's reader, which takes each path as it stands and not as a glob. */
  public DataFrameReader read() {
    return sql().read().option("__globPaths__", false);
  }

  public SparkSession sql() {
    return SparkSession.builder().sparkContext(context().sc()).getOrCreate();
  }

  /** Sends a large value to each executor once. The supplier gives a task its own copy. */
  <T extends Serializable> Shared<T> share(T value, Class<T> type) {
    return new Shared<>(context().broadcast(JavaSerialization.toBytes(value)), type);
  }

  boolean isLocal() {
    return SparkSetup.isLocal(conf) && context().isLocal();
  }

  /**
   * Shares an immutable value. The tasks of a JVM use one copy, and local ones the driver's own.
   */
  <T extends Serializable> ReadOnly<T> shareReadOnly(T value, Class<T> type) {
    ReadOnly<T> shared =
        new ReadOnly<>(UUID.randomUUID(), isLocal() ? null : share(value, type), type);
    ReadOnly.HELD.put(shared.id, value);
    readOnly.add(shared.id);
    return shared;
  }

  /** A value that each JVM deserializes once. */
  record ReadOnly<T>(UUID id, @Nullable Shared<T> sent, Class<T> type) implements Serializable {
    private static final Map<UUID, Object> HELD = new ConcurrentHashMap<>();

    T get() {
      return type.cast(HELD.computeIfAbsent(id, absent -> requireNonNull(sent).get()));
    }
  }

  /** The file systems' settings, for tasks. */
  synchronized Shared<Storage> sharedStorage() {
    if (sharedStorage == null) {
      sharedStorage = share(storage, Storage.class);
    }
    return sharedStorage;
  }

  /** A table's rows, for tasks. */
  StoredRows share(StoredRows rows) {
    return rows.through(sharedStorage()::get, EdgeTableReader.EDGE_COLUMNS);
  }

  /** A broadcast value. */
  record Shared<T>(Broadcast<byte[]> bytes, Class<T> type) implements Serializable {
    T get() {
      return JavaSerialization.fromBytes(bytes.value(), type);
    }
  }

  /** Runs one job with no shuffle, and returns the tasks' results in order. */
  <R extends Serializable> List<R> run(
      String name, int count, IntFunction<Task<R>> tasks, Class<R> type) {
    JavaRDD<byte[]> packed = pack(count, tasks::apply);
    TaskProgress.Counter done = requireNonNull(progress).counter();
    return collect(
        name,
        packed.map(
            task ->
                JavaSerialization.toBytes(
                    ((Task<?>) JavaSerialization.fromBytes(task, Task.class)).run(reporter(done)))),
        type);
  }

  /** The number of feeders that share some edges. */
  int feedersFor(long edges) {
    return (int) Math.min(edges, Math.max(cores(), edges / EDGES_PER_FEEDER));
  }

  /** Runs one job in which Spark's shuffle takes the feeders' parcels to the tasks. */
  <R extends Serializable> List<R> runFed(
      String name,
      int feederCount,
      IntFunction<Feeder> feeders,
      int count,
      IntFunction<FedTask<R>> tasks,
      Class<R> type) {
    JavaRDD<byte[]> parcels =
        pack(feederCount, feeders::apply)
            .flatMap(feeder -> JavaSerialization.fromBytes(feeder, Feeder.class).parcels())
            .mapToPair(parcel -> new Tuple2<>(parcel.receiver, parcel.bytes))
            .partitionBy(new HashPartitioner(count))
            .values();
    TaskProgress.Counter done = requireNonNull(progress).counter();
    return collect(
        name,
        pack(count, tasks::apply)
            .zipPartitions(
                parcels,
                (task, received) ->
                    List.of(
                            JavaSerialization.toBytes(
                                ((FedTask<?>)
                                        JavaSerialization.fromBytes(task.next(), FedTask.class))
                                    .run(received, reporter(done))))
                        .iterator()),
        type);
  }

  private JavaRDD<byte[]> pack(int count, IntFunction<Serializable> tasks) {
    return context()
        .parallelize(
            IntStream.range(0, count)
                .mapToObj(i -> JavaSerialization.toBytes(tasks.apply(i)))
                .toList(),
            count);
  }

  private <R> List<R> collect(String name, JavaRDD<byte[]> results, Class<R> type) {
    describe(name);
    try {
      return results.collect().stream()
          .map(result -> JavaSerialization.fromBytes(result, type))
          .toList();
    } finally {
      awaitStragglers();
    }
  }

  /** Attempts that outlive their job could still create files, after the clean-up has run. */
  public void awaitStragglers() {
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
  public void describe(String name) {
    context().setJobDescription(name);
    context().setCallSite(name);
  }

  private static LongConsumer reporter(TaskProgress.Counter done) {
    LongConsumer count = done.open();
    TaskContext context = TaskContext.get();
    return amount -> {
      if (context.isInterrupted()) {
        throw new TaskKilledException();
      }
      count.accept(amount);
    };
  }

  @Override
  public synchronized void close() {
    readOnly.forEach(ReadOnly.HELD::remove);
    if (context != null) {
      context.sc().removeSparkListener(progress);
      requireNonNull(progress).close();
      if (owned) {
        context.stop();
      }
    }
  }
}
