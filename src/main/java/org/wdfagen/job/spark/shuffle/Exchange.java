package org.wdfagen.job.spark.shuffle;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.wdfagen.bits.Search;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.Stage;
import scala.Function1;
import scala.Tuple2;

/**
 * A shuffle of blocks whose map stage has run. Spark keeps the blocks on the executors' disks, and
 * computes lost ones again, so later jobs can read them any number of times.
 *
 * @param received the blocks of each receiver
 * @param forDriver the blocks that were sent to the index after the last receiver
 */
public record Exchange(JavaRDD<byte[]> received, List<byte[]> forDriver) {
  /** Runs the map stage, whose tasks report about {@code total} units of work. */
  public static Exchange run(
      Cluster cluster,
      String doing,
      long total,
      int receivers,
      Function<ProgressCounter, JavaRDD<ShuffleBlock>> sent) {
    try (Stage stage = cluster.jobs().stage(doing, total)) {
      JavaRDD<byte[]> all =
          values(
              sent.apply(stage.counter())
                  .mapToPair(block -> new Tuple2<>((long) block.receiver(), block.bytes()))
                  .partitionBy(new HashPartitioner(receivers + 1)));
      return new Exchange(
          all.wrapRDD(
              PartitionPruningRDD.create(
                  all.rdd(),
                  (Function1<Object, Object> & Serializable) index -> (Integer) index < receivers)),
          cluster.jobs().job(doing, () -> all.collectPartitions(new int[] {receivers})[0]));
    }
  }

  /** The blocks whose keys lie in each of some consecutive ranges, in the order of those keys. */
  public static JavaRDD<byte[]> sorted(JavaPairRDD<Long, byte[]> sent, long[] rangeStarts) {
    return values(sent.repartitionAndSortWithinPartitions(new ByRange(rangeStarts)));
  }

  private static JavaRDD<byte[]> values(JavaPairRDD<?, byte[]> shuffled) {
    ((ShuffledRDD<?, ?, ?>) (Object) shuffled.rdd()).setSerializer(new BlockSerializer());
    return shuffled.values();
  }

  private static final class ByRange extends Partitioner {
    private static final long serialVersionUID = 1;

    private final long[] starts;

    ByRange(long[] starts) {
      this.starts = starts;
    }

    @Override
    public int numPartitions() {
      return starts.length;
    }

    @Override
    public int getPartition(Object key) {
      return (int) Search.first(1, starts.length, i -> starts[(int) i] > (Long) key) - 1;
    }
  }
}
