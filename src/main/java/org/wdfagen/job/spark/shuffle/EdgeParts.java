package org.wdfagen.job.spark.shuffle;

import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.graph.Renaming;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.job.spark.task.JavaSerialization;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.util.Iterators;

/** Edges that are spread over map tasks, with one stream for each. */
public record EdgeParts(JavaRDD<EdgeCursor> streams) {
  /**
   * Divides a number of edges evenly among map tasks, and gives each task a stream of its range.
   */
  public static EdgeParts of(Cluster cluster, long edges, Function<EdgeRange, EdgeSlice> slices) {
    int count =
        (int) Math.min(Math.min(edges, cluster.maxPartitions()), cluster.tasksFor(edges, 1));
    JavaRDD<byte[]> packed =
        cluster.jobs().pack(count, i -> slices.apply(new EdgeRange(0, edges).part(i, count)));
    return new EdgeParts(
        packed.map(slice -> JavaSerialization.fromBytes(slice, EdgeSlice.class).open()));
  }

  /** The edges under other names. */
  public EdgeParts renamed(Renaming names) {
    return new EdgeParts(streams.map(names::rename));
  }

  /** The same edges, whose number each task reports as it reads them. */
  public EdgeParts reporting(ProgressCounter progress) {
    return new EdgeParts(
        streams.map(
            edges -> {
              LongConsumer done = progress.reporter();
              return Cursors.edit(edges, batch -> done.accept(batch.size()));
            }));
  }

  /**
   * Sends each of a number of edges to the reduce tasks that a route names, and returns each one's
   * blocks.
   */
  public JavaRDD<byte[]> route(
      Cluster cluster,
      String doing,
      long edges,
      int receivers,
      CopiedBroadcast<? extends EdgeRouter.Route> route) {
    return BlockShuffle.run(
            cluster,
            doing,
            edges,
            receivers,
            progress ->
                reporting(progress)
                    .streams
                    .flatMap(
                        own -> Iterators.of(new EdgeRouter(own, receivers, route.get())::next)))
        .received();
  }
}
