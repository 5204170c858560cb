package org.wdfagen.storage.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToLongFunction;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;

/** Numbers the rows of a table in which the automata of one recipe have equally many. */
public final class RowNumbers implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] firstAutomaton;
  private final long[] firstRow;
  private final long[] rowsEach;

  public RowNumbers(Catalog catalog, ToLongFunction<Recipe> rows) {
    List<Catalog.Entry> entries = catalog.entries();
    firstAutomaton = new long[entries.size() + 1];
    firstRow = new long[entries.size() + 1];
    rowsEach = new long[entries.size() + 1];
    for (int i = 0; i < entries.size(); i++) {
      Catalog.Entry entry = entries.get(i);
      rowsEach[i] = rows.applyAsLong(entry.recipe());
      firstAutomaton[i + 1] = firstAutomaton[i] + entry.count();
      firstRow[i + 1] = Math.addExact(firstRow[i], Math.multiplyExact(entry.count(), rowsEach[i]));
    }
  }

  public Span all() {
    return new Span(0, firstRow[firstRow.length - 1]);
  }

  /** The rows of an automaton, which may be none. */
  public Span of(long automaton) {
    return of(new Span(automaton, automaton + 1));
  }

  /** The rows of consecutive automata. */
  public Span of(Span automata) {
    return new Span(before(automata.from()), before(automata.to()));
  }

  public long automatonAt(long row) {
    int entry = find(firstRow, row);
    return firstAutomaton[entry] + (row - firstRow[entry]) / rowsEach[entry];
  }

  private long before(long automaton) {
    int entry = find(firstAutomaton, automaton);
    return firstRow[entry] + (automaton - firstAutomaton[entry]) * rowsEach[entry];
  }

  private static int find(long[] starts, long value) {
    return (int) Search.first(1, starts.length, i -> starts[(int) i] > value) - 1;
  }

  /** Receives some rows of an automaton, which count from its first. */
  @FunctionalInterface
  public interface Stretches {
    void accept(long automaton, Span rows) throws IOException;
  }

  /** Passes on each automaton's share of some rows. */
  public void forEach(Span rows, Stretches action) throws IOException {
    for (long row = rows.from(); row < rows.to(); ) {
      long id = automatonAt(row);
      Span own = of(id);
      action.accept(id, rows.intersect(own).relativeTo(own.from()));
      row = own.to();
    }
  }
}
