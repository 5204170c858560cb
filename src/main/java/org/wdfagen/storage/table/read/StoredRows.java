package org.wdfagen.storage.table.read;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.hadoop.Storage;

/**
 * Streams and searches the rows of a table, on the driver or in a task. Any number of threads may
 * use it.
 */
public final class StoredRows implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;

  /** Supplies the file systems, on the driver or in a task. */
  @FunctionalInterface
  public interface StorageSource extends Serializable {
    Storage get();
  }

  private record Location(
      StorageSource storage, URI directory, boolean numbered, RowLayout layout, Set<String> columns)
      implements Serializable {}

  private final Location location;

  /**
   * Readers that are not in use. Each keeps its file open and its last page decoded, for the next
   * caller.
   */
  private final ArrayDeque<Reader> idle = new ArrayDeque<>();

  StoredRows(Storage storage, Path directory, boolean numbered, RowLayout layout) {
    this(
        new Location(
            () -> storage, directory.toUri(), numbered, layout, EdgeTableReader.EDGE_COLUMNS));
  }

  private StoredRows(Location location) {
    this.location = location;
  }

  /**
   * The same rows, read through other file systems. {@link #open} then fills only the given
   * columns.
   */
  public StoredRows through(StorageSource storage, Set<String> columns) {
    return new StoredRows(
        new Location(storage, location.directory, location.numbered, location.layout, columns));
  }

  /** A copy that lists only the files which a range of rows needs. */
  public StoredRows around(EdgeRange rows) {
    return new StoredRows(
        new Location(
            location.storage,
            location.directory,
            location.numbered,
            location.layout.around(rows),
            location.columns));
  }

  public EdgeCursor open(EdgeRange rows) {
    Reader reader = borrow();
    long[] next = {rows.from()};
    AtomicBoolean open = new AtomicBoolean(true);
    return Cursors.closing(
        batch -> {
          if (next[0] == rows.to()) {
            return false;
          }
          reader.read(next[0], rows.to(), batch);
          next[0] += batch.size();
          return true;
        },
        () -> {
          if (open.getAndSet(false)) {
            giveBack(reader);
          }
        });
  }

  /** Closes the files. A later call opens them again. */
  @Override
  public synchronized void close() {
    idle.forEach(Reader::closeFile);
    idle.clear();
  }

  synchronized Reader borrow() {
    return idle.isEmpty() ? new Reader(location) : idle.pop();
  }

  synchronized void giveBack(Reader reader) {
    idle.push(reader);
  }

  private Object writeReplace() {
    return new StoredRows(location);
  }

  /** Reads the rows for one thread, with one file open at a time. */
  static final class Reader {
    private final Location location;
    private final Storage storage;
    private RowLayout.@Nullable Extent extent;
    private @Nullable EdgeTableReader file;

    private Reader(Location location) {
      this.location = location;
      storage = location.storage.get();
    }

    long get(String column, long row) {
      RowLayout.Extent at = seek(row);
      return requireNonNull(file).get(column, at.inFile(row));
    }

    /**
     * The first of some rows, in which a column is sorted, that reaches a value. It is their end if
     * none does.
     */
    long lowerBound(String column, long value, EdgeRange rows) {
      long from = rows.from();
      long to = rows.to();
      while (from < to) {
        EdgeRange middle = location.layout.extentAt((from + to) >>> 1).rows();
        if (middle.from() <= from && to <= middle.to()) {
          RowLayout.Extent at = seek(from);
          return from
              + requireNonNull(file).lowerBound(column, value, at.inFile(from), at.inFile(to))
              - at.inFile(from);
        }
        long border = middle.from() > from ? middle.from() : middle.to();
        if (first(column, border) >= value) {
          to = border;
        } else {
          from = border;
        }
      }
      return to;
    }

    /** The value in the first row of an extent, which for a whole file is in the manifest. */
    private long first(String column, long row) {
      RowLayout.Extent at = location.layout.extentAt(row);
      Edge split = at.offset() == 0 ? at.file().split() : null;
      return split == null
          ? get(column, row)
          : column.equals("src") ? split.src() : column.equals("dst") ? split.dst() : split.label();
    }

    private void read(long from, long to, EdgeBatch batch) {
      RowLayout.Extent at = seek(from);
      requireNonNull(file)
          .read(at.inFile(from), at.inFile(Math.min(to, at.rows().to())), location.columns, batch);
    }

    private RowLayout.Extent seek(long row) {
      if (extent == null || row < extent.rows().from() || row >= extent.rows().to()) {
        RowLayout.Extent next = location.layout.extentAt(row);
        if (extent == null || !next.file().equals(extent.file())) {
          closeFile();
          file = next.file().open(storage, new Path(location.directory), location.numbered);
        }
        extent = next;
      }
      return extent;
    }

    private void closeFile() {
      if (file != null) {
        file.close();
      }
      file = null;
      extent = null;
    }
  }
}
