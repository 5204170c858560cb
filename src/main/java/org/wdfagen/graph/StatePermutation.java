package org.wdfagen.graph;

import org.wdfagen.random.Permutation;
import org.wdfagen.random.Purpose;

/** A seeded renaming of the states that keeps the source. */
public final class StatePermutation implements Renaming {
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

  /** Rows under the new names. */
  public SidecarRows rename(SidecarRows rows) {
    return rows.renamed(states -> nameAll(states, states.length));
  }

  @Override
  public void nameAll(long[] ranks, int count) {
    mapAll(ranks, count, false);
  }

  private void mapAll(long[] ranks, int count, boolean backward) {
    int[] sources = new int[count + 1];
    int found = 0;
    for (int i = 0; i < count; i++) {
      sources[found] = i;
      found += (int) ((ranks[i] - 1) >>> 63);
      ranks[i] = Math.max(0, ranks[i] - 1);
    }
    if (backward) {
      permutation.invertAll(ranks, count);
    } else {
      permutation.applyAll(ranks, count);
    }
    for (int i = 0; i < count; i++) {
      ranks[i]++;
    }
    for (int i = 0; i < found; i++) {
      ranks[sources[i]] = 0;
    }
  }

  /** Gives the states their ranks back. */
  public Renaming inverse() {
    return (states, count) -> {
      for (int i = 0; i < count; i++) {
        check(states[i]);
      }
      mapAll(states, count, true);
    };
  }

  /** The rank in Wheeler order of the state with this name. */
  public long rank(long name) {
    check(name);
    return name == 0 ? 0 : 1 + permutation.invert(name - 1);
  }

  private void check(long name) {
    if (name < 0 || name >= n) {
      throw new IllegalStateException("state " + name + " is not below n = " + n + ": run verify");
    }
  }
}
