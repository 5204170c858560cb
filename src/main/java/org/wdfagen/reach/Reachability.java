package org.wdfagen.reach;

import static org.wdfagen.automaton.UsageException.refuseIf;

import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.Adjacency;
import org.wdfagen.io.Heap;

/**
 * Finds the states that the source reaches, in memory that follows n and not m.
 *
 * <p>Passes over the edges spread the reached set, which grows fast in a dense automaton. Once the
 * edges into unreached states are few enough to hold, a breadth-first search over them finishes.
 */
@Internal
public final class Reachability {
  private static final int HELD_EDGES_PER_STATE = 4;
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
  public static long bytes(Sizes sizes) {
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
