package org.wdfagen.storage.table.read;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.storage.parquet.EdgeTableReader;
import org.wdfagen.storage.table.RowNumbers;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * Reads the final states of a table's automata. It keeps a file open, so that many small automata
 * cost little.
 */
public final class FinalStatesReader implements AutoCloseable {
  private static final int BLOCK = 1 << 12;

  private final StoredSideTables tables;
  private final TableSpec spec;
  private final RowNumbers numbers;
  private final NavigableMap<Long, StoredFile> files = new TreeMap<>();
  private final long[] flags = new long[BLOCK];
  private @Nullable StoredFile current;
  private @Nullable EdgeTableReader reader;

  public FinalStatesReader(StoredSideTables tables) {
    this.tables = tables;
    spec = tables.manifest().spec();
    numbers = SideTable.STATES.numbers(spec);
    tables.files(SideTable.STATES).forEach(file -> files.put(file.rows().from(), file));
  }

  /** The final states of an automaton, by their ranks. */
  public FinalStates read(long automaton) {
    long n = spec.sizes(automaton).n();
    return spec.hasFinals(spec.stored().recipe(automaton))
        ? FinalStates.of(n, mark -> mark(numbers.of(automaton), mark))
        : FinalStates.all(n);
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
    }
  }

  private void mark(Span rows, LongConsumer mark) {
    for (long row = rows.from(); row < rows.to(); ) {
      Map.Entry<Long, StoredFile> found = files.floorEntry(row);
      if (found == null || found.getValue().rows().to() <= row) {
        throw new IllegalStateException(
            "the manifest of "
                + Storage.show(tables.path())
                + " lists no file for some states: generate the table again");
      }
      StoredFile file = found.getValue();
      if (reader == null || !file.equals(current)) {
        close();
        current = file;
        reader = SideTable.STATES.open(tables.storage(), tables.path(), spec, file);
      }
      int count = (int) Math.min(BLOCK, Math.min(rows.to(), file.rows().to()) - row);
      reader.copy("final", row - file.rows().from(), flags, count);
      for (int i = 0; i < count; i++) {
        if (flags[i] != 0) {
          mark.accept(row - rows.from() + i);
        }
      }
      row += count;
    }
  }
}
