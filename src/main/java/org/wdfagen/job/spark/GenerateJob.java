package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.table.Destination;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.Manifest;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Monitor;

/** Generates one table. */
@Internal
public final class GenerateJob {
  private GenerateJob() {}

  /** Writes the table. */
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
    TableSpec contents = planner.contents();
    monitor.start(contents.rows().size());
    String name =
        "generate "
            + contents.series().catalog().recipe(0).parameters()
            + ", seed "
            + contents.series().seed();
    List<EdgeRange> parts = FilePlan.parts(contents, contents.rows(), partitions, cluster.cores());
    Manifest manifest =
        new Manifest(contents, WriteJob.run(cluster, name, destination, planner, parts));
    destination.publish(manifest, planner::graph);
    return manifest;
  }
}
