package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.LocalTableWriter;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;

/** Writes one table by Spark tasks. */
public final class GenerateJob {
  private GenerateJob() {}

  /**
   * True if tasks can read a graph's edges, which are not in a file or a stream of this machine.
   */
  public static boolean canExport(Graph graph) {
    return isDistributed(graph) || RenamedEdges.origin(graph.edges()) instanceof Drawn;
  }

  /** True if a graph lies on the executors, so that they must write it. */
  public static boolean isDistributed(Graph graph) {
    return RenamedEdges.origin(graph.edges()) instanceof TaskEdges;
  }

  /** Writes a graph that no seed gives. */
  public static Manifest export(
      Cluster cluster,
      TableSpec spec,
      Graph graph,
      Destination destination,
      OptionalLong partitions)
      throws IOException {
    return write(
        cluster,
        "export " + graph.sizes(),
        TaskPlanner.of(cluster, spec, graph),
        destination,
        partitions);
  }

  /** Draws and writes the automata. */
  public static Manifest run(
      Cluster cluster,
      TableSpec asked,
      Destination destination,
      OptionalLong partitions,
      Monitor monitor)
      throws IOException {
    cluster.start();
    monitor.accepted();
    TaskPlanner planner = TaskPlanner.of(cluster, asked, monitor);
    TableSpec spec = planner.spec();
    monitor.start(spec.rows().size());
    String name =
        "generate "
            + spec.series().catalog().recipe(0).parameters()
            + ", seed "
            + spec.series().seed();
    return write(cluster, name, planner, destination, partitions);
  }

  private static Manifest write(
      Cluster cluster,
      String name,
      TaskPlanner planner,
      Destination destination,
      OptionalLong partitions)
      throws IOException {
    TableSpec spec = planner.spec();
    List<EdgeRange> parts = FilePlan.parts(spec, spec.rows(), partitions, cluster.cores());
    List<StoredFile> files =
        WriteJob.run(cluster, name, destination, destination.workDirectory(), planner, parts);
    List<StoredFile> sideFiles = new ArrayList<>();
    for (SideTable table : SideTable.all()) {
      if (!spec.numbered() && !table.equals(SideTable.STATES)) {
        // The driver holds these rows already.
        sideFiles.addAll(
            LocalTableWriter.writeSideTable(
                table, cluster.storage(), destination, spec, planner.graph(0)));
      } else if (table.automata(spec).findAny().isPresent()) {
        SideTableJob.run(
                cluster,
                destination,
                new Path(destination.workDirectory(), table.directory()),
                table,
                planner,
                new Span(0, spec.stored().size()),
                parts.size())
            .forEach(file -> sideFiles.add(file.under(table.directory())));
      }
    }
    Manifest manifest = new Manifest(spec, files, sideFiles);
    destination.publish(manifest);
    return manifest;
  }
}
