package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.table.Destination;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.Manifest;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.storage.table.TableTarget;
import org.wdfagen.util.text.Monitor;

/** Generates one table. */
@Internal
public final class GenerateJob {
  private GenerateJob() {}

  /** Writes the table. */
  public static Manifest run(Cluster cluster, TableSpec asked, TableTarget target, Monitor monitor)
      throws IOException {

    asked.series().checkFits();
    try (Destination destination =
        Destination.at(cluster.storage(), target.path(), target.overwrite())) {
      cluster.start();
      monitor.accepted();
      TaskPlanner slicer = TaskPlanner.of(cluster, asked, monitor);
      TableSpec contents = slicer.contents();
      monitor.start(contents.rows().size());
      String name =
          "generate "
              + contents.series().catalog().recipe(0).parameters()
              + ", seed "
              + contents.series().seed();

      List<EdgeRange> parts =
          FilePlan.parts(contents, contents.rows(), target.partitions(), cluster.cores());
      Manifest manifest =
          new Manifest(contents, WriteJob.run(cluster, name, destination, slicer, parts));
      destination.publish(manifest, slicer::graph);
      return manifest;
    }
  }
}
