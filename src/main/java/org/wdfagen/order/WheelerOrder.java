package org.wdfagen.order;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.OrderCheck;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.EdgeArrays;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Monitor;

/**
 * Whether a graph has a Wheeler order: one in which the states with no in-edge come first, a
 * smaller label enters an earlier state, and edges of one label do not cross.
 *
 * <pre>{@code
 * WheelerOrder result = WheelerOrder.find(3, List.of(new Edge(0, 1, 1), new Edge(0, 0, 2)), Duration.ofSeconds(60));
 * result.states(); // 0, 2, 1
 * }</pre>
 */
public final class WheelerOrder {
  /** The three outcomes. None is ever a guess. */
  public enum Verdict {
    WHEELER,
    NOT_WHEELER,
    UNDECIDED
  }

  /** In a smaller graph no step takes long, and a thread would cost more than the search. */
  private static final int MIN_WATCHED_SIZE = 1 << 12;

  private final Verdict verdict;
  private final int[] states;
  private final String reason;
  private final List<Edge> witness;

  private WheelerOrder(Verdict verdict, int[] states, String reason, List<Edge> witness) {
    this.verdict = verdict;
    this.states = states;
    this.reason = reason;
    this.witness = witness;
  }

  static WheelerOrder found(int[] states) {
    return new WheelerOrder(Verdict.WHEELER, states, "", List.of());
  }

  static WheelerOrder refuted(String reason, List<Edge> witness) {
    return new WheelerOrder(Verdict.NOT_WHEELER, new int[0], reason, witness);
  }

  static WheelerOrder undecided(String known) {
    return new WheelerOrder(Verdict.UNDECIDED, new int[0], known, List.of());
  }

  /**
   * Searches for an order of the states {@code 0..n-1}. The graph may be deterministic or not,
   * connected or not, and have any number of sources.
   *
   * @throws UsageException if an edge has a state outside that range, or a negative label
   */
  public static WheelerOrder find(int n, List<Edge> edges, Duration limit) {
    return find(arrays(n, edges), limit, Naming.NUMBERS, Monitor.SILENT);
  }

  /**
   * As {@link #find(int, List, Duration)}, with names for the reason. An order is checked before it
   * is given.
   */
  @Internal
  public static WheelerOrder find(EdgeArrays graph, Duration limit, Naming names, Monitor monitor) {
    Deadline deadline = new Deadline(limit);
    Sorter sorter = new Sorter(graph, deadline, names, monitor);
    return graph.n() + (long) graph.m() < MIN_WATCHED_SIZE
        ? deadline.run(sorter::run)
        : deadline.runWatched(sorter::run);
  }

  /**
   * What is wrong with an order that lists the states by rank, or nothing if it is a Wheeler order.
   */
  public static Optional<String> check(int n, List<Edge> edges, int... order) {
    return OrderCheck.of(arrays(n, edges), order, Naming.NUMBERS).map(OrderCheck.Fault::text);
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The states by rank, if the graph is Wheeler. The array is not copied. */
  public int[] states() {
    return states;
  }

  /** Why the graph is not Wheeler, or what is known if that is undecided. */
  public String reason() {
    return reason;
  }

  /** The two edges that the reason names, if it names any. */
  public List<Edge> witness() {
    return witness;
  }

  static EdgeArrays arrays(int n, List<Edge> edges) {
    Iterator<Edge> rest = edges.iterator();
    return new EdgeArrays(
        batch -> {
          batch.reset(0);
          while (rest.hasNext() && batch.size() < batch.capacity()) {
            Edge edge = rest.next();
            batch.add(edge.src(), edge.label(), edge.dst());
          }
          return batch.size() > 0;
        },
        edges.size(),
        () -> n);
  }
}
