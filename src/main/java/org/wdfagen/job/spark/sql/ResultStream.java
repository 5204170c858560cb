package org.wdfagen.job.spark.sql;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.spark.deploy.Sessions;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.format.encode.ByteBuilder;

/**
 * Copies a result of any size to a stream on the driver, in order and in bounded memory. Spark's
 * own iterator holds a whole partition.
 *
 * <p>Partitions are computed a few at a time, and each returns its text if that is short. A long
 * one is computed again, alone, and sends its text through a {@link ChunkChannel} while the driver
 * writes it.
 *
 * <p>The public way is to shuffle that text into partitions of bounded size for {@code
 * toLocalIterator}. That was measured: 16 million rows took 7.7 s in place of 5.4 s, and a scan of
 * 10^12 states into {@code head} had put 2.5 GB on the disk after 40 s and printed no row, where
 * this ends in 4 s.
 */
final class ResultStream {
  /** The text that the partitions of one round may return together. */
  private static final int ROUND_BYTES = 1 << 24;

  private static final int MAX_ROUND = 1 << 10;

  private ResultStream() {}

  static void copy(Cluster cluster, Dataset<Row> result, RowEncoder encoder, OutputStream out)
      throws IOException {
    // Tasks find the session's settings among the job's properties. Only a SQL execution puts them
    // there by itself.
    JavaSparkContext spark = cluster.context();
    Map<String, @Nullable String> before = new HashMap<>();
    Sessions.settings(cluster.sql())
        .forEach(
            (key, value) -> {
              if (key.startsWith("spark.sql.")) {
                before.put(key, spark.getLocalProperty(key));
                spark.setLocalProperty(key, value);
              }
            });
    try {
      copy(cluster, result.queryExecution().toRdd().toJavaRDD(), encoder, out);
    } finally {
      before.forEach(spark::setLocalProperty);
    }
  }

  private static void copy(
      Cluster cluster, JavaRDD<InternalRow> rows, RowEncoder encoder, OutputStream out)
      throws IOException {
    int round = Math.min(MAX_ROUND, 4 * cluster.cores());
    JavaRDD<byte[]> shortTexts =
        rows.mapPartitions(partition -> ifShort(encoder, partition, ROUND_BYTES / round));
    for (int first = 0; first < rows.getNumPartitions(); first += round) {
      int[] partitions =
          IntStream.range(first, Math.min(rows.getNumPartitions(), first + round)).toArray();
      List<byte[]>[] texts = shortTexts.collectPartitions(partitions);
      for (int i = 0; i < partitions.length; i++) {
        for (byte[] chunk : texts[i]) {
          out.write(chunk);
        }
        if (texts[i].isEmpty()) {
          stream(rows, partitions[i], encoder, out);
        }
      }
      out.flush();
    }
  }

  /** One or more chunks, or none if they would pass the limit. */
  private static Iterator<byte[]> ifShort(
      RowEncoder encoder, Iterator<InternalRow> rows, int limit) {
    List<byte[]> chunks = new ArrayList<>();
    ByteBuilder buffer = new ByteBuilder();
    long bytes = 0;
    do {
      chunks.add(encoder.nextChunk(rows, buffer));
      bytes += buffer.size();
    } while (bytes <= limit && rows.hasNext());
    return bytes <= limit ? chunks.iterator() : Collections.emptyIterator();
  }

  private static void stream(
      JavaRDD<InternalRow> rows, int partition, RowEncoder encoder, OutputStream out)
      throws IOException {
    try (ChunkChannel channel = new ChunkChannel()) {
      String name = channel.name();
      JavaRDD<byte[]> sending =
          rows.mapPartitions(
              own -> {
                ChunkChannel.Sender sender = new ChunkChannel.Sender(name);
                ByteBuilder buffer = new ByteBuilder();
                for (boolean wanted = true; wanted && own.hasNext(); ) {
                  wanted = sender.send(encoder.nextChunk(own, buffer));
                }
                return Collections.emptyIterator();
              });
      channel.copy(() -> sending.collectPartitions(new int[] {partition}), out);
    }
  }
}
