package org.wdfagen.job.spark;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ReadOnly;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.parquet.PatternFile;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.RowNumbers;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Draws patterns in Spark tasks, each of which writes one Parquet file. */
public final class PatternJob {
  public static final long MAX_ROWS_PER_TASK = 1 << 22;
  private static final long MIN_ROWS_PER_TASK = 1 << 8;

  /** A broadcast value is one byte array, which limits its size. */
  private static final long MAX_SENT_BYTES = 1_800_000_000;

  /** Adds some of the table's rows to a file. */
  @FunctionalInterface
  private interface Rows extends Serializable {
    void write(Span rows, PatternFile file, LongConsumer progress) throws IOException;
  }

  private record Prepared(PatternSampler sampler, Alphabet alphabet) implements Serializable {
    void write(long automaton, Span ids, PatternFile file, LongConsumer progress)
        throws IOException {
      int size = sampler.index().batchSize(ids.size(), sampler.workload().length(), 1);
      for (long from = ids.from(); from < ids.to(); from += size) {
        file.add(
            automaton,
            from,
            sampler.draw(new Span(from, Math.min(ids.to(), from + size))),
            alphabet,
            sampler);
        // This reports no progress. The callback throws if the task has been killed.
        progress.accept(0);
      }
    }
  }

  private PatternJob() {}

  /** Writes the patterns of an automaton that the driver has prepared. */
  public static List<StoredFile> run(
      Cluster cluster, Destination destination, PatternSampler sampler, Alphabet alphabet)
      throws IOException {
    refuseIf(
        !cluster.isLocal() && !sampler.index().isPortable(MAX_SENT_BYTES),
        "the automaton is too large to send to the executors: give its -n, -m and -s in place of"
            + " its path, or write a file such as x.csv");
    ReadOnly<Prepared> prepared =
        cluster.broadcasts().shareReadOnly(new Prepared(sampler, alphabet), Prepared.class);
    return run(
        cluster,
        destination,
        destination.workDirectory(),
        new Span(0, sampler.workload().number()),
        false,
        sampler.workload().fromSource(),
        (rows, file, progress) -> prepared.get().write(0, rows, file, progress));
  }

  /** Writes the patterns of some automata of a corpus, which the tasks draw. */
  static List<StoredFile> run(
      Cluster cluster, Destination destination, TableSpec spec, Span automata) throws IOException {
    RowNumbers numbers = new RowNumbers(spec.stored(), PatternTable::rowsOf);
    Series series = spec.series();
    return numbers.of(automata).isEmpty()
        ? List.of()
        : run(
            cluster,
            destination,
            new Path(destination.workDirectory(), PatternTable.NAME),
            numbers.of(automata),
            true,
            true,
            (rows, file, progress) -> {
              for (long row = rows.from(); row < rows.to(); ) {
                long id = numbers.automatonAt(row);
                Span own = numbers.of(id);
                Heap.Reservation memory = Heap.reserve(series.catalog().recipe(id).bytes());
                try (memory) {
                  write(series, id, rows.intersect(own).relativeTo(own.from()), file, progress);
                }
                row = own.to();
              }
            });
  }

  /** The patterns have numbers for labels, as the edges do. */
  private static void write(
      Series series, long automaton, Span ids, PatternFile file, LongConsumer progress)
      throws IOException {
    Workload workload = PatternSettings.of(series.catalog().recipe(automaton)).orElseThrow();
    Optional<Graph> graph = series.graph(automaton);
    if (graph.isPresent()) {
      SearchIndex index =
          SearchIndex.of(
              graph.get(),
              (double) ids.size() * workload.length(),
              OrderedTasks.allCores(),
              Monitor.SILENT);
      try {
        new Prepared(
                new PatternSampler(index, workload).checked(),
                new Alphabet(Labels.NUMBERS, index.usedLabels()))
            .write(automaton, ids, file, progress);
      } catch (UsageException e) {
        throw new UsageException("automaton " + automaton + ": " + e.getMessage());
      }
    }
  }

  private static List<StoredFile> run(
      Cluster cluster,
      Destination destination,
      Path output,
      Span all,
      boolean numbered,
      boolean fromSource,
      Rows rows)
      throws IOException {
    long total = all.size();
    refuseIf(
        total > FilePlan.MAX_FILES * MAX_ROWS_PER_TASK,
        "one run stores at most "
            + Units.count(FilePlan.MAX_FILES * MAX_ROWS_PER_TASK)
            + " patterns: lower 'patterns' in the spec");
    int tasks =
        FilePlan.check(
            Math.max(
                1 + (total - 1) / MAX_ROWS_PER_TASK,
                Math.min(cluster.cores(), 1 + total / MIN_ROWS_PER_TASK)));
    String runMark = destination.runMark();
    return Committer.writeFiles(
        cluster,
        destination,
        output,
        "draw " + total + " patterns",
        tasks,
        (i, storage, directory, progress) -> {
          Span own = all.part(i, tasks);
          String name = StoredFile.name(OptionalInt.empty(), own.from(), runMark);
          Path path = new Path(directory, name);
          PatternFile file =
              new PatternFile(
                  storage.fs(path).create(path), numbered, fromSource, storage.conf(path));
          try (file) {
            rows.write(own, file, progress);
          }
          StoredFile written =
              new StoredFile(
                  name,
                  new EdgeRange(own.from(), own.from() + file.rows()),
                  file.bytes(),
                  file.checksum(),
                  null);
          StoredFile.checkRows(List.of(written), own.size());
          return written;
        });
  }
}
