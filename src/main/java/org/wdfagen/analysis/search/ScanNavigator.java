package org.wdfagen.analysis.search;

import java.util.function.IntToLongFunction;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.Search;

/**
 * Navigates edges that can only be streamed, in constant memory. A run of ascending queries costs
 * one pass.
 */
final class ScanNavigator implements Navigator {
  private final Edges edges;
  private final long n;
  private final EdgeBatch batch = new EdgeBatch(1 << 12);
  private EdgeCursor cursor = empty -> false;

  /** The number of the batch's first edge, and the position and target of the edge before it. */
  private long first = Long.MAX_VALUE;

  private long positionBefore = Long.MAX_VALUE;
  private long targetBefore = Long.MAX_VALUE;

  ScanNavigator(Edges edges) {
    this.edges = edges;
    n = edges.sizes().n();
  }

  @Override
  public long edgesBelow(long position) {
    return countBelow(position, positionBefore, this::positionAt);
  }

  @Override
  public long position(long edge) {
    countBelow(edge, first - 1, i -> first + i);
    return positionAt((int) (edge - first));
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return countBelow(state, targetBefore, i -> batch.dsts()[i]);
  }

  @Override
  public long target(long edge) {
    countBelow(edge, first - 1, i -> first + i);
    return batch.dsts()[(int) (edge - first)];
  }

  @Override
  public void close() {
    cursor.close();
  }

  /** Moves to the batch in which a value that never falls reaches a bound, or to the last batch. */
  private long countBelow(long bound, long before, IntToLongFunction value) {
    if (before >= bound) {
      cursor.close();
      cursor = edges.edges();
      first = 0;
      positionBefore = -1;
      targetBefore = -1;
      read();
    }
    while (value.applyAsLong(batch.size() - 1) < bound
        && first + batch.size() < edges.sizes().m()) {
      positionBefore = positionAt(batch.size() - 1);
      targetBefore = batch.dsts()[batch.size() - 1];
      first += batch.size();
      read();
    }
    return first + Search.first(0, batch.size(), i -> value.applyAsLong((int) i) >= bound);
  }

  private void read() {
    if (!cursor.next(batch)) {
      throw new IllegalStateException("the input ends after " + first + " edges: run verify");
    }
  }

  private long positionAt(int index) {
    return batch.labels()[index] * n + batch.srcs()[index];
  }
}
