package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.graph.Spool;
import org.wdfagen.graph.StatePermutation;

/**
 * Sorts the renamed edges of one automaton across tasks, in linear time.
 *
 * <p>A first job counts the edges in buckets of (label, new source), which tells the buckets that
 * each range of rows touches. Spark's shuffle then takes each edge to the tasks of its bucket, and
 * each task sorts what it gets and keeps its own rows.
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
  private final StatePermutation names;
  private final Function<EdgeRange, Slice> slices;

  DistributedSort(Cluster cluster, RenamedEdges edges, Function<EdgeRange, Slice> slices) {
    this.cluster = cluster;
    sizes = edges.sizes();
    names = edges.names();
    this.slices = slices;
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
    Cluster.Shared<Routes> routes = cluster.share(new Routes(buckets, firsts, lasts), Routes.class);
    int feeders = cluster.feedersFor(sizes.m());
    SortedEdges.Bounds bounds = SortedEdges.Bounds.of(sizes);
    return cluster.runFed(
        name,
        feeders,
        i -> {
          Slice slice = renamed(i, feeders);
          return () -> routes.get().parcels(slice.open());
        },
        ranges.size(),
        i -> {
          EdgeRange places = ranges.get(i).relativeTo(before[firsts[i]]);
          TaskPlanner.Work<R> own = work.apply(i);
          return (parcels, progress) -> {
            try (EdgeCursor rows = SortedEdges.once(Spool.decode(parcels), bounds, places)) {
              return own.run(rows, progress);
            }
          };
        },
        type);
  }

  /** The number of edges before each bucket. */
  private long[] count(String name, Buckets buckets) {
    int tasks = (int) Math.min(sizes.m(), cluster.cores());
    long[] before = new long[buckets.count + 1];
    StatePermutation shuffle = names;
    for (long[] counts :
        cluster.run(
            name + ": count",
            tasks,
            i -> {
              Slice slice = slices.apply(sizes.allEdges().part(i, tasks));
              return progress -> {
                long[] own = new long[buckets.count];
                slice
                    .open()
                    .drain(
                        new EdgeBatch(1 << 12),
                        batch -> {
                          shuffle.nameAll(batch.srcs(), batch.size());
                          batch.forEach((src, label, dst) -> own[buckets.of(label, src)]++);
                        });
                return own;
              };
            },
            long[].class)) {
      Arrays.setAll(before, b -> b == 0 ? 0 : before[b] + counts[b - 1]);
    }
    Arrays.parallelPrefix(before, Long::sum);
    return before;
  }

  private Slice renamed(int part, int parts) {
    Slice slice = slices.apply(sizes.allEdges().part(part, parts));
    StatePermutation shuffle = names;
    return () -> shuffle.rename(slice.open());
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

    Iterator<Cluster.Parcel> parcels(EdgeCursor edges) {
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
