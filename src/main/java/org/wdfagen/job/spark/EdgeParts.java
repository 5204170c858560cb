package org.wdfagen.job.spark;

import org.apache.spark.api.java.JavaRDD;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.graph.StateNames;

/** Edges that are spread over map tasks, with one stream for each. */
record EdgeParts(JavaRDD<EdgeCursor> streams) {
  /** The edges under other names. */
  EdgeParts renamed(StateNames names) {
    return new EdgeParts(streams.map(names::rename));
  }

  /** Sends each edge to the reduce tasks that a route names. */
  JavaRDD<ShuffleBlock> route(int receivers, EdgeRouter.Route route) {
    return streams.flatMap(edges -> new EdgeRouter(edges, receivers, route));
  }
}
