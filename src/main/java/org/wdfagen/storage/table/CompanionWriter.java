package org.wdfagen.storage.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;

/**
 * Writes consecutive rows of a {@link CompanionTable} as one file, which is made when the first
 * ones come.
 */
public final class CompanionWriter<F extends CompanionTable.File> implements Closeable {
  private final Storage storage;
  private final Path directory;
  private final String runMark;
  private final long firstRow;
  private @Nullable F file;
  private String name = "";
  private long planned;

  public CompanionWriter(Storage storage, Path directory, String runMark, long firstRow) {
    this.storage = storage;
    this.directory = directory;
    this.runMark = runMark;
    this.firstRow = firstRow;
  }

  /** Adds some of an automaton's rows. */
  public void add(CompanionTable.Rows<F> source, Span rows, LongConsumer progress)
      throws IOException {
    if (file == null) {
      name = source.fileName(firstRow, runMark);
      file = source.open(storage, new Path(directory, name));
    }
    source.write(rows, file, progress);
    planned += rows.size();
  }

  /** The file, if there were any rows. */
  public List<StoredFile> finish() throws IOException {
    List<StoredFile> written = file == null ? List.of() : List.of(file.finish(name, firstRow));
    StoredFile.checkRows(written, planned);
    return written;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
