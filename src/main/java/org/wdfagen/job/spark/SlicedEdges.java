package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ReadOnly;
import org.wdfagen.job.spark.task.Shared;
import org.wdfagen.storage.table.read.StoredAutomaton;

/** Edges that the driver holds or can draw. Each task is sent the means to stream its range. */
record SlicedEdges(Cluster cluster, Edges edges, boolean mayStayInHeap) implements TaskEdges {
  @Override
  public <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {
    Function<EdgeRange, EdgeSlice> slices = checkedSlices(ranges.get(ranges.size() - 1).to());
    return cluster
        .jobs()
        .run(name, ranges.size(), i -> work.apply(i).on(slices.apply(ranges.get(i)), 0), type);
  }

  @Override
  public EdgeParts parts() {
    return EdgeParts.of(cluster, edges.sizes().m(), checkedSlices(edges.sizes().m()));
  }

  private Function<EdgeRange, EdgeSlice> checkedSlices(long limit) {
    Function<EdgeRange, EdgeSlice> slices = slices();
    return range -> CheckedEdgeSlice.of(range, limit, edges::edges, slices);
  }

  /** A drawn automaton's column counts are sent with each task. Anything larger is broadcast. */
  private Function<EdgeRange, EdgeSlice> slices() {
    if (edges instanceof Drawn drawn && !drawn.isStored()) {
      Drawn sent =
          drawn instanceof StoredAutomaton table
              ? table.with(cluster.broadcasts().share(table.rows()))
              : drawn;
      return range -> EdgeSlice.of(sent, range);
    } else if (mayStayInHeap && cluster.isLocal()) {
      ReadOnly<Serializable> own =
          cluster.broadcasts().shareReadOnly((Serializable) edges, Serializable.class);
      return range -> () -> ((Edges) own.get()).edges(range);
    }
    Shared<Serializable> shared =
        cluster.broadcasts().share((Serializable) edges, Serializable.class);
    return range -> () -> ((Edges) shared.get()).edges(range);
  }
}
