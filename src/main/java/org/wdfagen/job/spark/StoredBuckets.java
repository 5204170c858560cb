package org.wdfagen.job.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.zip.CRC32C;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.storage.StorageLevel;
import org.wdfagen.job.spark.task.JavaSerialization;
import org.wdfagen.sequence.debruijn.Bucket;
import org.wdfagen.util.Iterators;

/**
 * The buckets of an automaton on the executors' disks, with a partition for each part. Spark does
 * not check what it stores, so each has a checksum, and the last of a part says so.
 */
record StoredBuckets(JavaRDD<byte[]> blocks) {
  private static final int HEADER_BYTES = Integer.BYTES + 1;

  /** They are stored when they are first read. Spark computes lost ones again. */
  static StoredBuckets of(JavaRDD<Bucket> buckets) {
    return new StoredBuckets(
        buckets
            .mapPartitions(own -> Iterators.map(own, bucket -> pack(bucket, !own.hasNext())))
            .persist(StorageLevel.DISK_ONLY()));
  }

  /** Makes a result of each part's buckets, which come in order. */
  <R> JavaRDD<R> map(FlatMapFunction<Iterator<Bucket>, R> work) {
    return blocks.mapPartitions(own -> work.call(unpack(own)));
  }

  /** The buckets of one part. */
  static Iterator<Bucket> unpack(Iterator<byte[]> blocks) {
    boolean[] ended = {false};
    return Iterators.of(
        () -> {
          if (ended[0]) {
            return null;
          }
          byte[] block = blocks.hasNext() ? blocks.next() : new byte[0];
          if (block.length < HEADER_BYTES || ByteBuffer.wrap(block).getInt() != checksum(block)) {
            throw new IOException(
                "a stored part of the automaton is damaged or incomplete: check the disks of the"
                    + " executors, and run the command again");
          }
          ended[0] = block[Integer.BYTES] != 0;
          return JavaSerialization.read(
              new ByteArrayInputStream(block, HEADER_BYTES, block.length), Bucket.class);
        });
  }

  private static byte[] pack(Bucket bucket, boolean isLast) {
    byte[] bytes = JavaSerialization.toBytes(bucket);
    ByteBuffer block =
        ByteBuffer.allocate(HEADER_BYTES + bytes.length)
            .putInt(0)
            .put((byte) (isLast ? 1 : 0))
            .put(bytes);
    return block.putInt(0, checksum(block.array())).array();
  }

  private static int checksum(byte[] block) {
    CRC32C crc = new CRC32C();
    crc.update(block, Integer.BYTES, block.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
