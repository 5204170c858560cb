package org.wdfagen.job.report;

import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;

/**
 * Gathers the statistics of a stored range of an automaton in Wheeler order. That gives no
 * out-degree, and no in-degree of a state whose in-edges may cross an end of the range. A pair of a
 * source and a label is taken to start with the range.
 */
final class RangeCounter {
  private final EdgeCounter edges;

  RangeCounter(EdgeStatistics totals, LongConsumer progress) {
    edges = new EdgeCounter(totals, progress);
  }

  /** Counts some of the stored edges. */
  void addPart(Edges automaton, EdgeRange stored, EdgeRange own) {
    EdgeBatch batch = edges.batch;
    long left = own.size();
    boolean cut = own.from() > 0 && own.from() == stored.from();
    try (EdgeCursor cursor =
        edges.openAfterOne(automaton, new EdgeRange(own.from(), stored.to()), stored.from())) {
      while ((left > 0 || edges.isInsideTarget() || edges.isInsidePair()) && cursor.next(batch)) {
        if (cut && left == own.size()) {
          edges.skipTarget(batch.dsts()[0]);
        }
        int counted = (int) Math.min(left, batch.size());
        for (int from = 0; from < counted; ) {
          int to = Math.min(counted, batch.endOfLabel(from));
          edges.count(from, to, true);
          from = to;
        }
        edges.pass(counted, batch.size());
        left -= counted;
      }
    }
    if (stored.to() == automaton.sizes().m()) {
      edges.endTarget();
    }
  }
}
