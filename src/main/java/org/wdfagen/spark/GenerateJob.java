package org.wdfagen.spark;

import java.io.IOException;
import java.util.List;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.table.Contents;
import org.wdfagen.table.Destination;
import org.wdfagen.table.FilePlan;
import org.wdfagen.table.Manifest;
import org.wdfagen.table.TableTarget;
import org.wdfagen.text.Monitor;

/** Generates one table. */
@Internal
public final class GenerateJob {
  private GenerateJob() {}

  /** Writes the table. */
  public static Manifest run(Cluster cluster, Contents asked, TableTarget target, Monitor monitor)
      throws IOException {

    asked.series().checkFits();
    try (Destination destination =
        Destination.at(cluster.storage(), target.path(), target.overwrite())) {
      cluster.start();
      monitor.accepted();
      Slicer slicer = Slicer.of(cluster, asked, monitor);
      Contents contents = slicer.contents();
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
