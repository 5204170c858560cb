package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.job.spark.shuffle.BlockShuffle;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.EdgeRouter;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.StageProgress;

/**
 * Sorts the edges of one automaton across tasks, in linear time.
 *
 * <p>A first job counts the edges in buckets of (label, source), which tells the buckets that each
 * range of rows touches. Spark's shuffle then takes each edge to the tasks of its bucket, and each
 * task sorts what it gets and keeps its own rows.
 */
record DistributedSort(Cluster cluster, Sizes sizes, EdgeParts parts) implements TaskEdges {
  private static final int BUCKETS_PER_RANGE = 16;
  private static final int FEW_TASKS = 64;
  private static final int MIN_BUCKETS = 1 << 12;

  private record Buckets(long n, int shift, int count) implements Serializable {
    int of(int label, long name) {
      return (int) ((label * n + name) >>> shift);
    }
  }

  @Override
  public <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {
    long last = sizes.n() * sizes.sigma() - 1;
    int shift =
        Math.max(
            0,
            BitWidth.of(last)
                - BitWidth.of(Math.max(MIN_BUCKETS, BUCKETS_PER_RANGE * ranges.size())));
    Buckets buckets = new Buckets(sizes.n(), shift, (int) (last >>> shift) + 1);
    long[] before = count(name, buckets);
    int[] firsts = ranges.stream().mapToInt(rows -> bucketAt(before, rows.from())).toArray();
    int[] lasts = ranges.stream().mapToInt(rows -> bucketAt(before, rows.to() - 1)).toArray();
    JavaRDD<byte[]> received =
        parts.route(
            cluster,
            "shuffling the edges",
            sizes.m(),
            ranges.size(),
            cluster.broadcasts().share(new Routes(buckets, firsts, lasts), Routes.class));
    SortedEdges.Bounds bounds = SortedEdges.Bounds.of(sizes);
    return cluster
        .jobs()
        .runOn(
            name,
            received,
            i -> {
              EdgeRange places = ranges.get(i).relativeTo(before[firsts[i]]);
              RowTask<R> own = work.apply(i);
              return (blocks, progress) -> {
                try (EdgeCursor rows =
                    new SortedEdges(EdgeSpool.decode(blocks), bounds).once(places)) {
                  return own.run(rows, progress);
                }
              };
            },
            type);
  }

  /** The number of edges before each bucket. */
  private long[] count(String name, Buckets buckets) {
    long[] before;
    try (StageProgress stage = cluster.jobs().stage("counting the edges", sizes.m())) {
      JavaRDD<long[]> counted =
          parts
              .reporting(stage.counter())
              .streams()
              .map(
                  edges -> {
                    long[] own = new long[buckets.count + 1];
                    edges.drain(
                        new EdgeBatch(1 << 12),
                        batch ->
                            batch.forEach((src, label, dst) -> own[buckets.of(label, src) + 1]++));
                    return own;
                  });
      // Each task returns all buckets, so executors add up the results of many tasks first.
      before =
          cluster
              .jobs()
              .job(
                  name + ": count",
                  () ->
                      counted.treeReduce(
                          (sums, more) -> {
                            Arrays.setAll(sums, b -> sums[b] + more[b]);
                            return sums;
                          },
                          counted.getNumPartitions() > FEW_TASKS ? 3 : 1));
    }
    Arrays.parallelPrefix(before, Long::sum);
    BlockShuffle.checkRows(before[buckets.count], sizes.m());
    return before;
  }

  private static int bucketAt(long[] before, long row) {
    return (int) Search.first(0, before.length, b -> before[(int) b] > row) - 1;
  }

  /** The first and last bucket of each receiver. */
  private static final class Routes implements EdgeRouter.Route {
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

    @Override
    public void send(long src, int label, long dst, EdgeRouter router) {
      int bucket = buckets.of(label, src);
      for (int i = firstReceiver[bucket]; i < firsts.length && firsts[i] <= bucket; i++) {
        router.add(i, src, label, dst);
      }
    }
  }
}
