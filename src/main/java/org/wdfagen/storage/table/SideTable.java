package org.wdfagen.storage.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.parquet.ColumnFile;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.parquet.PageFiller;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * A Parquet table of what else is known of a table's automata, in a directory that Spark's readers
 * skip. There is one for each kind of sidecar. That of the answer key also holds the final states.
 */
public record SideTable(Sidecar sidecar) implements Serializable {
  public static final SideTable STATES = new SideTable(Sidecar.ANSWER_KEY);
  public static final SideTable CROSSINGS = new SideTable(Transforms.CERTIFICATE);

  /** Up to format version 4, this directory held each sidecar as CSV. */
  public static final String CSV_DIRECTORY = "_order";

  /** Adds rows to a file. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(StateRows.Blocks blocks) throws IOException;
  }

  public static List<SideTable> all() {
    return Transforms.allSidecars().stream().map(SideTable::new).toList();
  }

  /** Its name in SQL. */
  public String view() {
    return equals(STATES) ? "states" : sidecar.name();
  }

  public String directory() {
    return "_" + view();
  }

  /** The path of its CSV in a table of an old version. */
  public String csv() {
    return CSV_DIRECTORY + "/" + sidecar.name() + ".csv";
  }

  /** Its columns, which start with {@code automaton} if there are several. */
  public List<String> columns(boolean numbered) {
    return List.of(
        ((numbered ? "automaton," : "") + sidecar.header() + (equals(STATES) ? ",final" : ""))
            .split(","));
  }

  /** True if it has rows for the automata of a stored recipe. */
  public boolean covers(TableSpec spec, Recipe recipe) {
    return recipe.sizes().m() > 0
        && (recipe.transforms().sidecars().contains(sidecar)
            || (equals(STATES) && spec.hasFinals(recipe)));
  }

  /** The automata that it covers. */
  public LongStream automata(TableSpec spec) {
    return spec.stored().automata(recipe -> covers(spec, recipe));
  }

  /** The same among some automata. */
  public LongStream automata(TableSpec spec, Span among) {
    return spec.stored().automata(among, recipe -> covers(spec, recipe));
  }

  /** What the ranges of its files count: the rows of {@link #STATES}, and otherwise automata. */
  public RowNumbers numbers(TableSpec spec) {
    return equals(STATES)
        ? new StateRows(spec, true).numbers()
        : new RowNumbers(spec.stored(), recipe -> 1);
  }

  /** The rows that a graph has for any table but {@link #STATES}. */
  public Contents rowsOf(long automaton, Graph graph) {
    SidecarRows rows = requireNonNull(graph.sidecars().get(sidecar));
    return blocks -> {
      int count = Math.toIntExact(rows.count());
      long[][] columns = new long[1 + rows.columns().size()][count];
      Arrays.fill(columns[0], automaton);
      for (int i = 1; i < columns.length; i++) {
        Arrays.setAll(columns[i], row -> row);
        rows.columns().get(i - 1).values().accept(columns[i]);
      }
      blocks.accept(columns, count);
    };
  }

  /**
   * Writes one file into a directory.
   *
   * @param range the file's rows of {@link #STATES}, and otherwise its automata
   */
  public StoredFile write(
      Storage storage,
      Path directory,
      TableSpec spec,
      String runMark,
      Span range,
      Contents contents)
      throws IOException {
    String name = StoredFile.sideName(range.from(), runMark);
    Path path = new Path(directory, name);
    ColumnFile file =
        new ColumnFile(
            storage.fs(path).create(path),
            columns(spec.numbered()),
            spec.format(),
            storage.conf(path));
    long[] written = {0};
    try (file) {
      PageFiller pages = new PageFiller(file, columns(true));
      contents.writeTo(
          (columns, count) -> {
            written[0] += count;
            pages.add(
                count,
                (column, row, page, at, length) ->
                    System.arraycopy(columns[column], row, page, at, length));
          });
      pages.flush();
      file.finish();
    }
    StoredFile stored =
        new StoredFile(
            name,
            new EdgeRange(range.from(), equals(STATES) ? range.from() + written[0] : range.to()),
            file.bytes(),
            file.checksum(),
            null);
    StoredFile.checkRows(List.of(stored), range.size());
    return stored;
  }

  /** Opens one of its files in a table's directory. */
  public EdgeTableReader open(Storage storage, Path table, TableSpec spec, StoredFile file) {
    Path path = Storage.child(table, file.name());
    return new EdgeTableReader(
        path, file.bytes(), columns(spec.numbered()), -1, storage.conf(path));
  }

  /**
   * True if a file has the place and the title of an old sidecar. A killed run may have left it
   * empty.
   */
  public static boolean isOurCsv(Storage storage, FileStatus file) throws IOException {
    for (SideTable table : all()) {
      if (file.isFile() && file.getPath().toString().endsWith("/" + table.csv())) {
        return file.getLen() == 0
            || OutputGuard.isOurs(
                storage.tree(), Storage.show(file.getPath()), table.sidecar::isTitleOf);
      }
    }
    return false;
  }
}
