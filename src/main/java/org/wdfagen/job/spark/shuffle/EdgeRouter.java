package org.wdfagen.job.spark.shuffle;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.graph.EdgeSpool;

/**
 * Groups a stream of edges into shuffle blocks for the reduce tasks that need them, in bounded
 * memory.
 */
public final class EdgeRouter {
  /** The rows that are held for all receivers together. */
  private static final int HELD_ROWS = 1 << 21;

  /** Chooses the reduce tasks that receive an edge. */
  @FunctionalInterface
  public interface Route extends Serializable {
    void send(long src, int label, long dst, EdgeRouter router);
  }

  private final EdgeCursor edges;
  private final Route route;
  private final EdgeBatch batch = new EdgeBatch(1 << 12);
  private final EdgeBatch[] held;
  private final Deque<ShuffleBlock> ready = new ArrayDeque<>();
  private boolean ended;

  EdgeRouter(EdgeCursor edges, int receivers, Route route) {
    this.edges = edges;
    this.route = route;
    held = new EdgeBatch[receivers];
    Arrays.setAll(held, i -> new EdgeBatch(Math.max(16, Math.min(1 << 12, HELD_ROWS / receivers))));
  }

  /** Adds an edge to a receiver's block. */
  public void add(int receiver, long src, int label, long dst) {
    held[receiver].add(src, label, dst);
    if (held[receiver].size() == held[receiver].capacity()) {
      pack(receiver);
    }
  }

  /** The next block, or null after the last. */
  @Nullable ShuffleBlock next() {
    while (ready.isEmpty() && !ended) {
      ended = !edges.next(batch);
      if (ended) {
        edges.close();
        IntStream.range(0, held.length).filter(i -> held[i].size() > 0).forEach(this::pack);
      } else {
        batch.forEach((src, label, dst) -> route.send(src, label, dst, this));
      }
    }
    return ready.poll();
  }

  private void pack(int receiver) {
    ready.add(new ShuffleBlock(receiver, EdgeSpool.encode(held[receiver])));
    held[receiver].reset(0);
  }
}
