package org.wdfagen.storage.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * A table that goes with the edges, such as the states or the patterns. Its rows are numbered by
 * automaton, as those of the edges are.
 *
 * @param <F> an open file of it
 */
public interface CompanionTable<F extends CompanionTable.File> extends Serializable {
  /** A Parquet file that is being written. */
  interface File extends Closeable {
    /** Completes the file, whose rows start at a number. */
    StoredFile finish(String name, long firstRow) throws IOException;
  }

  /** The rows of one automaton, with all that it takes to compute them. */
  interface Rows<F extends File> extends Serializable {
    /** The heap that a task needs for a copy, unless none can be sent. */
    OptionalLong bytes();

    /** The name of a file whose rows start at a number. */
    String fileName(long firstRow, String runMark);

    F open(Storage storage, Path path) throws IOException;

    /** Adds some of the rows, which count from 0, to a file, and reports how many are done. */
    void write(Span rows, F file, LongConsumer progress) throws IOException;
  }

  /** All kinds. */
  static List<CompanionTable<?>> all() {
    return Stream.<CompanionTable<?>>concat(
            Stream.of(PatternRows.COMPANION, MaximalRows.COMPANION), SideTable.all().stream())
        .toList();
  }

  /** Its name in SQL. */
  String view();

  String directory();

  /** True if it has anything on the automata of a recipe. */
  boolean covers(TableSpec spec, Recipe recipe);

  /** How many row numbers each automaton of a stored recipe takes. */
  long rowsOf(TableSpec spec, Recipe stored);

  /** The fewest rows that are worth a task, and the most that a file should have. */
  Span rowsPerFile();

  /**
   * The rows of an automaton that has been made, of which about {@code wanted} will be written from
   * the result.
   */
  Rows<F> of(TableSpec spec, long automaton, Recipe stored, Graph graph, long wanted);

  default RowNumbers numbers(TableSpec spec) {
    return new RowNumbers(spec.stored(), recipe -> rowsOf(spec, recipe));
  }

  /** The automata that it covers among some. */
  default LongStream automata(TableSpec spec, Span among) {
    return spec.stored().automata(among, recipe -> covers(spec, recipe));
  }
}
