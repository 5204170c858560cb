package org.wdfagen.graph;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;

/** A one-to-one change of the states' numbers. */
@Internal
@FunctionalInterface
public interface StateNames extends Serializable {
  /** Replaces the first {@code count} states by their new numbers. */
  void nameAll(long[] states, int count);

  /** Edges under their new names, in their old order. */
  default EdgeCursor rename(EdgeCursor edges) {
    return Cursors.edit(
        edges,
        batch -> {
          batch.keep(0, batch.size());
          nameAll(batch.srcs(), batch.size());
          nameAll(batch.dsts(), batch.size());
        });
  }
}
