package org.wdfagen.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;

/** Edges sorted by (automaton, label, src) in bounded memory, readable any number of times. */
@Internal
public final class SortedEdges implements AutoCloseable {
  private static final int RUN_ROWS = 1 << 20;

  private final Spool spool = new Spool();
  private final List<Long> marks = new ArrayList<>(List.of(0L));

  /** Reads and sorts a stream whose numbers are not negative. */
  public SortedEdges(EdgeCursor unsorted) {
    this(unsorted, RUN_ROWS);
  }

  SortedEdges(EdgeCursor unsorted, int runRows) {
    SortRun run = new SortRun();
    unsorted.drain(
        new EdgeBatch(Math.min(runRows, 1024)),
        batch -> {
          run.add(batch);
          if (run.size() >= runRows) {
            spill(run);
          }
        });
    spill(run);
    marks.add(spool.mark());
  }

  /** Sorts a stream that is read once. */
  public static EdgeCursor once(EdgeCursor unsorted) {
    SortedEdges sorted = new SortedEdges(unsorted);
    return sorted.merge(sorted::close);
  }

  /** Streams the edges in order. */
  public EdgeCursor edges() {
    return merge(() -> {});
  }

  @Override
  public void close() {
    spool.close();
  }

  private void spill(SortRun run) {
    // A run that carries on from the one before joins it, so sorted input needs no merging.
    if (!run.sort()) {
      marks.add(spool.mark());
    }
    run.moveTo(spool);
  }

  private EdgeCursor merge(Runnable onClose) {
    PriorityQueue<Spool.Rows> heads = new PriorityQueue<>(SortedEdges::compare);
    for (int i = 1; i < marks.size(); i++) {
      Spool.Rows rows = spool.rows(marks.get(i - 1), marks.get(i));
      if (rows.next()) {
        heads.add(rows);
      }
    }
    return new EdgeCursor() {
      @Override
      public boolean next(EdgeBatch batch) {
        batch.reset(0);
        while (!heads.isEmpty() && batch.size() < batch.capacity()) {
          Spool.Rows least = heads.element();
          if (batch.size() > 0 && least.automaton != batch.automaton()) {
            break;
          }
          heads.remove();
          batch.setAutomaton(least.automaton);
          batch.add(least.src, (int) least.label, least.dst);
          if (least.next()) {
            heads.add(least);
          }
        }
        return batch.size() > 0;
      }

      @Override
      public void close() {
        onClose.run();
      }
    };
  }

  private static int compare(Spool.Rows a, Spool.Rows b) {
    if (a.automaton != b.automaton) {
      return Long.compare(a.automaton, b.automaton);
    }
    return a.label != b.label ? Long.compare(a.label, b.label) : Long.compare(a.src, b.src);
  }
}
