package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.parquet.AnswerFile;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;

/**
 * A file of {@link PatternRows} or {@link MaximalRows}. The manifest gives both the range of their
 * patterns.
 */
public final class PatternOutput implements Companion.File {
  final AnswerFile file;
  private long patterns;

  PatternOutput(Storage storage, Path path, String columns) throws IOException {
    file = new AnswerFile(storage.fs(path).create(path), columns, storage.conf(path));
  }

  /** Adds the rows of some patterns in batches, and reports the size of each. */
  void add(Span ids, int batchSize, IOConsumer<Span> writer, LongConsumer progress)
      throws IOException {
    for (long from = ids.from(); from < ids.to(); from += batchSize) {
      Span batch = new Span(from, Math.min(ids.to(), from + batchSize));
      writer.accept(batch);
      patterns += batch.size();
      progress.accept(batch.size());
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
