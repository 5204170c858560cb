package org.wdfagen.storage.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.CodecFactory;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.bits.Lanes;

/**
 * Streams and searches one file of an edge table that we wrote. parquet-java's reader gives one
 * value a call, and is several times slower. Whatever is wrong with the file comes as an {@link
 * UncheckedIOException} that names it.
 */
public final class EdgeTableReader implements EdgeCursor {
  /** The columns of an edge. */
  public static final Set<String> EDGE_COLUMNS = Set.of("src", "label", "dst");

  private static final int TRAILER_BYTES = 8;

  private final Path path;
  private final int directoryLabel;
  private final FSDataInputStream in;
  private final CompressionCodecFactory codecs;
  private final Map<String, PagedColumn> columns = new LinkedHashMap<>();
  private long rows;
  private long next;

  /**
   * Opens a file of some length that must have exactly the given columns.
   *
   * @param directoryLabel the label of all rows, if the columns do not include it
   */
  public EdgeTableReader(
      Path path, long length, List<String> expected, int directoryLabel, Configuration conf) {
    this.path = path;
    this.directoryLabel = directoryLabel;
    codecs = new CodecFactory(conf, 0);
    try {
      in = path.getFileSystem(conf).open(path);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
    try {
      readFooter(length);
      checkColumns(columns.keySet(), expected);
    } catch (IOException | RuntimeException e) {
      close();
      throw unreadable(path, e);
    }
  }

  /**
   * Fills some columns of a batch with at least one of the rows {@code from..to-1}, all of one
   * automaton.
   */
  public void read(long from, long to, Set<String> wanted, EdgeBatch batch) {
    try {
      PagedColumn automaton = columns.get("automaton");
      int most = (int) Math.min(batch.capacity(), to - from);
      most =
          wanted.contains("src") || wanted.contains("dst")
              ? column(wanted.contains("src") ? "src" : "dst").aligned(from, most)
              : most;
      batch.reset(automaton == null ? most : automaton.run(from, most));
      batch.setAutomaton(automaton == null ? 0 : automaton.get(from));
      if (wanted.contains("src")) {
        column("src").copy(from, batch.srcs(), batch.size());
      }
      if (wanted.contains("dst")) {
        column("dst").copy(from, batch.dsts(), batch.size());
      }
      if (!columns.containsKey("label")) {
        Arrays.fill(batch.labels(), 0, batch.size(), directoryLabel);
      } else if (wanted.contains("label")) {
        column("label").copy(from, batch.labels(), batch.size());
      }
    } catch (RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  public long rows() {
    return rows;
  }

  /** Copies the values of a column in {@code count} rows from a given one on. */
  public void copy(String column, long row, long[] values, int count) {
    try {
      column(column).copy(row, values, count);
    } catch (RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  /** The value of a column in a row. */
  public long get(String column, long row) {
    try {
      return columns.containsKey(column) ? column(column).get(row) : directoryLabel;
    } catch (RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  /**
   * The first of the rows {@code from..to-1}, in which a column is sorted, that reaches a value. It
   * is {@code to} if none does.
   */
  public long lowerBound(String column, long value, long from, long to) {
    try {
      return columns.containsKey(column)
          ? column(column).lowerBound(value, from, to)
          : directoryLabel >= value ? from : to;
    } catch (RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  @Override
  public boolean next(EdgeBatch batch) {
    if (next == rows) {
      return false;
    }
    read(next, rows, EDGE_COLUMNS, batch);
    next += batch.size();
    return true;
  }

  @Override
  public void close() {
    codecs.release();
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  static void checkColumns(Set<String> found, List<String> expected) throws IOException {
    if (!found.equals(Set.copyOf(expected))) {
      throw new IOException("it has the columns " + found + ", not " + expected);
    }
  }

  static UncheckedIOException unreadable(Path path, Exception failure) {
    Exception cause =
        failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
    IOException error =
        new IOException("cannot read " + path + ": " + (cause == null ? "" : cause.getMessage()));
    error.addSuppressed(failure);
    return new UncheckedIOException(error.getMessage(), error);
  }

  private void readFooter(long length) throws IOException {
    int size =
        Lanes.getFour(
            ChunkPages.bytes(in, length - TRAILER_BYTES, TRAILER_BYTES).readAllBytes(), 0);
    FileMetaData footer =
        Util.readFileMetaData(ChunkPages.bytes(in, length - TRAILER_BYTES - size, size));
    List<RowGroup> groups = footer.getRow_groups();
    long[] starts = new long[groups.size() + 1];
    for (int group = 0; group < groups.size(); group++) {
      starts[group + 1] = starts[group] + groups.get(group).getNum_rows();
    }
    rows = starts[groups.size()];
    // The first element is the schema's root.
    for (SchemaElement field : footer.getSchema().subList(1, footer.getSchema().size())) {
      int index = columns.size();
      columns.put(
          field.getName(),
          new PagedColumn(
              in,
              codecs,
              groups.stream().map(group -> group.getColumns().get(index)).toList(),
              starts,
              field.getType() == Type.BOOLEAN
                  ? 1
                  : field.getType() == Type.INT32 ? Integer.SIZE : Long.SIZE));
    }
  }

  private PagedColumn column(String name) {
    return requireNonNull(columns.get(name));
  }
}
