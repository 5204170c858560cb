package org.wdfagen.job.spark;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.Shared;
import org.wdfagen.job.spark.task.Stage;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.StateRows;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.Heap;

/** Writes a {@link SideTable} by Spark tasks, each of which writes one file. */
final class SideTableJob {
  private static final long MIN_STATES_PER_FILE = 1 << 20;
  private static final long MAX_STATES_PER_FILE = 1 << 26;

  private SideTableJob() {}

  /**
   * Writes the rows of some automata into a directory of the destination.
   *
   * @param files how many files their edges have, which the number of these follows
   */
  static List<StoredFile> run(
      Cluster cluster,
      Destination destination,
      Path output,
      SideTable table,
      TaskPlanner planner,
      Span automata,
      int files)
      throws IOException {
    TableSpec spec = planner.spec();
    boolean states = table.equals(SideTable.STATES);
    Span all = table.numbers(spec).of(automata);
    int tasks =
        FilePlan.check(
            states
                ? Math.max(
                    (all.size() - 1) / MAX_STATES_PER_FILE + 1,
                    Math.min(files, all.size() / MIN_STATES_PER_FILE))
                : Math.min(files, table.automata(spec, automata).limit(files).count()));
    Shared<FinalStates> known =
        spec.numbered()
            ? null
            : cluster
                .broadcasts()
                .share(planner.graph(0).inWheelerOrder().finals(), FinalStates.class);
    String runMark = destination.runMark();
    try (Stage stage = cluster.jobs().stage("writing the " + table.view(), all.size())) {
      ProgressCounter progress = stage.counter();
      return Committer.writeFiles(
          cluster,
          destination,
          output,
          "write the " + table.view(),
          tasks,
          (i, storage, directory, edges) -> {
            Span own = all.part(i, tasks);
            LongConsumer done = progress.reporter();
            SideTable.Contents rows =
                states ? states(spec, own, known, done) : ofGraphs(table, spec, own, done);
            return table.write(storage, directory, spec, runMark, own, rows);
          });
    }
  }

  private static SideTable.Contents states(
      TableSpec spec, Span rows, @Nullable Shared<FinalStates> known, LongConsumer done) {
    return blocks ->
        new StateRows(spec, true)
            .compute(
                rows,
                id -> known == null ? spec.finals(id) : known.get(),
                (columns, count) -> {
                  blocks.accept(columns, count);
                  done.accept(count);
                });
  }

  private static SideTable.Contents ofGraphs(
      SideTable table, TableSpec spec, Span automata, LongConsumer done) {
    return blocks -> {
      for (long id : table.automata(spec, automata).toArray()) {
        Heap.Reservation memory = Heap.reserve(spec.series().catalog().recipe(id).bytes());
        try (memory) {
          table.rowsOf(id, spec.series().graph(id).orElseThrow()).writeTo(blocks);
        }
      }
      done.accept(automata.size());
    };
  }
}
