package org.wdfagen.graph;

import java.io.Serializable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/** A one-to-one change of the states' numbers. */
@FunctionalInterface
public interface Renaming extends Serializable {
  /** Replaces the first {@code count} states by their new numbers. */
  void nameAll(long[] states, int count);

  /** Edges under their new names, in their old order. */
  default EdgeCursor rename(EdgeCursor edges) {
    return Cursors.edit(edges, this::rename);
  }

  /**
   * Renames the states of a batch. Consecutive edges often share a target, which is then renamed
   * once.
   */
  default void rename(EdgeBatch batch) {
    int size = batch.size();
    batch.keep(0, size);
    nameAll(batch.srcs(), size);
    long[] dsts = batch.dsts();
    long[] distinct = new long[size];
    int last = 0;
    long before = dsts[0];
    for (int i = 0; i < size; i++) {
      last += (int) (-(dsts[i] ^ before) >>> 63);
      before = dsts[i];
      distinct[last] = before;
      dsts[i] = last;
    }
    nameAll(distinct, Math.min(size, last + 1));
    for (int i = 0; i < size; i++) {
      dsts[i] = distinct[(int) dsts[i]];
    }
  }
}
