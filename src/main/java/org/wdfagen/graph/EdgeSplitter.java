package org.wdfagen.graph;

import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/** Splits one automaton's stream into consecutive parts, each delivered in full batches. */
public final class EdgeSplitter {
  private final EdgeCursor cursor;
  private final EdgeBatch held = new EdgeBatch(1 << 12);
  private int next;

  /** The caller remains responsible for closing the stream. */
  public EdgeSplitter(EdgeCursor cursor) {
    this.cursor = cursor;
  }

  /** The next {@code count} edges, or as many as are left. */
  public EdgeCursor take(long count) {
    long[] left = {count};
    return batch -> {
      fill(batch, (int) Math.min(left[0], batch.capacity()));
      left[0] -= batch.size();
      return batch.size() > 0;
    };
  }

  private void fill(EdgeBatch batch, int wanted) {
    batch.reset(0);
    while (batch.size() < wanted) {
      if (next == held.size()) {
        next = 0;
        if (!cursor.next(held)) {
          held.reset(0);
          return;
        }
      }
      int at = batch.size();
      int count = Math.min(wanted - at, held.size() - next);
      batch.reset(at + count);
      System.arraycopy(held.srcs(), next, batch.srcs(), at, count);
      System.arraycopy(held.labels(), next, batch.labels(), at, count);
      System.arraycopy(held.dsts(), next, batch.dsts(), at, count);
      next += count;
    }
  }
}
