package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.graph.SortedEdges;

/**
 * Sorts the edges of one automaton across tasks, in linear time.
 *
 * <p>A first job counts the edges in buckets of (label, source), which tells the buckets that each
 * range of rows touches. Spark's shuffle then takes each edge to the tasks of its bucket, and each
 * task sorts what it gets and keeps its own rows.
 */
final class DistributedSort {
  private static final int BUCKETS_PER_RANGE = 16;
  private static final int MIN_BUCKETS = 1 << 12;

  private record Buckets(long n, int shift, int count) implements Serializable {
    int of(int label, long name) {
      return (int) ((label * n + name) >>> shift);
    }
  }

  private final Cluster cluster;
  private final Sizes sizes;
  private final EdgeParts unsorted;

  DistributedSort(Cluster cluster, Sizes sizes, EdgeParts unsorted) {
    this.cluster = cluster;
    this.sizes = sizes;
    this.unsorted = unsorted;
  }

  <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<TaskPlanner.Work<R>> work, Class<R> type) {
    long last = sizes.n() * sizes.sigma() - 1;
    int shift =
        Math.max(
            0,
            RadixSort.bitsOf(last)
                - RadixSort.bitsOf(Math.max(MIN_BUCKETS, BUCKETS_PER_RANGE * ranges.size())));
    Buckets buckets = new Buckets(sizes.n(), shift, (int) (last >>> shift) + 1);
    long[] before = count(name, buckets);
    int[] firsts = ranges.stream().mapToInt(rows -> bucketAt(before, rows.from())).toArray();
    int[] lasts = ranges.stream().mapToInt(rows -> bucketAt(before, rows.to() - 1)).toArray();
    Shared<Routes> routes = cluster.share(new Routes(buckets, firsts, lasts), Routes.class);
    SortedEdges.Bounds bounds = SortedEdges.Bounds.of(sizes);
    return cluster.runWithShuffle(
        name,
        unsorted.streams().flatMap(edges -> routes.get().blocks(edges)),
        ranges.size(),
        i -> {
          EdgeRange places = ranges.get(i).relativeTo(before[firsts[i]]);
          TaskPlanner.Work<R> own = work.apply(i);
          return (blocks, progress) -> {
            try (EdgeCursor rows = new SortedEdges(EdgeSpool.decode(blocks), bounds).once(places)) {
              return own.run(rows, progress);
            }
          };
        },
        type);
  }

  /** The number of edges before each bucket. */
  private long[] count(String name, Buckets buckets) {
    long[] before = new long[buckets.count + 1];
    // Each task returns all buckets, so there are few tasks.
    JavaRDD<byte[]> counted =
        unsorted
            .streams()
            .coalesce(cluster.cores())
            .mapPartitions(
                streams -> {
                  long[] own = new long[buckets.count];
                  streams.forEachRemaining(
                      edges ->
                          edges.drain(
                              new EdgeBatch(1 << 12),
                              batch ->
                                  batch.forEach(
                                      (src, label, dst) -> own[buckets.of(label, src)]++)));
                  return List.of(JavaSerialization.toBytes(own)).iterator();
                });
    for (long[] counts : cluster.collect(name + ": count", counted, long[].class)) {
      Arrays.setAll(before, b -> b == 0 ? 0 : before[b] + counts[b - 1]);
    }
    Arrays.parallelPrefix(before, Long::sum);
    return before;
  }

  private static int bucketAt(long[] before, long row) {
    return (int) Search.first(0, before.length, b -> before[(int) b] > row) - 1;
  }

  /** The first and last bucket of each receiver. */
  private static final class Routes implements Serializable {
    private static final long serialVersionUID = 1;
    private final Buckets buckets;
    private final int[] firsts;
    private final int[] firstReceiver;

    Routes(Buckets buckets, int[] firsts, int[] lasts) {
      this.buckets = buckets;
      this.firsts = firsts;
      firstReceiver =
          IntStream.range(0, buckets.count)
              .map(b -> (int) Search.first(0, lasts.length, i -> lasts[(int) i] >= b))
              .toArray();
    }

    Iterator<ShuffleBlock> blocks(EdgeCursor edges) {
      return new EdgeRouter(
          edges,
          firsts.length,
          (src, label, dst, router) -> {
            int bucket = buckets.of(label, src);
            for (int i = firstReceiver[bucket]; i < firsts.length && firsts[i] <= bucket; i++) {
              router.add(i, src, label, dst);
            }
          });
    }
  }
}
