package org.wdfagen.job.spark.write;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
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
import org.apache.spark.mapred.SparkHadoopMapRedUtil;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;

/**
 * Has tasks write files through the Hadoop committer of the destination's file system. Spark's
 * commit coordinator lets just one attempt of each task commit.
 */
final class Committer implements Serializable {
  private static final long serialVersionUID = 1;

  private static final String ABORTS_ALL_UPLOADS = "fs.s3a.committer.abort.pending.uploads";
  private final CopiedBroadcast<Storage> sharedStorage;
  private final URI directory;
  private final URI mark;
  private final String id;

  /** Writes a task's files into a directory. */
  @FunctionalInterface
  interface Attempt<R> {
    R write(Storage storage, Path directory) throws IOException;
  }

  private Committer(Cluster cluster, Destination destination, Path output) {
    sharedStorage = cluster.broadcasts().storage();
    directory = output.toUri();
    id = destination.runId();
    mark = destination.mark().toUri();
  }

  /** Writes the file of the task with some index into a directory. */
  @FunctionalInterface
  interface FileTask extends Serializable {
    List<StoredFile> write(int index, Storage storage, Path directory, LongConsumer progress)
        throws IOException;
  }

  /**
   * Runs a job whose tasks each write files, and commits those to the work directory or one below
   * it.
   */
  static List<StoredFile> writeFiles(
      Cluster cluster, Destination destination, Path output, String name, int count, FileTask task)
      throws IOException {
    return run(
            cluster,
            destination,
            output,
            committer ->
                cluster
                    .jobs()
                    .run(
                        name,
                        count,
                        i ->
                            progress ->
                                committer.inTask(
                                    i,
                                    (storage, directory) ->
                                        task.write(i, storage, directory, progress)
                                            .toArray(StoredFile[]::new)),
                        StoredFile[].class))
        .stream()
        .flatMap(Arrays::stream)
        .toList();
  }

  /** The same for a job whose tasks each call {@link #inTask}. */
  static <R> List<R> run(
      Cluster cluster, Destination destination, Path output, Function<Committer, List<R>> tasks)
      throws IOException {
    Committer job = new Committer(cluster, destination, output);
    TaskAttemptContext context = job.context(cluster.storage(), 0, 0);
    PathOutputCommitter committer = job.committer(context);
    destination.begin();
    if (!Storage.canRename(destination.workDirectory())) {
      // This run owns the path now, so the pending uploads of killed or superseded runs can be
      // aborted.
      job.abortAll(cluster.storage());
    }
    committer.setupJob(context);
    try {
      List<R> written = tasks.apply(job);
      destination.checkStillOurs();
      destination.beforeFilesAppear();
      committer.commitJob(context);
      return written;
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
   * Aborts only this run's files after another run has taken the path. Some committers' abort would
   * also delete the other run's work.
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

  /** Runs the attempt of the task with some index, and commits or aborts its files. */
  <R> R inTask(int index, Attempt<R> attempt) throws IOException {
    Storage storage = sharedStorage.get();
    TaskContext task = TaskContext.get();
    // On an object store, an overtaken run stops early.
    if (!Storage.canRename(new Path(mark)) && !storage.exists(new Path(mark))) {
      throw new IOException("another run has taken the path");
    }
    TaskAttemptContext context = context(storage, index, (int) task.taskAttemptId());
    PathOutputCommitter committer = committer(context);
    committer.setupTask(context);
    try {
      R written = attempt.write(storage, committer.getWorkPath());
      SparkHadoopMapRedUtil.commitTask(committer, context, task.stageId(), task.partitionId());
      return written;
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
