package org.wdfagen.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongConsumer;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.SeededAutomaton;

/**
 * Writes one file with every core: batches are drawn and encoded side by side, and go out in order.
 */
@Internal
public final class OrderedWriter {
  private static final int BATCH = 1 << 16;

  /** Handing a smaller batch to another thread costs more than encoding it. */
  private static final int MIN_SHARED_BATCH = 1 << 10;

  private record Slot(EdgeBatch batch, Bytes encoded) {}

  private final Layout layout;
  private final OutputStream out;
  private final LongConsumer progress;
  private final int threads;
  private final Deque<CompletableFuture<Slot>> inFlight = new ArrayDeque<>();
  private long written;

  /**
   * Prepares a file for one automaton, or for many of one family if {@code numbered}.
   *
   * @param seed chooses the final states
   * @param progress is told the size of each batch written
   */
  public OrderedWriter(
      FileStyle style,
      Family family,
      boolean numbered,
      long seed,
      OutputStream out,
      LongConsumer progress) {
    layout = style.layout(family, numbered, seed);
    this.out = out;
    this.progress = progress;
    threads = Runtime.getRuntime().availableProcessors();
  }

  /** Writes a range of an automaton. A seeded one is also drawn in parallel. */
  public void write(EdgeSource source, EdgeRange range) throws IOException {
    if (!(source instanceof SeededAutomaton)) {
      write(source.edges(range), range.size());
      return;
    }
    run(
        range.size(),
        (batch, done) -> {
          long from = range.from() + done;
          EdgeRange part = new EdgeRange(from, Math.min(range.to(), from + batch.capacity()));
          return new Claimed(part.size(), () -> source.edges(part).next(batch));
        });
  }

  /** Writes a stream of a known number of edges. */
  public void write(EdgeCursor edges, long count) throws IOException {
    try (edges) {
      run(count, (batch, done) -> new Claimed(edges.next(batch) ? batch.size() : 0, () -> {}));
    }
  }

  /** A number of edges, and the work that is left to put them into the batch. */
  private record Claimed(long edges, Runnable fill) {}

  private interface Feed {
    Claimed claim(EdgeBatch batch, long done);
  }

  private void run(long count, Feed feed) throws IOException {
    layout.begin(out);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (long claimed = 0; claimed < count; ) {
        Slot slot =
            inFlight.size() < Math.min(2 * threads + 1, threads + 8)
                ? new Slot(new EdgeBatch((int) Math.min(count, BATCH)), new Bytes())
                : emitOldest();
        Claimed next = feed.claim(slot.batch, claimed);
        if (next.edges == 0) {
          break;
        }
        claimed += next.edges;
        inFlight.add(
            CompletableFuture.supplyAsync(
                () -> encode(slot, next.fill),
                next.edges < MIN_SHARED_BATCH ? Runnable::run : pool));
      }
      while (!inFlight.isEmpty()) {
        emitOldest();
      }
    } finally {
      pool.shutdownNow();
    }
    if (written != count) {
      throw new IOException("the input has " + written + " edges, not " + count + ": run verify");
    }
    layout.end(out);
  }

  private Slot encode(Slot slot, Runnable fill) {
    fill.run();
    slot.encoded.clear();
    layout.encode(slot.batch, slot.encoded);
    return slot;
  }

  private Slot emitOldest() throws IOException {
    Slot slot = inFlight.remove().join();
    layout.emit(slot.batch, slot.encoded, out);
    written += slot.batch.size();
    progress.accept(slot.batch.size());
    return slot;
  }
}
