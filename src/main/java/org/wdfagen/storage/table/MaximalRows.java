package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.search.MaximalSearch;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.parquet.AnswerFile;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.TableSpec;

/** The maximal matches of the patterns of one automaton of a corpus. */
public record MaximalRows(long automaton, PatternSampler sampler, long minLength)
    implements PatternOutput.Rows {
  public static final CompanionTable<PatternOutput> COMPANION = new OfCorpus();

  @Override
  public PatternOutput open(Storage storage, Path path) throws IOException {
    return new PatternOutput(
        storage,
        path,
        "required int64 automaton; required int64 id; required int32 start; required int32 end;"
            + " required int64 count; required int64 from; required int64 to;");
  }

  @Override
  public void write(Span ids, PatternOutput output, LongConsumer progress) throws IOException {
    output.add(
        ids,
        sampler.index().maximalBatchSize(sampler.workload().length()),
        sampler,
        batch -> sampler.maximalMatches(batch, minLength),
        (batch, matches) -> write(batch, matches, output.file),
        progress);
  }

  private void write(Span ids, List<MaximalSearch.Row> matches, AnswerFile file)
      throws IOException {
    for (MaximalSearch.Row match : matches) {
      file.write(
          file.newRow()
              .append("automaton", automaton)
              .append("id", ids.from() + match.pattern())
              .append("start", match.start())
              .append("end", match.end())
              .append("count", match.to() - match.from())
              .append("from", match.from())
              .append("to", match.to()));
    }
  }

  /**
   * The number of matches is not known beforehand, so the table numbers the patterns in their
   * place.
   */
  private record OfCorpus() implements PatternOutput.Table {
    @Override
    public String view() {
      return PatternTable.MAXIMAL;
    }

    @Override
    public long rowsOf(TableSpec spec, Recipe stored) {
      return stored.output().has(OutputSettings.MAXIMAL) ? PatternTable.rowsOf(stored) : 0;
    }

    @Override
    public MaximalRows of(TableSpec spec, long automaton, Recipe stored, Graph graph, long wanted) {
      return new MaximalRows(
          automaton,
          PatternRows.sampler(spec.series(), automaton, graph, wanted),
          stored.output().get(OutputSettings.MAXIMAL).orElseThrow());
    }
  }
}
