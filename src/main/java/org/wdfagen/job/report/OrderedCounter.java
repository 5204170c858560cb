package org.wdfagen.job.report;

import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.bits.Span;

/**
 * Gathers the statistics of automata in Wheeler order on one thread, for a window of states at a
 * time, so that its memory does not grow with n. An edge is counted in the window of its source.
 */
public final class OrderedCounter {
  /** The states of a window whose edges can be found by a search. */
  public static final int WINDOW = 1 << 22;

  /** Finding a label's edges in a window costs about as much as reading this many. */
  private static final long EDGES_PER_SEEK = 1 << 15;

  private final EdgeStatistics totals;
  private final EdgeCounter edges;
  private final SourceCounter sources = new SourceCounter();

  /** A counter that adds to some totals, and reports the numbers of edges that it has counted. */
  public OrderedCounter(EdgeStatistics totals, LongConsumer progress) {
    this.totals = totals;
    edges = new EdgeCounter(totals, progress);
  }

  /** Counts some states, in windows of a given size. */
  public void addStates(WheelerNfa automaton, Span all, int window) {
    Sizes sizes = automaton.sizes();
    for (long from = all.from(); from < all.to(); from += window) {
      Span states = new Span(from, Math.min(all.to(), from + window));
      sources.begin(states);
      boolean seeks =
          (double) sizes.m() * (1 - (double) states.size() / (double) sizes.n())
              > (double) (sizes.sigma() * EDGES_PER_SEEK);
      for (int label = 0; label < (seeks ? sizes.sigma() : 1); label++) {
        EdgeRange range =
            seeks
                ? new EdgeRange(
                    automaton.edgesBefore(label, from), automaton.edgesBefore(label, sizes.n()))
                : sizes.allEdges();
        try (EdgeCursor cursor = edges.openAfterOne(automaton, range, 0)) {
          while (cursor.next(edges.batch)) {
            edges.addBySource(sources, true);
            if (seeks && edges.lastSource() >= states.to() && !edges.isInsideTarget()) {
              break;
            }
          }
        }
        edges.endTarget();
      }
      endWindow();
    }
  }

  /**
   * Counts a window, if the edges that enter any one state all leave the same window. The stream
   * has the window's edges of each label, after the label's last earlier edge.
   */
  public void addClosedWindow(EdgeCursor stream, Span window) {
    sources.begin(window);
    edges.restart();
    stream.drain(edges.batch, read -> edges.addBySource(sources, true));
    edges.endTarget();
    endWindow();
  }

  private void endWindow() {
    totals.inDegrees.add(0, sources.window().from() == 0 ? 1 : 0);
    sources.end(totals);
  }
}
