package org.wdfagen.storage.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongFunction;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * Numbers the rows of the table {@code states}, and computes them. It covers the automata that are
 * shuffled or have a state that is not final, with a row for each state in the order of the ranks.
 */
public final class StateRows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK = 1 << 12;

  private final TableSpec spec;
  private final RowNumbers numbers;

  /** Receives some consecutive rows of an automaton. */
  @FunctionalInterface
  public interface Blocks {
    /** The columns are those of {@link SideTable#STATES}, with {@code automaton} first. */
    void accept(long[][] columns, int count) throws IOException;
  }

  /** The rows that are stored, or else those of all other automata. */
  public StateRows(TableSpec spec, boolean stored) {
    this.spec = spec;
    numbers =
        new RowNumbers(
            spec.stored(),
            recipe -> SideTable.STATES.covers(spec, recipe) == stored ? recipe.sizes().n() : 0);
  }

  public RowNumbers numbers() {
    return numbers;
  }

  /** Computes some rows, given each automaton's final states by their ranks. */
  public void compute(Span rows, LongFunction<FinalStates> finals, Blocks blocks)
      throws IOException {
    long[][] columns = new long[4][(int) Math.min(BLOCK, rows.size())];
    for (long row = rows.from(); row < rows.to(); ) {
      long id = numbers.automatonAt(row);
      Span ranks = rows.intersect(numbers.of(id)).relativeTo(numbers.of(id).from());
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
}
