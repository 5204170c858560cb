package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.sequence.reads.Reads;
import org.wdfagen.storage.parquet.AnswerFile;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/**
 * The patterns of one automaton, with their answers.
 *
 * @param automaton its number in a corpus, or -1 for a table of patterns on its own
 */
public record PatternRows(long automaton, PatternSampler sampler, Alphabet alphabet)
    implements PatternOutput.Rows {
  public static final long MAX_PER_FILE = 1 << 22;

  /** The patterns of a corpus. They have numbers for labels, as its edges do. */
  public static final CompanionTable<PatternOutput> COMPANION = new OfCorpus();

  private static final String COLUMNS =
      "required int64 id; required binary pattern (STRING); required int64 count; required int64"
          + " from; required int64 to;";
  private static final String SOURCE_COLUMN = "required boolean accepted;";
  private static final String READ_COLUMNS =
      "required int64 sequence; required int64 position; required binary strand (STRING); required"
          + " int32 errors;";

  /** All files of a corpus have one schema, with nulls where a column does not apply. */
  @Override
  public PatternOutput open(Storage storage, Path path) throws IOException {
    Workload workload = sampler.workload();
    return new PatternOutput(
        storage,
        path,
        automaton >= 0
            ? "required int64 automaton;"
                + COLUMNS
                + (SOURCE_COLUMN + READ_COLUMNS).replace("required", "optional")
            : COLUMNS
                + (workload.fromSource() ? SOURCE_COLUMN : "")
                + (workload.isReads() ? READ_COLUMNS : ""));
  }

  @Override
  public void write(Span ids, PatternOutput output, LongConsumer progress) throws IOException {
    output.add(
        ids,
        sampler.index().batchSize(ids.size(), sampler.workload().length(), 1),
        sampler,
        sampler::draw,
        (batch, matches) -> write(batch, matches, output.file),
        progress);
  }

  private void write(Span ids, Matches matches, AnswerFile file) throws IOException {
    Reads reads = matches.reads().orElse(null);
    for (int i = 0; i < matches.size(); i++) {
      Group row =
          file.newRow()
              .append("id", ids.from() + i)
              .append("pattern", alphabet.spell(matches.pattern(i)))
              .append("count", matches.to(i) - matches.from(i))
              .append("from", matches.from(i))
              .append("to", matches.to(i));
      if (automaton >= 0) {
        row.add("automaton", automaton);
      }
      if (sampler.workload().fromSource()) {
        row.add("accepted", sampler.index().accepts(matches.from(i), matches.to(i)));
      }
      if (reads != null) {
        row.add("sequence", reads.sequences()[i]);
        row.add("position", reads.positions()[i]);
        row.add("strand", reads.strand(i));
        row.add("errors", reads.errors()[i]);
      }
      file.write(row);
    }
  }

  /** The sampler of an automaton of a corpus, for about {@code wanted} patterns. */
  static PatternSampler sampler(Series series, long automaton, Graph graph, long wanted) {
    // Each task of an executor indexes a draw for itself. A built automaton has its heap reserved.
    int copies = series.catalog().recipe(automaton).bytes() == 0 ? OrderedTasks.allCores() : 1;
    return series.naming(
        automaton,
        () -> PatternSettings.sampler(series, automaton, graph, wanted, copies, Monitor.SILENT));
  }

  private record OfCorpus() implements PatternOutput.Table {
    @Override
    public String view() {
      return PatternTable.NAME;
    }

    @Override
    public long rowsOf(TableSpec spec, Recipe stored) {
      return PatternTable.rowsOf(stored);
    }

    @Override
    public PatternRows of(TableSpec spec, long automaton, Recipe stored, Graph graph, long wanted) {
      PatternSampler sampler = sampler(spec.series(), automaton, graph, wanted);
      return new PatternRows(
          automaton, sampler, new Alphabet(Labels.NUMBERS, sampler.index().usedLabels()));
    }
  }
}
