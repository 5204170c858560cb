package org.wdfagen.spark;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.format.AnswerKey;
import org.wdfagen.format.Format;

/** Generates one table. */
@Internal
public final class GenerateJob {
  /** Where a table with shuffled states keeps its answer key. Spark skips the directory. */
  static final String KEY = "_order/order.csv";

  private GenerateJob() {}

  /**
   * Writes the table.
   *
   * @param reachable whether to keep only what the source reaches
   * @param partitions the number of even ranges, or none for the default
   * @param started is told the number of rows, once nothing can be refused any more
   */
  public static Manifest run(
      Cluster cluster,
      Contents asked,
      boolean reachable,
      OptionalLong partitions,
      String output,
      boolean overwrite,
      LongConsumer started)
      throws IOException {
    Storage storage = cluster.storage();
    try (Destination destination = destination(storage, storage.resolve(output), overwrite)) {
      Slicer slicer = Slicer.of(cluster, asked, reachable);
      Contents contents = slicer.contents();
      EdgeRange rows = contents.rows();
      started.accept(rows.size());
      long parts = partitions.orElseGet(() -> FilePlan.files(contents, rows, cluster.cores()));
      String name = "generate " + contents.family(0) + ", seed " + contents.series().seed();
      List<StoredFile> files =
          WriteJob.run(
              cluster, name, destination, slicer, rows, (int) Math.min(parts, rows.size()));
      if (contents.shuffled()) {
        storage.write(
            new Path(destination.workDirectory(), KEY),
            out -> AnswerKey.write(contents.shuffle(), Format.PARQUET, out));
      }
      Manifest manifest = new Manifest(contents, files);
      destination.publish(files, manifest.toJson());
      return manifest;
    }
  }

  static Destination destination(Storage storage, Path path, boolean overwrite) throws IOException {
    return Storage.canRename(path)
        ? new StagedDestination(storage, path, overwrite)
        : new InPlaceDestination(storage, path, overwrite);
  }
}
