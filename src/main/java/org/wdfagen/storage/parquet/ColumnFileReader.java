package org.wdfagen.storage.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;

/**
 * Walks the rows of a Parquet file of integer columns, checking each page against its checksum.
 * Whatever is wrong with the file comes as an {@link UncheckedIOException} that names it.
 */
final class ColumnFileReader implements AutoCloseable {
  private final Path path;
  private final ParquetFileReader file;
  private final Map<String, ColumnValues> columns = new LinkedHashMap<>();
  private final Iterator<BlockMetaData> groups;
  private long groupRows;

  private ColumnFileReader(Path path, ParquetFileReader file) {
    this.path = path;
    this.file = file;
    for (ColumnDescriptor column : file.getFileMetaData().getSchema().getColumns()) {
      columns.put(column.getPath()[0], new ColumnValues(column));
    }
    groups = file.getRowGroups().iterator();
  }

  /** Opens a file that must have exactly the given columns. */
  static ColumnFileReader open(Path path, List<String> expected, Configuration conf) {
    try {
      ParquetFileReader file =
          ParquetFileReader.open(
              HadoopInputFile.fromPath(path, conf),
              HadoopReadOptions.builder(conf).usePageChecksumVerification(true).build());
      ColumnFileReader reader = new ColumnFileReader(path, file);
      if (!reader.columns.keySet().equals(Set.copyOf(expected))) {
        file.close();
        throw new IOException(
            "it has the columns " + reader.columns.keySet() + ", not " + expected);
      }
      return reader;
    } catch (IOException | RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  /** The number of rows that are decoded and next, which is 0 only at the end. */
  int available() {
    try {
      while (groupRows == 0) {
        if (!groups.hasNext()) {
          return 0;
        }
        startGroup(groups.next());
      }
      int count = Integer.MAX_VALUE;
      for (ColumnValues values : columns.values()) {
        count = Math.min(count, values.available());
      }
      return count;
    } catch (IOException | RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  /** A column's value in the next row. */
  long value(String name) {
    return column(name).first();
  }

  /** Passes over rows that are available. */
  void advance(int rows) {
    columns.values().forEach(values -> values.advance(rows));
    groupRows -= rows;
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  ColumnValues column(String name) {
    return requireNonNull(columns.get(name));
  }

  private void startGroup(BlockMetaData group) throws IOException {
    PageReadStore pages = file.readNextRowGroup();
    int i = 0;
    for (ColumnValues values : columns.values()) {
      values.startChunk(pages.getPageReader(values.column()), group.getColumns().get(i++));
    }
    groupRows = group.getRowCount();
  }

  private static UncheckedIOException unreadable(Path path, Exception cause) {
    IOException error = new IOException("cannot read " + path + ": " + cause.getMessage());
    error.addSuppressed(cause);
    return new UncheckedIOException(error.getMessage(), error);
  }
}
