package org.wdfagen.job.spark.verify;

import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.StageProgress;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.StateRows;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;

/** Compares the stored table of states with what the manifest gives, in a task for each file. */
final class StatesCheck {
  private StatesCheck() {}

  /**
   * The final states of an export are known only from the table, and those of a minimum automaton
   * only by a {@link ReplayJob}.
   */
  static void run(Cluster cluster, StoredTable table, Findings findings) {
    List<StoredFile> files = table.sideTables().files(SideTable.STATES);
    if (files.isEmpty()) {
      return;
    }
    TableSpec spec = table.spec();
    CopiedBroadcast<Storage> storage = cluster.broadcasts().storage();
    URI directory = table.path().toUri();
    try (StageProgress stage =
        cluster.jobs().stage("checking the states", SideTable.STATES.numbers(spec).all().size())) {
      ProgressCounter progress = stage.counter();
      cluster
          .jobs()
          .run(
              "verify the states",
              files.size(),
              i -> {
                StoredFile file = files.get(i);
                return edges ->
                    check(storage.get(), new Path(directory), spec, file, progress.reporter());
              },
              Findings.class)
          .forEach(findings::addAll);
    }
  }

  private static Findings check(
      Storage storage, Path directory, TableSpec spec, StoredFile file, LongConsumer progress)
      throws IOException {
    Findings findings = new Findings();
    file.checkBytes(storage, directory, findings);
    if (!findings.isEmpty()) {
      return findings;
    }
    LongPredicate knowsFinals =
        id -> spec.kind() != TableSpec.Kind.EXPORTED && !spec.transforms(id).minimizes();
    List<String> names = SideTable.STATES.columns(true);
    long[] row = {0};
    try (EdgeTableReader reader = SideTable.STATES.open(storage, directory, spec, file)) {
      if (reader.rows() != file.rows().size()) {
        findings.add(
            Rule.STORAGE,
            file.name() + " has " + reader.rows() + " rows, not " + file.rows().size());
        return findings;
      }
      StateRows.Blocks compare =
          (columns, count) -> {
            long[] found = new long[count];
            for (int column = spec.numbered() ? 0 : 1;
                column < names.size() - (knowsFinals.test(columns[0][0]) ? 0 : 1);
                column++) {
              reader.copy(names.get(column), row[0], found, count);
              int at = Arrays.mismatch(found, 0, count, columns[column], 0, count);
              if (at >= 0) {
                findings.add(
                    Rule.STORAGE,
                    columns[0][0],
                    file.name()
                        + " has the wrong "
                        + names.get(column)
                        + " at rank "
                        + columns[1][at]);
              }
            }
            row[0] += count;
            progress.accept(count);
          };
      SideTable.STATES
          .numbers(spec)
          .forEach(
              new Span(file.rows().from(), file.rows().to()),
              (id, ranks) -> {
                long n = spec.sizes(id).n();
                new StateRows(
                        id,
                        n,
                        spec.renaming(id).orElse(null),
                        knowsFinals.test(id) ? spec.finals(id) : FinalStates.all(n))
                    .compute(ranks, compare);
              });
    }
    return findings;
  }
}
