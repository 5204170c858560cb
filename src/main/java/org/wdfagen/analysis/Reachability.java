package org.wdfagen.analysis;

import java.util.Arrays;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeConsumer;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;

/**
 * Finds the states that the source reaches, in memory that follows n and not m.
 *
 * <p>Passes over the edges spread the reached set, which grows fast in a dense automaton. Once the
 * edges into unreached states are few enough to hold, a breadth-first search over them finishes.
 */
final class Reachability {
  private static final int HELD_EDGES_PER_STATE = 4;
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private final EdgeSource source;
  private final EdgeBatch batch;
  private final StateSet reached;
  private final int[] offsets;
  private long open;
  private boolean grew;

  private Reachability(EdgeSource source) {
    this.source = source;
    batch = EdgeBatch.sizedFor(source.family().m());
    reached = new StateSet(source.family().n());
    offsets = new int[(int) source.family().n() + 1];
  }

  /** Refuses an automaton for which the search would not fit in the heap. */
  static void checkFits(Family family) {
    if (family.n() > MAX_ARRAY) {
      throw new UsageException(
          "connectivity needs n < 2^31 (" + family + "): use a smaller n at the same density");
    }
    long bytes = 9 * family.n() + 4 * heldEdges(family);
    // One large array must fit in the old generation, which is two thirds of some heaps.
    long heap = bytes * 3 / 2 + (32L << 20);
    if (heap > Runtime.getRuntime().maxMemory()) {
      throw new UsageException(
          "connectivity for %s needs a heap of %s MB, and this one has %s MB: give --driver-memory %sg before the command"
              .formatted(
                  family, heap >> 20, Runtime.getRuntime().maxMemory() >> 20, (heap >> 30) + 2));
    }
  }

  static StateSet of(EdgeSource source) {
    checkFits(source.family());
    Reachability search = new Reachability(source);
    search.reached.add(0);
    do {
      search.spread();
    } while (search.grew && search.open > heldEdges(source.family()));
    if (search.grew && search.open > 0) {
      search.finish();
    }
    return search.reached;
  }

  private static long heldEdges(Family family) {
    return Math.min(MAX_ARRAY, Math.min(family.m(), HELD_EDGES_PER_STATE * family.n()));
  }

  /** One pass, which also counts for each state its edges that may still matter. */
  private void spread() {
    Arrays.fill(offsets, 0);
    open = 0;
    grew = false;
    source.edges().drain(batch, this::spread);
  }

  private void spread(EdgeBatch edges) {
    long[] src = edges.srcs();
    long[] dst = edges.dsts();
    for (int i = 0; i < edges.size(); i++) {
      if (reached.contains(dst[i])) {
        continue;
      }
      if (reached.contains(src[i])) {
        reached.add(dst[i]);
        grew = true;
      } else {
        offsets[(int) src[i]]++;
        open++;
      }
    }
  }

  private void finish() {
    int n = offsets.length - 1;
    int[] ends = offsets;
    for (int state = 1; state <= n; state++) {
      ends[state] += ends[state - 1];
    }
    // Filled from each state's end. Edges that have stopped mattering leave zeros: the source.
    int[] targets = new int[(int) open];
    int[] free = ends.clone();
    EdgeConsumer hold =
        (src, label, dst) -> {
          if (!reached.contains(dst)) {
            targets[--free[(int) src]] = (int) dst;
          }
        };
    source.edges().drain(batch, edges -> edges.forEach(hold));
    int[] queue = free;
    int size = 0;
    for (int state = 1; state < n; state++) {
      if (reached.contains(state)) {
        queue[size++] = state;
      }
    }
    for (int next = 0; next < size; next++) {
      for (int e = ends[queue[next] - 1]; e < ends[queue[next]]; e++) {
        if (!reached.contains(targets[e])) {
          reached.add(targets[e]);
          queue[size++] = targets[e];
        }
      }
    }
  }
}
