package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.parquet.AnswerFile;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.OrderedTasks;

/**
 * A file of {@link PatternRows} or {@link MaximalRows}. The manifest gives both the range of their
 * patterns.
 */
public final class PatternOutput implements CompanionTable.File {
  final AnswerFile file;
  private long patterns;

  /** Rows for such a file. */
  interface Rows extends CompanionTable.Rows<PatternOutput> {
    PatternSampler sampler();

    @Override
    default OptionalLong bytes() {
      return sampler().portableBytes();
    }

    @Override
    default String fileName(long firstRow, String runMark) {
      return StoredFile.name(OptionalInt.empty(), firstRow, runMark);
    }
  }

  /** A corpus's table of such files. */
  interface Table extends CompanionTable<PatternOutput> {
    @Override
    default String directory() {
      return view();
    }

    @Override
    default boolean covers(TableSpec spec, Recipe recipe) {
      return rowsOf(spec, recipe) > 0;
    }

    @Override
    default Span rowsPerFile() {
      return new Span(1 << 8, PatternRows.MAX_PER_FILE);
    }
  }

  PatternOutput(Storage storage, Path path, String columns) throws IOException {
    file = new AnswerFile(storage.fs(path).create(path), columns, storage.conf(path));
  }

  /**
   * Computes the rows of some patterns in batches, writes them in order, and reports the size of
   * each batch. A sampler that cannot be sent to tasks gets every core of the driver.
   */
  <T> void add(
      Span ids,
      int batchSize,
      PatternSampler sampler,
      Function<Span, T> compute,
      IOBiConsumer<Span, T> write,
      LongConsumer progress)
      throws IOException {
    int threads = sampler.portableBytes().isEmpty() ? OrderedTasks.allCores() : 1;
    OrderedTasks.inBatches(
        ids,
        batchSize,
        threads,
        compute,
        (batch, rows) -> {
          write.accept(batch, rows);
          patterns += batch.size();
          progress.accept(batch.size());
        });
  }

  @Override
  public StoredFile finish(String name, long firstRow) throws IOException {
    close();
    return new StoredFile(
        name, new EdgeRange(firstRow, firstRow + patterns), file.bytes(), file.checksum(), null);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
