package org.wdfagen.job.spark.shuffle;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.StageProgress;
import scala.Function1;
import scala.Tuple2;

/**
 * A shuffle of blocks whose map stage has run. Spark keeps the blocks on the executors' disks, and
 * computes lost ones again, so later jobs can read them any number of times.
 *
 * @param received the blocks of each receiver
 * @param forDriver the blocks that were sent to the index after the last receiver
 */
public record BlockShuffle(JavaRDD<byte[]> received, List<byte[]> forDriver) {
  /** Runs the map stage, whose tasks report about {@code total} units of work. */
  public static BlockShuffle run(
      Cluster cluster,
      String doing,
      long total,
      int receivers,
      Function<ProgressCounter, JavaRDD<ShuffleBlock>> sent) {
    try (StageProgress stage = cluster.jobs().stage(doing, total)) {
      JavaRDD<byte[]> all =
          shuffle(
              sent.apply(stage.counter())
                  .mapToPair(block -> new Tuple2<>((long) block.receiver(), block.bytes())),
              LongStream.rangeClosed(0, receivers).toArray(),
              false);
      return new BlockShuffle(
          all.wrapRDD(
              PartitionPruningRDD.create(
                  all.rdd(),
                  (Function1<Object, Object> & Serializable) index -> (Integer) index < receivers)),
          cluster.jobs().job(doing, () -> all.collectPartitions(new int[] {receivers})[0]));
    }
  }

  /** The blocks whose keys lie in each of some consecutive ranges, in the order of those keys. */
  public static JavaRDD<byte[]> sorted(JavaPairRDD<Long, byte[]> sent, long[] rangeStarts) {
    return shuffle(sent, rangeStarts, true);
  }

  private static JavaRDD<byte[]> shuffle(
      JavaPairRDD<Long, byte[]> sent, long[] starts, boolean sorted) {
    BlockReceipts.Router router = new BlockReceipts.Router(starts);
    JavaPairRDD<Long, byte[]> counted =
        sent.mapPartitionsToPair(blocks -> BlockReceipts.add(blocks, router));
    JavaPairRDD<Long, byte[]> shuffled =
        sorted ? counted.repartitionAndSortWithinPartitions(router) : counted.partitionBy(router);
    ((ShuffledRDD<?, ?, ?>) (Object) shuffled.rdd()).setSerializer(new BlockSerializer());
    return shuffled.mapPartitions(BlockReceipts::check);
  }

  /** Fails unless a shuffle of Spark's own, which has no checksums here, has delivered all rows. */
  public static void checkRows(long received, long sent) {
    if (received != sent) {
      throw new IllegalStateException(BlockReceipts.DAMAGED);
    }
  }
}
