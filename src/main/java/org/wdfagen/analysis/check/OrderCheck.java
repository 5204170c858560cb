package org.wdfagen.analysis.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;

/**
 * Checks that an order of any graph's states is a Wheeler order, as Gagie, Manzini and Sirén (2017)
 * define it: states with no in-edge come first, and rules 4 and 5 hold.
 */
public final class OrderCheck {
  /** What an order gets wrong, and the edges that show it. */
  public record Fault(String text, List<Edge> edges) {}

  private static final int EDGES_AT_ONCE = 1 << 8;
  private final EdgeArrays graph;
  private final Naming names;
  private final int[] ranks;

  /**
   * For each rank, its in-edges from the least and the greatest source: that rank, then the edge.
   */
  private final long[] extremes;

  private final int[] labels;

  private OrderCheck(EdgeArrays graph, Naming names) {
    this.graph = graph;
    this.names = names;
    ranks = new int[graph.n()];
    labels = new int[graph.n()];
    extremes = new long[Math.multiplyExact(2, graph.n())];
    Arrays.fill(ranks, -1);
    Arrays.fill(extremes, -1);
  }

  /** The first fault of an order, which lists the states by rank. It takes linear time. */
  public static Optional<Fault> of(EdgeArrays graph, int[] order, Naming names) {
    OrderCheck check = new OrderCheck(graph, names);
    return check.rank(order).or(check::gather).or(() -> check.scan(order));
  }

  private Optional<Fault> rank(int[] order) {
    for (int rank = 0; rank < order.length; rank++) {
      if (order[rank] < 0 || order[rank] >= ranks.length) {
        return fault("there is no state " + order[rank]);
      }
      if (ranks[order[rank]] >= 0) {
        return fault("state " + names.state().apply(order[rank]) + " is listed twice");
      }
      ranks[order[rank]] = rank;
    }
    return order.length == ranks.length
        ? Optional.empty()
        : fault(
            "state "
                + names
                    .state()
                    .apply(
                        IntStream.range(0, ranks.length)
                            .filter(state -> ranks[state] < 0)
                            .findFirst()
                            .orElseThrow())
                + " is not listed");
  }

  private Optional<Fault> gather() {
    int[] sources = new int[EDGES_AT_ONCE];
    int[] targets = new int[EDGES_AT_ONCE];
    for (int e = 0; e < graph.m(); e++) {
      // Ranks are looked up in bulk, so that the cache misses overlap.
      for (int i = 0; e % EDGES_AT_ONCE == 0 && i < Math.min(EDGES_AT_ONCE, graph.m() - e); i++) {
        sources[i] = ranks[graph.src(e + i)];
        targets[i] = ranks[graph.dst(e + i)];
      }
      int target = targets[e % EDGES_AT_ONCE];
      long entry = (long) sources[e % EDGES_AT_ONCE] << Integer.SIZE | e;
      long least = extremes[2 * target];
      if (least >= 0 && labels[target] != graph.label(e)) {
        return fault("two labels enter one state, so no order is right", (int) least, e);
      }
      labels[target] = graph.label(e);
      extremes[2 * target] = least < 0 ? entry : Math.min(least, entry);
      extremes[2 * target + 1] = Math.max(extremes[2 * target + 1], entry);
    }
    return Optional.empty();
  }

  /** Each rule comes down to neighbouring ranks. */
  private Optional<Fault> scan(int[] order) {
    for (int rank = 1; rank < order.length; rank++) {
      long before = extremes[2 * rank - 1];
      long after = extremes[2 * rank];
      if (before < 0) {
        continue;
      }
      if (after < 0) {
        return fault(
            "state "
                + names.state().apply(order[rank])
                + " has no in-edge, and must come before every state that has one",
            (int) before);
      }
      if (labels[rank - 1] > labels[rank]) {
        return fault(
            "the smaller label enters the later state (rule 4)", (int) after, (int) before);
      }
      if (labels[rank - 1] == labels[rank] && before >> Integer.SIZE > after >> Integer.SIZE) {
        return fault(
            "the earlier source enters the later state, by one label (rule 5)",
            (int) after,
            (int) before);
      }
    }
    return Optional.empty();
  }

  private Optional<Fault> fault(String text, int... indexes) {
    List<Edge> edges = Arrays.stream(indexes).mapToObj(graph::edge).toList();
    return Optional.of(
        new Fault(
            text
                + (edges.isEmpty()
                    ? ""
                    : edges.stream()
                        .map(names::edge)
                        .collect(Collectors.joining(" and ", ": (src,label,dst) = ", ""))),
            edges));
  }
}
