package org.wdfagen.job.spark.shuffle;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.Partitioner;
import org.wdfagen.bits.Search;
import org.wdfagen.util.Iterators;
import scala.Tuple2;

/**
 * Lets a receiver check that it has got every block. After its blocks, a sender tells each of its
 * receivers how many they were. The count travels with them, since a task that is run again may cut
 * the same data into other blocks.
 */
final class BlockReceipts {
  static final String DAMAGED =
      "the data of a shuffle is damaged or incomplete: check the disks of the executors, and run"
          + " the command again";

  /** The keys from here on stand for a receiver's count. No block has such a key. */
  private static final long FIRST_KEY = Long.MAX_VALUE - Integer.MAX_VALUE;

  private BlockReceipts() {}

  /** Routes blocks by their keys, and counts to their receivers. */
  static final class Router extends Partitioner {
    private static final long serialVersionUID = 1;

    private final long[] starts;

    /** Each receiver takes the keys from its start on. */
    Router(long[] starts) {
      this.starts = starts;
    }

    @Override
    public int numPartitions() {
      return starts.length;
    }

    @Override
    public int getPartition(Object key) {
      long value = (Long) key;
      return (int)
          (value >= FIRST_KEY
              ? value - FIRST_KEY
              : Search.first(1, starts.length, i -> starts[(int) i] > value) - 1);
    }
  }

  /** A sender's blocks, followed by their counts. */
  static Iterator<Tuple2<Long, byte[]>> add(Iterator<Tuple2<Long, byte[]>> blocks, Router router) {
    NavigableMap<Integer, Long> counts = new TreeMap<>();
    return Iterators.of(
        () -> {
          if (blocks.hasNext()) {
            Tuple2<Long, byte[]> block = blocks.next();
            counts.merge(router.getPartition(block._1()), 1L, Long::sum);
            return block;
          }
          Map.Entry<Integer, Long> count = counts.pollFirstEntry();
          return count == null
              ? null
              : new Tuple2<>(
                  FIRST_KEY + count.getKey(),
                  ByteBuffer.allocate(Long.BYTES).putLong(count.getValue()).array());
        });
  }

  /** A receiver's blocks. The iterator fails at its end unless they match the counts. */
  static Iterator<byte[]> check(Iterator<Tuple2<Long, byte[]>> received) {
    long[] owed = {0};
    return Iterators.of(
        () -> {
          while (received.hasNext()) {
            Tuple2<Long, byte[]> next = received.next();
            if (next._1() < FIRST_KEY) {
              owed[0]--;
              return next._2();
            }
            owed[0] += ByteBuffer.wrap(next._2()).getLong();
          }
          if (owed[0] != 0) {
            throw new IOException(DAMAGED);
          }
          return null;
        });
  }
}
