package org.wdfagen.analysis.reach;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.StateInterval;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.util.io.Heap;

/**
 * Finds the states that the source reaches, in memory that follows n and not m.
 *
 * <p>A DFA with few labels, or a sparse NFA with few, goes to {@link Frontier}. Otherwise passes
 * over the edges spread the reached set, which grows fast in a dense automaton. Once the edges into
 * unreached states are few enough to hold, a breadth-first search over them finishes.
 */
public final class Reachability {
  private static final int HELD_EDGES_PER_STATE = 4;

  /** About how many edges either search takes in the time of one transition. */
  private static final long FRONTIER_EDGES_PER_TRANSITION = 40_000;

  private static final long EDGES_PER_TRANSITION = 1_000;
  private final Edges graph;
  private final EdgeBatch batch;
  private final RankedBits reached;
  private long open;
  private boolean grew;

  private Reachability(Edges graph) {
    this.graph = graph;
    batch = EdgeBatch.sizedFor(graph.sizes().m());
    reached = new RankedBits(graph.sizes().n());
  }

  /** The heap that a search takes. */
  public static long bytes(Sizes sizes, boolean deterministic) {
    return Math.min(bytes(sizes), deterministic ? Frontier.bytes(sizes) : Long.MAX_VALUE);
  }

  /**
   * Whether a short search through single transitions shows that the source's descendants die out.
   * Most sparse automata that are not connected fail so, and need no pass.
   */
  private static boolean diesOut(WheelerNfa automaton, boolean deterministic) {
    Sizes sizes = automaton.sizes();
    long cost =
        deterministic && Frontier.bytes(sizes) <= bytes(sizes)
            ? FRONTIER_EDGES_PER_TRANSITION
            : EDGES_PER_TRANSITION;
    // Once this many states wait, their lines are all but sure to survive.
    double safe = 4.0 * (double) sizes.n() / (double) (sizes.m() - sizes.n() + 2);
    Set<Long> seen = new HashSet<>(Set.of(0L));
    Deque<Long> waiting = new ArrayDeque<>(seen);
    for (long budget = sizes.m() / cost / sizes.sigma();
        budget > 0 && !waiting.isEmpty() && waiting.size() <= safe;
        budget--) {
      long state = waiting.remove();
      for (int label = 0; label < sizes.sigma(); label++) {
        StateInterval targets = automaton.transitions(state, label);
        LongStream.range(targets.from(), targets.to())
            .limit(sizes.m() / cost)
            .filter(seen::add)
            .forEach(waiting::add);
      }
    }
    return waiting.isEmpty() && seen.size() < Math.min(sizes.n(), sizes.m() / cost);
  }

  /** A search whose answer is no longer wanted ends early. */
  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the search was stopped");
    }
  }

  private static long bytes(Sizes sizes) {
    return 2 * RankedBits.bytes(sizes.n())
        + 8 * Math.min(sizes.n(), Heap.MAX_ARRAY)
        + 4 * heldEdges(sizes);
  }

  /** Refuses a search that would take this many bytes, if they do not fit in the heap. */
  public static void checkFits(Sizes sizes, long bytes) {
    refuseIf(
        sizes.n() > RankedBits.MAX_LENGTH,
        "connectivity needs n < 2^36 (" + sizes + "): use a smaller n at the same density");
    Heap.require(bytes, "connectivity for " + sizes);
  }

  /** The states that state 0 reaches, counted. */
  public static RankedBits of(Edges graph) {
    return frontier(graph)
        .or(() -> frontierOfNfa(graph))
        .map(Frontier::search)
        .orElseGet(() -> byPasses(graph));
  }

  /** The same for a graph whose states may not be in Wheeler order. */
  public static RankedBits of(Edges graph, boolean ordered) {
    return ordered ? of(graph) : byPasses(graph);
  }

  /** Whether the source reaches every state. Two quick tests refute most automata that fail. */
  public static boolean reachesAll(WheelerNfa automaton, boolean deterministic) {
    if (diesOut(automaton, deterministic)) {
      return false;
    }
    Optional<Frontier> frontier = deterministic ? frontier(automaton) : frontierOfNfa(automaton);
    return frontier.filter(search -> deterministic && search.hasClosedCycle()).isEmpty()
        && frontier.map(Frontier::search).orElseGet(() -> byPasses(automaton)).ones()
            == automaton.sizes().n();
  }

  private static Optional<Frontier> frontier(Edges graph) {
    Sizes sizes = graph.sizes();
    checkFits(sizes, bytes(sizes, true));
    return Frontier.bytes(sizes) <= bytes(sizes) ? Frontier.of(graph, true) : Optional.empty();
  }

  private static Optional<Frontier> frontierOfNfa(Edges graph) {
    Sizes sizes = graph.sizes();
    checkFits(sizes, bytes(sizes));
    return Frontier.bytesForNfa(sizes) <= bytes(sizes)
        ? Frontier.of(graph, false)
        : Optional.empty();
  }

  private static RankedBits byPasses(Edges graph) {
    checkFits(graph.sizes(), bytes(graph.sizes()));
    Reachability search = new Reachability(graph);
    search.reached.set(0);
    do {
      search.spread();
    } while (search.grew
        && (search.open > heldEdges(graph.sizes()) || search.unreached() > Heap.MAX_ARRAY));
    if (search.grew && search.open > 0) {
      search.finish();
    }
    return search.reached.counted();
  }

  private static long heldEdges(Sizes sizes) {
    return Math.min(
        sizes.m(),
        Math.min(Heap.MAX_ARRAY / HELD_EDGES_PER_STATE, sizes.n()) * HELD_EDGES_PER_STATE);
  }

  private long unreached() {
    return graph.sizes().n() - reached.counted().ones();
  }

  /** One pass, which also counts the edges that may still matter. */
  private void spread() {
    open = 0;
    grew = false;
    graph.edges().drain(batch, this::spread);
  }

  private void spread(EdgeBatch edges) {
    stopIfInterrupted();
    long[] src = edges.srcs();
    long[] dst = edges.dsts();
    for (int i = 0; i < edges.size(); i++) {
      if (reached.get(dst[i])) {
        continue;
      }
      if (reached.get(src[i])) {
        reached.set(dst[i]);
        grew = true;
      } else {
        open++;
      }
    }
  }

  /** Searches among the unreached states, numbered from 0. One more stands for all reached ones. */
  private void finish() {
    int root = (int) unreached();
    Adjacency targets =
        new Adjacency(
            root + 1,
            pairs ->
                graph
                    .edges()
                    .forEach(
                        (src, label, dst) -> {
                          if (!reached.get(dst)) {
                            pairs.add(
                                reached.get(src) ? root : (int) (src - reached.rank(src)),
                                (int) (dst - reached.rank(dst)));
                          }
                        }));
    RankedBits found = new RankedBits(root);
    int[] queue = new int[root + 1];
    queue[0] = root;
    int size = 1;
    for (int next = 0; next < size; next++) {
      for (int e = targets.from(queue[next]); e < targets.to(queue[next]); e++) {
        if (!found.get(targets.at(e))) {
          found.set(targets.at(e));
          queue[size++] = targets.at(e);
        }
      }
    }
    int number = 0;
    for (long state = 0; number < root; state++) {
      if (!reached.get(state) && found.get(number++)) {
        reached.set(state);
      }
    }
  }
}
