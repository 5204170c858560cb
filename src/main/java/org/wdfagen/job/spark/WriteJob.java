package org.wdfagen.job.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.TaskContext;
import org.apache.spark.executor.OutputMetrics;
import org.apache.spark.mapred.SparkHadoopMapRedUtil;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.table.Destination;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.PartWriter;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredFile;
import org.wdfagen.storage.table.TableSpec;

/**
 * Writes rows as Parquet files through the Hadoop committer of the destination's file system.
 * Spark's commit coordinator lets just one attempt of each task commit.
 */
final class WriteJob implements Serializable {
  private static final long serialVersionUID = 1;

  private static final String ABORTS_ALL_UPLOADS = "fs.s3a.committer.abort.pending.uploads";
  private final Cluster.Shared<Storage> sharedStorage;
  private final URI directory;
  private final URI mark;
  private final String id;
  private final PartWriter.Shape shape;

  private WriteJob(Cluster cluster, Destination destination, TableSpec contents) {
    sharedStorage = cluster.sharedStorage();
    directory = destination.workDirectory().toUri();
    id = destination.runId();
    mark = destination.mark().toUri();
    shape = PartWriter.Shape.of(contents, destination);
  }

  /** Writes consecutive parts of the rows into the destination's work directory. */
  static List<StoredFile> run(
      Cluster cluster,
      String name,
      Destination destination,
      TaskPlanner planner,
      List<EdgeRange> parts)
      throws IOException {
    WriteJob job = new WriteJob(cluster, destination, planner.contents());
    TaskAttemptContext context = job.context(cluster.storage(), 0, 0);
    PathOutputCommitter committer = job.committer(context);
    destination.begin();
    if (!Storage.canRename(destination.workDirectory())) {
      // The path is ours now, and what killed or overtaken runs were uploading to it can go.
      job.abortAll(cluster.storage());
    }
    committer.setupJob(context);
    try {
      List<StoredFile[]> written =
          planner.run(
              name,
              parts,
              i -> {
                EdgeRange part = parts.get(i);
                int pageRows = FilePlan.pageRows(planner.contents(), part);
                return (edges, progress) -> job.write(i, edges, part, pageRows, progress);
              },
              StoredFile[].class);
      destination.checkStillOurs();
      committer.commitJob(context);
      return written.stream().flatMap(Arrays::stream).toList();
    } catch (Exception e) {
      try {
        if (destination.isStillOurs()) {
          job.abortAll(cluster.storage());
        } else {
          abortOwn(cluster.storage(), committer, context);
        }
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      destination.checkStillOurs();
      throw e;
    }
  }

  private void abortAll(Storage storage) throws IOException {
    TaskAttemptContext context = context(storage, 0, 0);

    context
        .getConfiguration()
        .setBoolean(
            ABORTS_ALL_UPLOADS,
            storage.conf(new Path(directory)).getBoolean(ABORTS_ALL_UPLOADS, true));
    committer(context).abortJob(context, JobStatus.State.FAILED);
  }

  /**
   * Another run owns the path. Some committers would abort its work too, as it lies in their
   * scratch directory.
   */
  private static void abortOwn(
      Storage storage, PathOutputCommitter committer, TaskAttemptContext context)
      throws IOException {
    if (committer instanceof FileOutputCommitter files) {
      storage.delete(files.getJobAttemptPath(context));
    } else if (!committer.getWorkPath().toString().contains("/__magic/")) {
      committer.abortJob(context, JobStatus.State.FAILED);
    }
  }

  private StoredFile[] write(
      int index, EdgeCursor edges, EdgeRange rows, int pageRows, LongConsumer progress)
      throws IOException {
    Storage storage = sharedStorage.get();
    TaskContext task = TaskContext.get();
    // On an object store, an overtaken run stops early.
    if (!Storage.canRename(new Path(mark)) && !storage.exists(new Path(mark))) {
      throw new IOException("another run has taken the path");
    }
    TaskAttemptContext context = context(storage, index, (int) task.taskAttemptId());
    PathOutputCommitter committer = committer(context);
    committer.setupTask(context);
    OutputMetrics metrics = task.taskMetrics().outputMetrics();
    EdgeBatch batch = EdgeBatch.sizedFor(rows.size(), pageRows).acceptingGaps();
    try (PartWriter writer = new PartWriter(storage, committer.getWorkPath(), shape, rows.from())) {
      for (long done = 0; edges.next(batch); ) {
        writer.add(batch);
        progress.accept(batch.size());
        done += batch.size();
        metrics.setRecordsWritten(done);
        metrics.setBytesWritten(writer.bytes());
        // A block's last batch is checked as plain arrays, which had better be short.
        if (batch.capacity() > Math.max(rows.size() - done, EdgeBatch.DEFAULT_CAPACITY)) {
          batch = new EdgeBatch().acceptingGaps();
        }
      }
      List<StoredFile> files = writer.finish();
      metrics.setBytesWritten(writer.bytes());
      SparkHadoopMapRedUtil.commitTask(committer, context, task.stageId(), task.partitionId());
      return files.toArray(StoredFile[]::new);
    } catch (Exception | FSError e) {
      committer.abortTask(context);
      if (e instanceof FSError) {
        // The local file system reports a full disk as an Error, which would end the executor.
        throw new IOException(e.getCause());
      }
      throw e;
    }
  }

  private PathOutputCommitter committer(TaskAttemptContext context) throws IOException {
    return PathOutputCommitterFactory.createCommitter(new Path(directory), context);
  }

  private TaskAttemptContext context(Storage storage, int partition, int attempt) {
    Configuration conf = new Configuration(storage.conf(new Path(directory)));
    conf.set("spark.sql.sources.writeJobUUID", id);
    // Two runs at one path keep their scratch directories and their uploads apart.
    conf.setInt("mapreduce.job.application.attempt.id", id.hashCode() >>> 1);
    conf.setBoolean(ABORTS_ALL_UPLOADS, false);
    return new TaskAttemptContextImpl(
        conf, new TaskAttemptID(id, 0, TaskType.MAP, partition, attempt));
  }
}
