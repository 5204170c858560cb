package org.wdfagen.job.spark.write;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.wdfagen.bits.Span;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.task.Broadcasts;
import org.wdfagen.job.spark.task.CachedBroadcast;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.StageProgress;
import org.wdfagen.storage.table.CompanionTable;
import org.wdfagen.storage.table.CompanionWriter;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.RowNumbers;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.text.Units;

/**
 * Writes the rows of a {@link CompanionTable} into a directory of a destination, with a task for
 * each file.
 */
record CompanionJob<F extends CompanionTable.File>(
    Cluster cluster, Destination destination, Path output, CompanionTable<F> table) {
  /** Some rows, for a file. */
  @FunctionalInterface
  private interface Source<F extends CompanionTable.File> extends Serializable {
    void write(Span rows, CompanionWriter<F> file, LongConsumer progress) throws IOException;
  }

  /** For automata that need no build, so that each task takes its rows from their seeds. */
  List<StoredFile> ofDrawn(TableSpec spec, Span automata) throws IOException {
    CompanionTable<F> kind = table;
    RowNumbers numbers = table.numbers(spec);
    return inTasks(
        numbers.of(automata),
        (rows, file, progress) ->
            numbers.forEach(
                rows,
                (id, own) ->
                    file.add(
                        kind.of(
                            spec,
                            id,
                            spec.stored().recipe(id),
                            spec.series().graph(id).orElseThrow(),
                            own.size()),
                        own,
                        progress)));
  }

  /**
   * For an automaton that the driver has. It writes the rows itself if they cannot go to the
   * executors, or cannot be divided.
   */
  @SuppressWarnings("unchecked")
  List<StoredFile> ofShared(CompanionTable.Rows<F> source, Span numbers) throws IOException {
    boolean canSend =
        source.bytes().stream()
            .anyMatch(bytes -> cluster.isLocal() || Placement.Limits.of(cluster).holds(bytes));
    if (!canSend || numbers.size() == 1) {
      return onDriver(source, numbers);
    }
    try (Broadcasts broadcasts = cluster.broadcasts().temporary()) {
      CachedBroadcast<Serializable> shared = broadcasts.shareCached(source, Serializable.class);
      return inTasks(
          numbers,
          (rows, file, progress) ->
              file.add(
                  (CompanionTable.Rows<F>) shared.get(),
                  rows.relativeTo(numbers.from()),
                  progress));
    }
  }

  private List<StoredFile> onDriver(CompanionTable.Rows<F> source, Span numbers)
      throws IOException {
    destination.begin();
    destination.beforeFilesAppear();
    List<StoredFile> files = new ArrayList<>();
    int count = files(numbers, 1);
    for (int i = 0; i < count; i++) {
      Span own = numbers.part(i, count);
      try (CompanionWriter<F> file =
          new CompanionWriter<>(cluster.storage(), output, destination.runMark(), own.from())) {
        file.add(source, own.relativeTo(numbers.from()), done -> {});
        files.addAll(file.finish());
      } catch (FSError e) {
        throw new RunFailure(
            "cannot write " + Storage.show(output), requireNonNullElse(e.getCause(), e));
      }
    }
    return files;
  }

  private List<StoredFile> inTasks(Span numbers, Source<F> source) throws IOException {
    int tasks = files(numbers, cluster.cores());
    String runMark = destination.runMark();
    try (StageProgress stage =
        cluster.jobs().stage("writing the " + table.view(), numbers.size())) {
      ProgressCounter progress = stage.counter();
      return Committer.writeFiles(
          cluster,
          destination,
          output,
          "write the " + table.view(),
          tasks,
          (i, storage, directory, edges) -> {
            Span own = numbers.part(i, tasks);
            try (CompanionWriter<F> file =
                new CompanionWriter<>(storage, directory, runMark, own.from())) {
              source.write(own, file, progress.reporter());
              return file.finish();
            }
          });
    }
  }

  private int files(Span numbers, int atOnce) {
    Span each = table.rowsPerFile();
    refuseIf(
        numbers.size() > FilePlan.MAX_FILES * each.to(),
        "one run stores at most "
            + Units.count(FilePlan.MAX_FILES * each.to())
            + " rows of "
            + table.view()
            + ": ask for fewer");
    return FilePlan.check(
        Math.max(
            1 + (numbers.size() - 1) / each.to(), Math.min(atOnce, numbers.size() / each.from())),
        "use fewer cores");
  }
}
