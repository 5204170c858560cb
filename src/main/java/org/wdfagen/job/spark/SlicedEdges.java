package org.wdfagen.job.spark;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.spark.broadcast.Broadcast;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Broadcasts;
import org.wdfagen.job.spark.task.CachedBroadcast;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.util.Iterators;

/**
 * Edges that the driver holds or can draw. Each task is sent the means to stream its range, and no
 * more.
 */
record SlicedEdges(Cluster cluster, Edges edges, Broadcasts broadcasts) implements TaskEdges {
  private static final int PAGE_BATCH = 1 << 12;

  @Override
  public <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {
    Function<EdgeRange, EdgeSlice> slices = checkedSlices(ranges.get(ranges.size() - 1).to());
    return cluster
        .jobs()
        .run(name, ranges.size(), i -> work.apply(i).on(slices.apply(ranges.get(i))), type);
  }

  @Override
  public EdgeParts parts() {
    return EdgeParts.of(cluster, edges.sizes().m(), checkedSlices(edges.sizes().m()));
  }

  private Function<EdgeRange, EdgeSlice> checkedSlices(long limit) {
    Function<EdgeRange, EdgeSlice> slices = slices();
    return range -> CheckedEdgeSlice.of(range, limit, edges::edges, slices);
  }

  /**
   * A drawn automaton's column counts are sent with each task, and stored edges in pages. What lies
   * between, such as the reachable part of a draw, is shared whole.
   */
  private Function<EdgeRange, EdgeSlice> slices() {
    if (edges instanceof Drawn drawn && !drawn.isStored()) {
      Drawn sent =
          drawn instanceof StoredAutomaton table
              ? table.with(broadcasts.share(table.rows()))
              : drawn;
      return range -> EdgeSlice.of(sent, range);
    } else if (edges.isStored() && !cluster.isLocal()) {
      NavigableMap<Long, Broadcast<byte[]>> pages = pages();
      return range -> {
        long first = requireNonNull(pages.floorKey(range.from()));
        List<Broadcast<byte[]>> own = List.copyOf(pages.subMap(first, range.to()).values());
        return () ->
            Cursors.window(
                EdgeSpool.decode(Iterators.map(own.iterator(), Broadcast::value)),
                range.relativeTo(first));
      };
    }
    CachedBroadcast<Serializable> whole =
        broadcasts.shareCached((Serializable) edges, Serializable.class);
    return range -> () -> ((Edges) whole.get()).edges(range);
  }

  /**
   * Broadcasts the edges in pages, by the number of each one's first edge. An executor needs room
   * for only one at a time.
   */
  private NavigableMap<Long, Broadcast<byte[]>> pages() {
    NavigableMap<Long, Broadcast<byte[]>> pages = new TreeMap<>();
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    int most = broadcasts.pieceBytes();
    EdgeBatch batch = new EdgeBatch(Math.min(PAGE_BATCH, most));
    try (EdgeCursor all = edges.edges()) {
      for (long first = 0, next = 0; all.next(batch); ) {
        page.writeBytes(EdgeSpool.encode(batch));
        next += batch.size();
        if (page.size() >= most || next == edges.sizes().m()) {
          pages.put(first, broadcasts.share(page.toByteArray()));
          page.reset();
          first = next;
        }
      }
    }
    return pages;
  }
}
