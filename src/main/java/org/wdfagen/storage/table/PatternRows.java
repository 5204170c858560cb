package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.parquet.PatternFile;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/**
 * The patterns of one automaton, with their answers.
 *
 * @param automaton its number in a corpus, or -1 for a table of patterns on its own
 */
public record PatternRows(long automaton, PatternSampler sampler, Alphabet alphabet)
    implements Companion.Rows<PatternRows.Output> {
  public static final long MAX_PER_FILE = 1 << 22;

  /** The patterns of a corpus. They have numbers for labels, as its edges do. */
  public static final Companion<Output> COMPANION = new OfCorpus();

  /** A file of patterns. */
  public record Output(PatternFile file) implements Companion.File {
    @Override
    public StoredFile finish(String name, long firstRow) throws IOException {
      close();
      return new StoredFile(
          name,
          new EdgeRange(firstRow, firstRow + file.rows()),
          file.bytes(),
          file.checksum(),
          null);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  @Override
  public OptionalLong bytes() {
    return sampler.index().portableBytes();
  }

  @Override
  public String fileName(long firstRow, String runMark) {
    return StoredFile.name(OptionalInt.empty(), firstRow, runMark);
  }

  @Override
  public Output open(Storage storage, Path path) throws IOException {
    return new Output(
        new PatternFile(
            storage.fs(path).create(path),
            automaton >= 0,
            sampler.workload().fromSource(),
            storage.conf(path)));
  }

  @Override
  public void write(Span ids, Output output, LongConsumer progress) throws IOException {
    int size = sampler.index().batchSize(ids.size(), sampler.workload().length(), 1);
    for (long from = ids.from(); from < ids.to(); from += size) {
      Span batch = new Span(from, Math.min(ids.to(), from + size));
      output.file.add(automaton, from, sampler.draw(batch), alphabet, sampler);
      progress.accept(batch.size());
    }
  }

  private record OfCorpus() implements Companion<Output> {
    @Override
    public String view() {
      return PatternTable.NAME;
    }

    @Override
    public String directory() {
      return PatternTable.NAME;
    }

    @Override
    public boolean covers(TableSpec spec, Recipe recipe) {
      return rowsOf(spec, recipe) > 0;
    }

    @Override
    public long rowsOf(TableSpec spec, Recipe stored) {
      return PatternTable.rowsOf(stored);
    }

    @Override
    public Span rowsPerFile() {
      return new Span(1 << 8, MAX_PER_FILE);
    }

    @Override
    public PatternRows of(TableSpec spec, long automaton, Recipe stored, Graph graph, long wanted) {
      Workload workload = PatternSettings.of(stored).orElseThrow();
      // Each task of an executor indexes a draw for itself. A built automaton has its heap
      // reserved.
      int copies =
          spec.series().catalog().recipe(automaton).bytes() == 0 ? OrderedTasks.allCores() : 1;
      SearchIndex index =
          SearchIndex.of(graph, (double) wanted * workload.length(), copies, Monitor.SILENT);
      return new PatternRows(
          automaton,
          spec.series().naming(automaton, new PatternSampler(index, workload)::checked),
          new Alphabet(Labels.NUMBERS, index.usedLabels()));
    }
  }
}
