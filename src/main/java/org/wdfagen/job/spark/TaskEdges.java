package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.task.Broadcasts;
import org.wdfagen.job.spark.task.Cluster;

/** The edges of one automaton, in a form that Spark's tasks can read. */
public interface TaskEdges {
  /** Chooses how some edges reach the tasks. They can be read until the broadcasts are closed. */
  static TaskEdges of(Cluster cluster, Edges edges, Broadcasts broadcasts) {
    if (edges instanceof RenamedEdges renamed) {
      EdgeParts source = of(cluster, renamed.source(), broadcasts).parts();
      return new DistributedSort(cluster, edges.sizes(), source.renamed(renamed.names()));
    }
    return edges instanceof TaskEdges distributed
        ? distributed
        : new SlicedEdges(cluster, edges, broadcasts);
  }

  /** Runs a task on each of some consecutive ranges, and returns the results in order. */
  <R extends Serializable> List<R> run(
      String name, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type);

  /** All edges, in any order. */
  EdgeParts parts();

  /**
   * Frees what a job has stored of some edges, if anything. They would be computed again if they
   * were read.
   */
  static void release(Edges edges) {
    if (RenamedEdges.origin(edges) instanceof DistributedDfa stored) {
      stored.buckets().blocks().unpersist(false);
    }
  }
}
