package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.executor.OutputMetrics;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.PartWriter;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;

/** Writes a table's rows as Parquet files, with a task for each part. */
final class WriteJob {
  private WriteJob() {}

  /** Writes consecutive parts of the rows into a directory of the destination. */
  static List<StoredFile> run(
      Cluster cluster,
      String name,
      Destination destination,
      Path output,
      TaskPlanner planner,
      List<EdgeRange> even)
      throws IOException {
    NavigableSet<Long> borders = TaskPlanner.borders(planner.spec());
    List<EdgeRange> parts = new ArrayList<>();
    for (EdgeRange part : even) {
      long from = part.from();
      for (long border : borders.subSet(from, false, part.to(), false)) {
        parts.add(new EdgeRange(from, border));
        from = border;
      }
      parts.add(new EdgeRange(from, part.to()));
    }
    PartWriter.Shape shape = PartWriter.Shape.of(planner.spec(), destination);
    return Committer.run(
        cluster,
        destination,
        output,
        committer ->
            planner.run(
                name,
                parts,
                i -> {
                  EdgeRange part = parts.get(i);
                  int pageRows = FilePlan.pageRows(planner.spec(), part);
                  return (edges, progress) ->
                      committer.inTask(
                          i,
                          (storage, directory) ->
                              write(storage, directory, shape, edges, part, pageRows, progress));
                },
                StoredFile[].class));
  }

  private static List<StoredFile> write(
      Storage storage,
      Path directory,
      PartWriter.Shape shape,
      EdgeCursor edges,
      EdgeRange rows,
      int pageRows,
      LongConsumer progress)
      throws IOException {
    OutputMetrics metrics = TaskContext.get().taskMetrics().outputMetrics();
    EdgeBatch batch = EdgeBatch.sizedFor(rows.size(), pageRows).acceptingGaps();
    try (PartWriter writer = new PartWriter(storage, directory, shape, rows.from())) {
      for (long done = 0; edges.next(batch); ) {
        writer.add(batch);
        progress.accept(batch.size());
        done += batch.size();
        metrics.setRecordsWritten(done);
        metrics.setBytesWritten(writer.bytes());
        // Use a small batch for the tail, which is decoded to plain arrays for the check of the
        // split point.
        if (batch.capacity() > Math.max(rows.size() - done, EdgeBatch.DEFAULT_CAPACITY)) {
          batch = new EdgeBatch().acceptingGaps();
        }
      }
      List<StoredFile> files = writer.finish();
      StoredFile.checkRows(files, rows.size());
      metrics.setBytesWritten(writer.bytes());
      return files;
    }
  }
}
