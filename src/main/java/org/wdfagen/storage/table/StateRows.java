package org.wdfagen.storage.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.StatePermutation;

/**
 * The rows of one automaton in the table {@code states}: one for each state, in the order of the
 * ranks.
 *
 * @param names null if the states are named by their ranks
 * @param finals by their ranks
 */
public record StateRows(
    long automaton, long n, @Nullable StatePermutation names, FinalStates finals)
    implements Serializable {
  private static final int BLOCK = 1 << 12;

  /** Receives some consecutive rows. */
  @FunctionalInterface
  public interface Blocks {
    /** The columns are those of {@link SideTable#STATES}, with {@code automaton} first. */
    void accept(long[][] columns, int count) throws IOException;
  }

  /** Computes the rows of some ranks. */
  public void compute(Span ranks, Blocks blocks) throws IOException {
    long[][] columns = new long[4][(int) Math.min(BLOCK, ranks.size())];
    boolean all = finals.count() == n;
    // Listing final states has a cost for each call, so they are marked for many blocks at once.
    BitSet marked = new BitSet();
    long markedFrom = ranks.from();
    for (long rank = ranks.from(); rank < ranks.to(); rank += BLOCK) {
      int count = (int) Math.min(BLOCK, ranks.to() - rank);
      if (!all && (rank - ranks.from()) % (BLOCK * BLOCK) == 0) {
        long origin = rank;
        marked.clear();
        finals
            .marks()
            .forEach(
                new Span(rank, Math.min(ranks.to(), rank + BLOCK * BLOCK)),
                state -> marked.set((int) (state - origin)));
        markedFrom = rank;
      }
      for (int i = 0; i < count; i++) {
        columns[0][i] = automaton;
        columns[1][i] = rank + i;
        columns[2][i] = rank + i;
        columns[3][i] = all || marked.get((int) (rank - markedFrom) + i) ? 1 : 0;
      }
      if (names != null) {
        names.nameAll(columns[2], count);
      }
      blocks.accept(columns, count);
    }
  }
}
