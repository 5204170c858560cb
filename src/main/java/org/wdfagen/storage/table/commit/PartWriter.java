package org.wdfagen.storage.table.commit;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.matrix.Steps;
import org.wdfagen.storage.parquet.ColumnFile;
import org.wdfagen.storage.parquet.EdgeTableWriter;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/** Writes one task's rows: one file, or one for each label. */
public final class PartWriter implements Closeable {
  private final Storage storage;
  private final Path directory;
  private final Shape shape;
  private final List<StoredFile> written = new ArrayList<>();
  private @Nullable OpenFile open;
  private long row;
  private long finishedBytes;

  /** What a writer needs to know of the files. */
  public record Shape(List<String> columns, boolean byLabel, PageFormat format, String runMark)
      implements Serializable {
    /** The shape of a table's files at a destination. */
    public static Shape of(TableSpec spec, Destination destination) {
      return new Shape(spec.columns(), spec.byLabel(), spec.format(), destination.runMark());
    }
  }

  private record OpenFile(
      String name,
      OptionalInt label,
      long firstRow,
      Edge first,
      ColumnFile file,
      EdgeTableWriter edges) {}

  public PartWriter(Storage storage, Path directory, Shape shape, long firstRow) {
    this.storage = storage;
    this.directory = directory;
    this.shape = shape;
    row = firstRow;
  }

  public void add(EdgeBatch batch) throws IOException {
    Steps steps = batch.steps();
    if (!shape.byLabel()) {
      add(batch, OptionalInt.empty());
    } else if (steps != null && steps.hasOneLabel()) {
      add(batch, OptionalInt.of(steps.firstLabel()));
    } else {
      addByLabel(batch);
    }
  }

  public long bytes() {
    return finishedBytes + (open == null ? 0 : open.file.bytes());
  }

  public List<StoredFile> finish() throws IOException {
    if (open != null) {
      open.edges.finish();
      open.file.close();
      EdgeRange rows = new EdgeRange(open.firstRow, row);
      written.add(
          new StoredFile(open.name, rows, open.file.bytes(), open.file.checksum(), open.first));
      finishedBytes += open.file.bytes();
      open = null;
    }
    return written;
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.file.close();
    }
  }

  private void addByLabel(EdgeBatch batch) throws IOException {
    int[] labels = batch.labels();
    EdgeBatch run = new EdgeBatch(batch.size());
    for (int from = 0; from < batch.size(); from += run.size()) {
      run.reset(0);
      for (int i = from, to = batch.endOfLabel(from); i < to; i++) {
        run.add(batch.srcs()[i], labels[i], batch.dsts()[i]);
      }
      add(run, OptionalInt.of(labels[from]));
    }
  }

  private void add(EdgeBatch batch, OptionalInt label) throws IOException {
    if (open == null || !open.label.equals(label)) {
      finish();
      String name = StoredFile.name(label, row, shape.runMark());
      Path path = new Path(directory, name);
      ColumnFile file =
          new ColumnFile(
              storage.fs(path).create(path), shape.columns(), shape.format(), storage.conf(path));
      open =
          new OpenFile(
              name, label, row, batch.edge(0), file, new EdgeTableWriter(file, shape.format()));
    }
    open.edges.add(batch);
    row += batch.size();
  }
}
