package org.wdfagen.storage.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * Numbers the rows of the table {@code states}, and computes them. It covers the automata that are
 * shuffled or have a state that is not final, with a row for each state in the order of the ranks.
 */
public final class StateRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK = 1 << 12;

  private final TableSpec spec;
  private final long[] firstAutomaton;
  private final long[] firstRow;

  /** Receives some consecutive rows of an automaton. */
  @FunctionalInterface
  public interface Blocks {
    /** The columns are those of {@link SideTable#STATES}, with {@code automaton} first. */
    void accept(long[][] columns, int count) throws IOException;
  }

  /** The rows that are stored, or else those of all other automata. */
  public StateRows(TableSpec spec, boolean stored) {
    this.spec = spec;
    List<Catalog.Entry> entries = spec.stored().entries();
    firstAutomaton = new long[entries.size() + 1];
    firstRow = new long[entries.size() + 1];
    for (int i = 0; i < entries.size(); i++) {
      Catalog.Entry entry = entries.get(i);
      firstAutomaton[i + 1] = firstAutomaton[i] + entry.count();
      firstRow[i + 1] =
          firstRow[i]
              + (SideTable.STATES.covers(spec, entry.recipe()) == stored
                  ? entry.count() * entry.sizes().n()
                  : 0);
    }
  }

  /** The rows of the automata from a given one on. */
  public Span from(long automaton) {
    return new Span(automaton == spec.stored().size() ? size() : of(automaton).from(), size());
  }

  /** The rows of an automaton, which may be none. */
  public Span of(long automaton) {
    int entry = find(firstAutomaton, automaton);
    long each =
        (firstRow[entry + 1] - firstRow[entry])
            / (firstAutomaton[entry + 1] - firstAutomaton[entry]);
    long from = firstRow[entry] + (automaton - firstAutomaton[entry]) * each;
    return new Span(from, from + each);
  }

  public long automatonAt(long row) {
    int entry = find(firstRow, row);
    return firstAutomaton[entry] + (row - firstRow[entry]) / spec.sizes(firstAutomaton[entry]).n();
  }

  /** Computes some rows, given each automaton's final states by their ranks. */
  public void compute(Span rows, LongFunction<FinalStates> finals, Blocks blocks)
      throws IOException {
    long[][] columns = new long[4][(int) Math.min(BLOCK, rows.size())];
    for (long row = rows.from(); row < rows.to(); ) {
      long id = automatonAt(row);
      Span ranks = rows.intersect(of(id)).relativeTo(of(id).from());
      Optional<StatePermutation> names = spec.renaming(id);
      FinalStates own = finals.apply(id);
      // Listing final states has a cost for each call, so they are marked for many blocks at once.
      BitSet marked = new BitSet();
      long markedFrom = ranks.from();
      for (long rank = ranks.from(); rank < ranks.to(); rank += BLOCK) {
        int count = (int) Math.min(BLOCK, ranks.to() - rank);
        boolean all = own.count() == spec.sizes(id).n();
        if (!all && (rank - ranks.from()) % (BLOCK * BLOCK) == 0) {
          long origin = rank;
          marked.clear();
          own.marks()
              .forEach(
                  new Span(rank, Math.min(ranks.to(), rank + BLOCK * BLOCK)),
                  state -> marked.set((int) (state - origin)));
          markedFrom = rank;
        }
        for (int i = 0; i < count; i++) {
          columns[0][i] = id;
          columns[1][i] = rank + i;
          columns[2][i] = rank + i;
          columns[3][i] = all || marked.get((int) (rank - markedFrom) + i) ? 1 : 0;
        }
        names.ifPresent(permutation -> permutation.nameAll(columns[2], count));
        blocks.accept(columns, count);
      }
      row += ranks.size();
    }
  }

  private long size() {
    return firstRow[firstRow.length - 1];
  }

  private static int find(long[] starts, long value) {
    return (int) Search.first(1, starts.length - 1, i -> starts[(int) i] > value) - 1;
  }
}
