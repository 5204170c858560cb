package org.wdfagen.util;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Span;

/** Runs numbered tasks in parallel, and returns their results in the order of their numbers. */
public final class OrderedTasks<T> implements AutoCloseable {
  /** Creates the tasks. Only the thread that calls {@link #next} calls it. */
  @FunctionalInterface
  public interface Factory<T> {
    /** The task with this number, or null if there are no more. */
    @Nullable Supplier<T> task(long index);
  }

  /** A result that was too cheap to hand to another thread. */
  public record Finished<T>(T get) implements Supplier<T> {}

  private final Factory<T> factory;
  private final int window;
  private final @Nullable ThreadPoolExecutor pool;
  private final Deque<CompletableFuture<T>> started = new ArrayDeque<>();
  private long created;
  private boolean exhausted;

  /**
   * Starts nothing yet. Task {@code i + window} is created only once the caller has asked for the
   * result after task i, so the two may share buffers. With one thread, the caller runs each task.
   */
  public OrderedTasks(int threads, int window, Factory<T> factory) {
    this.factory = factory;
    this.window = threads == 1 ? 1 : window;
    pool =
        threads == 1
            ? null
            : new ThreadPoolExecutor(
                threads, threads, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
    if (pool != null) {
      // An abandoned stream then leaves no thread behind.
      pool.allowCoreThreadTimeOut(true);
    }
  }

  /** The thread count for work that has the machine to itself. */
  public static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** The next result, or null after the last. */
  public @Nullable T next() {
    while (!exhausted && started.size() < window) {
      Supplier<T> task = factory.task(created++);
      if (task == null) {
        exhausted = true;
      } else {
        started.add(
            pool == null || task instanceof Finished<T>
                ? CompletableFuture.completedFuture(task.get())
                : CompletableFuture.supplyAsync(task, pool));
      }
    }
    return started.isEmpty() ? null : started.remove().join();
  }

  /** Cancels the tasks whose results were not taken. */
  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }

  /**
   * Computes a result for each batch of some numbers in parallel, and passes the results on in
   * order.
   */
  public static <T> void inBatches(
      Span numbers, long size, int threads, Function<Span, T> compute, IOBiConsumer<Span, T> sink)
      throws IOException {
    long count = (numbers.size() + size - 1) / size;
    LongFunction<Span> batch =
        i ->
            new Span(
                numbers.from() + i * size, Math.min(numbers.to(), numbers.from() + (i + 1) * size));
    try (OrderedTasks<T> results =
        new OrderedTasks<>(
            threads, threads + 1, i -> i == count ? null : () -> compute.apply(batch.apply(i)))) {
      for (long i = 0; i < count; i++) {
        sink.accept(batch.apply(i), requireNonNull(results.next()));
      }
    }
  }
}
