package org.wdfagen.job.spark.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.executor.OutputMetrics;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.PartWriter;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/** Writes a task's edges, and reports them to the driver and to Spark's metrics. */
final class EdgeFiles implements Closeable {
  private final OutputMetrics metrics = TaskContext.get().taskMetrics().outputMetrics();
  private final PartWriter writer;
  private final long expected;
  private final LongConsumer progress;
  private EdgeBatch batch;
  private long done;

  /** What a task is to write. The number of its rows may be an estimate. */
  record Plan(PartWriter.Shape shape, long firstRow, long rows, int pageRows)
      implements Serializable {
    /** For some rows of a spec, which are stored from another number on. */
    static Plan of(TableSpec spec, Destination destination, EdgeRange rows, long firstRow) {
      return new Plan(
          PartWriter.Shape.of(spec, destination),
          firstRow,
          rows.size(),
          FilePlan.pageRows(spec, rows));
    }
  }

  EdgeFiles(Storage storage, Path directory, Plan plan, LongConsumer progress) {
    this.progress = progress;
    writer = new PartWriter(storage, directory, plan.shape, plan.firstRow);
    expected = plan.rows;
    batch = EdgeBatch.sizedFor(plan.rows, plan.pageRows).acceptingGaps();
  }

  /** Adds a stream, and fails unless it has the given number of edges. */
  void add(EdgeCursor edges, long count) throws IOException {
    long before = done;
    while (edges.next(batch)) {
      writer.add(batch);
      progress.accept(batch.size());
      done += batch.size();
      metrics.setRecordsWritten(done);
      metrics.setBytesWritten(writer.bytes());
      // Use a small batch for the tail, which is decoded to plain arrays for the check of the split
      // point.
      if (batch.capacity() > Math.max(expected - done, EdgeBatch.DEFAULT_CAPACITY)) {
        batch = new EdgeBatch().acceptingGaps();
      }
    }
    StoredFile.checkRows(done - before, count);
  }

  /** Ends the open file, and returns all so far. More edges start another one. */
  List<StoredFile> finish() throws IOException {
    List<StoredFile> files = writer.finish();
    metrics.setBytesWritten(writer.bytes());
    return files;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
