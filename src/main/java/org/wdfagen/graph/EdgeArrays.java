package org.wdfagen.graph;

import java.util.function.IntSupplier;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.UsageException;

/** The edges of a graph with states {@code 0..n-1}, in memory and in any order. */
public final class EdgeArrays {
  private final int[] srcs;
  private final int[] labels;
  private final int[] dsts;
  private final int n;

  /** Reads m edges, and then asks for n. Their states must be below it, and no label negative. */
  public EdgeArrays(EdgeCursor edges, int m, IntSupplier states) {
    srcs = new int[m];
    labels = new int[m];
    dsts = new int[m];
    int[] at = {0};
    edges.forEach(
        (src, label, dst) -> {
          int e = at[0]++;
          srcs[e] = Math.toIntExact(src);
          labels[e] = label;
          dsts[e] = Math.toIntExact(dst);
        });
    n = states.getAsInt();
    for (int e = 0; e < m; e++) {
      if (Math.min(labels[e], Math.min(srcs[e], dsts[e])) < 0 || Math.max(srcs[e], dsts[e]) >= n) {
        throw new UsageException(
            "the edge "
                + edge(e)
                + " does not fit: use states 0 to "
                + (n - 1)
                + ", and labels from 0");
      }
    }
  }

  public int n() {
    return n;
  }

  public int m() {
    return srcs.length;
  }

  public int src(int edge) {
    return srcs[edge];
  }

  public int label(int edge) {
    return labels[edge];
  }

  public int dst(int edge) {
    return dsts[edge];
  }

  /** The edge with an index. */
  public Edge edge(int edge) {
    return new Edge(srcs[edge], labels[edge], dsts[edge]);
  }
}
