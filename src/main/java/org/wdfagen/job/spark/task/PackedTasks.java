package org.wdfagen.job.spark.task;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Sends tasks to the executors as bytes. */
final class PackedTasks {
  private PackedTasks() {}

  /**
   * An RDD with one serialized task in each partition. Spark destroys a broadcast once the driver's
   * object is collected, and bytes do not refer to that, so the RDD does.
   */
  static JavaRDD<byte[]> pack(
      JavaSparkContext context, int count, IntFunction<Serializable> tasks) {
    Set<Broadcast<?>> used = new HashSet<>();
    List<byte[]> packed =
        IntStream.range(0, count)
            .mapToObj(i -> JavaSerialization.toBytes(tasks.apply(i), used))
            .toList();
    return context.parallelize(packed, count).map(new Retaining(used));
  }

  /** The identity function, which keeps some broadcasts alive on the driver. */
  private static final class Retaining
      implements org.apache.spark.api.java.function.Function<byte[], byte[]> {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("unused")
    private final transient Set<Broadcast<?>> broadcasts;

    Retaining(Set<Broadcast<?>> broadcasts) {
      this.broadcasts = broadcasts;
    }

    @Override
    public byte[] call(byte[] task) {
      return task;
    }
  }
}
