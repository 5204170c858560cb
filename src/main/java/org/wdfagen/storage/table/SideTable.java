package org.wdfagen.storage.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * The {@link CompanionTable} {@code _states} or {@code _crossings}, in a directory that Spark's
 * readers skip. There is one for each kind of sidecar. That of the answer key also holds the final
 * states.
 */
public record SideTable(Sidecar sidecar) implements CompanionTable<SideFile> {
  public static final SideTable STATES = new SideTable(Sidecar.ANSWER_KEY);
  public static final SideTable CROSSINGS = new SideTable(Transforms.CERTIFICATE);

  /** Up to format version 4, this directory held each sidecar as CSV. */
  public static final String CSV_DIRECTORY = "_order";

  public static List<SideTable> all() {
    return Transforms.allSidecars().stream().map(SideTable::new).toList();
  }

  @Override
  public String view() {
    return equals(STATES) ? "states" : sidecar.name();
  }

  @Override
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

  @Override
  public boolean covers(TableSpec spec, Recipe recipe) {
    return recipe.sizes().m() > 0
        && (recipe.transforms().sidecars().contains(sidecar)
            || (equals(STATES) && spec.hasFinals(recipe)));
  }

  /** The automata that it covers. */
  public LongStream automata(TableSpec spec) {
    return spec.stored().automata(recipe -> covers(spec, recipe));
  }

  /** The files of {@link #STATES} count their rows, and the others their automata. */
  @Override
  public long rowsOf(TableSpec spec, Recipe stored) {
    return !equals(STATES) ? 1 : covers(spec, stored) ? stored.sizes().n() : 0;
  }

  @Override
  public Span rowsPerFile() {
    return new Span(1 << 20, 1 << 26);
  }

  @Override
  public Rows<SideFile> of(
      TableSpec spec, long automaton, Recipe stored, Graph graph, long wanted) {
    SideFile.Shape shape = new SideFile.Shape(columns(true), spec.numbered(), spec.format());
    if (equals(STATES)) {
      long n = stored.sizes().n();
      return new States(
          shape,
          new StateRows(
              automaton,
              n,
              stored.transforms().renaming(n, spec.series().seedOf(automaton)).orElse(null),
              graph.inWheelerOrder().finals()));
    }
    long[][] columns = new long[shape.columns().size()][0];
    SidecarRows rows = covers(spec, stored) ? graph.sidecars().get(sidecar) : null;
    if (rows != null) {
      Arrays.setAll(columns, i -> LongStream.range(0, rows.count()).toArray());
      Arrays.fill(columns[0], automaton);
      for (int i = 1; i < columns.length; i++) {
        rows.columns().get(i - 1).values().accept(columns[i]);
      }
    }
    return new Listed(shape, columns);
  }

  private record States(SideFile.Shape shape, StateRows states) implements SideFile.Rows {
    @Override
    public OptionalLong bytes() {
      return OptionalLong.of(states.finals().bytes());
    }

    @Override
    public void write(Span ranks, SideFile file, LongConsumer progress) throws IOException {
      states.compute(
          ranks,
          (columns, count) -> {
            file.add(columns, count, count);
            progress.accept(count);
          });
    }
  }

  /** They are few, so whoever has made them writes them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Listed(SideFile.Shape shape, long[][] columns) implements SideFile.Rows {
    @Override
    public OptionalLong bytes() {
      return OptionalLong.empty();
    }

    @Override
    public void write(Span automaton, SideFile file, LongConsumer progress) throws IOException {
      file.add(columns, columns[0].length, 1);
      progress.accept(1);
    }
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
