package org.wdfagen.storage.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.parquet.AnswerFile;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.util.OrderedTasks;

/**
 * A file of {@link PatternRows} or {@link MaximalRows}. The manifest gives both the range of their
 * patterns.
 */
public final class PatternOutput implements CompanionTable.File {
  final AnswerFile file;
  private long patterns;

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
    LongFunction<Span> batch =
        i ->
            new Span(
                ids.from() + i * batchSize, Math.min(ids.to(), ids.from() + (i + 1) * batchSize));
    long batches = (ids.size() + batchSize - 1) / batchSize;
    try (OrderedTasks<T> results =
        new OrderedTasks<>(
            threads, threads + 1, i -> i == batches ? null : () -> compute.apply(batch.apply(i)))) {
      for (long i = 0; i < batches; i++) {
        write.accept(batch.apply(i), requireNonNull(results.next()));
        patterns += batch.apply(i).size();
        progress.accept(batch.apply(i).size());
      }
    }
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
