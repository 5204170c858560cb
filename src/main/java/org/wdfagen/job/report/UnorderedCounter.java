package org.wdfagen.job.report;

import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.bits.Span;

/** Gathers the statistics of any graphs on one thread, for a window of states at a time. */
public final class UnorderedCounter {
  /** The heap that each state of a window takes. */
  public static final int BYTES_PER_STATE = SourceCounter.BYTES_PER_STATE + Integer.BYTES;

  private final EdgeStatistics totals;
  private final EdgeCounter edges;
  private final SourceCounter sources = new SourceCounter();
  private int[] in = new int[0];

  /** A counter that adds to some totals, and reports the numbers of edges that it has counted. */
  public UnorderedCounter(EdgeStatistics totals, LongConsumer progress) {
    this.totals = totals;
    edges = new EdgeCounter(totals, progress);
  }

  /** Counts a graph, and reads it once for each window. */
  public void addGraph(Edges graph, int window) {
    for (long from = 0; from < graph.sizes().n(); from += window) {
      addWindow(graph.edges(), new Span(from, Math.min(graph.sizes().n(), from + window)));
    }
  }

  /**
   * Counts a window. The sorted stream has every edge that enters it, or leaves it or the state
   * before it.
   */
  public void addWindow(EdgeCursor stream, Span window) {
    sources.begin(window);
    edges.restart();
    in = in.length < window.size() ? new int[(int) window.size()] : in;
    stream.drain(
        edges.batch,
        read -> {
          edges.addBySource(sources, false);
          long[] dst = read.dsts();
          for (int i = 0; i < read.size(); i++) {
            if (dst[i] >= window.from() && dst[i] < window.to()) {
              in[(int) (dst[i] - window.from())]++;
            }
          }
        });
    for (int i = 0; i < window.size(); i++) {
      totals.inDegrees.add(in[i], 1);
      in[i] = 0;
    }
    sources.end(totals);
  }
}
