package org.wdfagen.graph;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.random.Permutation;

/** A seeded renaming of the states that keeps the source. */
@Internal
public final class StatePermutation implements Serializable {
  private static final long serialVersionUID = 1;
  private final long n;
  private final Permutation permutation;

  /** The renaming of n states that a seed gives. */
  public StatePermutation(long n, long seed) {
    this.n = n;
    permutation = new Permutation(Purpose.STATE_NAMES.stream(seed), Math.max(0, n - 2));
  }

  /** The new name of the state with this rank in Wheeler order. */
  public long name(long rank) {
    return rank == 0 ? 0 : 1 + permutation.apply(rank - 1);
  }

  /** Edges under their new names, in their old order. */
  public EdgeCursor rename(EdgeCursor edges) {
    return Cursors.edit(
        edges,
        batch -> {
          batch.keep(0, batch.size());
          nameAll(batch.srcs(), batch.size());
          nameAll(batch.dsts(), batch.size());
        });
  }

  /** Rows under the new names. */
  public SidecarRows rename(SidecarRows rows) {
    return rows.renamed(states -> nameAll(states, states.length));
  }

  /** Replaces the first {@code count} ranks by their names. */
  public void nameAll(long[] ranks, int count) {
    int[] sources = new int[count + 1];
    int found = 0;
    for (int i = 0; i < count; i++) {
      sources[found] = i;
      found += (int) ((ranks[i] - 1) >>> 63);
      ranks[i] = Math.max(0, ranks[i] - 1);
    }
    permutation.applyAll(ranks, count);
    for (int i = 0; i < count; i++) {
      ranks[i]++;
    }
    for (int i = 0; i < found; i++) {
      ranks[sources[i]] = 0;
    }
  }

  /** Gives the renamed edges of a graph back their Wheeler order. */
  public SortedEdges undo(EdgeCursor renamed, Sizes sizes) {
    return new SortedEdges(Cursors.renameStates(renamed, this::rank), SortedEdges.Bounds.of(sizes));
  }

  /** The rank in Wheeler order of the state with this name. */
  public long rank(long name) {
    if (name < 0 || name >= n) {
      throw new IllegalStateException("state " + name + " is not below n = " + n + ": run verify");
    }
    return name == 0 ? 0 : 1 + permutation.invert(name - 1);
  }
}
