package org.wdfagen.storage.format.encode;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.graph.EdgeSplitter;
import org.wdfagen.graph.Graph;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;

/**
 * Writes one file with every core: batches are drawn and encoded side by side, and go out in order.
 */
public final class OrderedWriter {
  /** Handing a smaller batch to another thread costs more than encoding it. */
  private static final int MIN_SHARED_BATCH = 1 << 10;

  /** This many edges, and their bytes, stay in one core's cache. */
  private static final int CACHED_BATCH = 1 << 13;

  private record Slot(EdgeBatch batch, ByteBuilder buffer) {}

  private record Encoded(Slot slot, StreamWriter contents) {}

  /** The size of a claimed batch, and the remaining work that fills it. */
  private record Claimed(long edges, Runnable fill) {}

  private interface Feed {
    Claimed claim(EdgeBatch batch, long done);
  }

  private final BatchEncoder layout;
  private final OutputStream out;
  private final Monitor monitor;
  private long claimed;
  private long written;

  private OrderedWriter(BatchEncoder layout, OutputStream out, Monitor monitor) {
    this.layout = layout;
    this.out = out;
    this.monitor = monitor;
  }

  /**
   * Writes the wanted edges of a graph. If they support random access, they are also drawn in
   * parallel.
   */
  public static void write(BatchEncoder layout, Graph graph, OutputStream out, Monitor monitor)
      throws IOException {
    OrderedWriter writer = new OrderedWriter(layout, out, monitor);
    EdgeRange range = graph.range();
    if (graph.edges().isSeekable()) {
      writer.run(
          range.size(),
          true,
          (batch, done) -> {
            long from = range.from() + done;
            EdgeRange part = new EdgeRange(from, Math.min(range.to(), from + batch.capacity()));
            return new Claimed(part.size(), () -> graph.edges().edges(part).next(batch));
          });
    } else {
      try (EdgeCursor edges = graph.edges().edges(range)) {
        writer.run(
            range.size(),
            !layout.isCheap(),
            feed(
                writer.layout.batchEdges().isPresent()
                    ? new EdgeSplitter(edges).take(range.size())
                    : edges));
      }
    }
    if (writer.written != range.size()) {
      throw new IOException(
          "the input has " + writer.written + " edges, not " + range.size() + ": run verify");
    }
  }

  /** Writes a stream of unknown length. */
  public static void write(BatchEncoder layout, EdgeCursor rows, OutputStream out, Monitor monitor)
      throws IOException {
    try (rows) {
      new OrderedWriter(layout, out, monitor).run(Long.MAX_VALUE, !layout.isCheap(), feed(rows));
    }
  }

  private static Feed feed(EdgeCursor edges) {
    return (batch, done) -> new Claimed(edges.next(batch) ? batch.size() : 0, () -> {});
  }

  private void run(long most, boolean parallel, Feed feed) throws IOException {
    int threads = parallel ? OrderedTasks.allCores() : 1;
    Slot[] slots = new Slot[parallel ? Math.min(2 * threads + 1, threads + 8) : 1];
    int capacity =
        (int)
            Math.min(
                most,
                layout.batchEdges().orElse(parallel ? EdgeBatch.DEFAULT_CAPACITY : CACHED_BATCH));
    OrderedTasks.Factory<Encoded> tasks =
        index -> {
          if (claimed == most) {
            return null;
          }
          int turn = (int) (index % slots.length);
          slots[turn] =
              index == turn ? new Slot(new EdgeBatch(capacity), new ByteBuilder()) : slots[turn];
          return claim(feed, slots[turn]);
        };
    try (OrderedTasks<Encoded> batches = new OrderedTasks<>(threads, slots.length, tasks)) {
      for (Encoded next = batches.next(); next != null; next = batches.next()) {
        next.contents.writeTo(out);
        written += next.slot.batch.size();
        monitor.advance(next.slot.batch.size());
      }
    }
  }

  private @Nullable Supplier<Encoded> claim(Feed feed, Slot slot) {
    Claimed next = feed.claim(slot.batch, claimed);
    claimed += next.edges;
    Supplier<Encoded> task = () -> encode(slot, next.fill);
    return next.edges == 0
        ? null
        : next.edges < MIN_SHARED_BATCH ? new OrderedTasks.Finished<>(task.get()) : task;
  }

  private Encoded encode(Slot slot, Runnable fill) {
    fill.run();
    slot.buffer.clear();
    return new Encoded(slot, layout.encode(slot.batch, slot.buffer));
  }
}
