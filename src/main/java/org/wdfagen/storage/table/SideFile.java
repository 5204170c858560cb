package org.wdfagen.storage.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.parquet.ColumnFile;
import org.wdfagen.storage.parquet.PageFiller;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;

/** A file of a {@link SideTable} that is being written. */
public final class SideFile implements CompanionTable.File {
  private final ColumnFile file;
  private final PageFiller pages;
  private long counted;

  /** The columns start with {@code automaton}, which is stored only in a table that is numbered. */
  record Shape(List<String> columns, boolean numbered, PageFormat format) implements Serializable {}

  /** Rows for such a file. */
  interface Rows extends CompanionTable.Rows<SideFile> {
    Shape shape();

    @Override
    default String fileName(long firstRow, String runMark) {
      return StoredFile.sideName(firstRow, runMark);
    }

    @Override
    default SideFile open(Storage storage, Path path) throws IOException {
      return new SideFile(storage, path, shape());
    }
  }

  private SideFile(Storage storage, Path path, Shape shape) throws IOException {
    file =
        new ColumnFile(
            storage.fs(path).create(path),
            shape.columns.subList(shape.numbered ? 0 : 1, shape.columns.size()),
            shape.format,
            storage.conf(path));
    pages = new PageFiller(file, shape.columns);
  }

  /** Adds some rows, which take {@code numbers} of the table's row numbers. */
  void add(long[][] columns, int rows, int numbers) throws IOException {
    pages.add(
        rows,
        (column, row, page, at, length) ->
            System.arraycopy(columns[column], row, page, at, length));
    counted += numbers;
  }

  @Override
  public StoredFile finish(String name, long firstRow) throws IOException {
    pages.flush();
    file.finish();
    file.close();
    return new StoredFile(
        name, new EdgeRange(firstRow, firstRow + counted), file.bytes(), file.checksum(), null);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
