package org.wdfagen.order;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The time that a search may take, and the answer to give when that ends. */
final class Deadline {
  /** How long a search may overrun before its caller stops waiting for it. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration LONGEST_WAIT = Duration.ofDays(100_000);
  private static final int TICKS_BETWEEN_CHECKS = 1 << 10;

  /** Ends a search whose time is over. */
  static final class Expired extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final LongSupplier nanos;
  private final long start;
  private final Duration limit;
  private volatile Supplier<WheelerOrder> known =
      () ->
          WheelerOrder.undecided(
              "the time limit was reached before the states were sorted by their paths: raise"
                  + " --time-limit");
  private int ticks;

  Deadline(Duration limit) {
    this(limit, System::nanoTime);
  }

  Deadline(Duration limit, LongSupplier nanos) {
    this.limit = limit;
    this.nanos = nanos;
    start = nanos.getAsLong();
  }

  /** Sets the answer for the case that the time ends from now on. Another thread may compute it. */
  void ifExpired(Supplier<WheelerOrder> answer) {
    known = answer;
  }

  /** Ends the search if the time is over. */
  void check() {
    if (left().compareTo(Duration.ZERO) <= 0) {
      throw new Expired();
    }
  }

  /** The same for a short step: it reads the clock only now and then. */
  void tick() {
    if (++ticks % TICKS_BETWEEN_CHECKS == 0) {
      check();
    }
  }

  /** Runs a search on this thread, until it ends or finds its time over. */
  WheelerOrder run(Supplier<WheelerOrder> search) {
    try {
      return search.get();
    } catch (Expired e) {
      return known.get();
    }
  }

  /**
   * Runs a search on another thread, since a step such as sorting a large array cannot read the
   * clock. A search that is abandoned ends at its next check.
   */
  WheelerOrder runWatched(Supplier<WheelerOrder> search) {
    FutureTask<WheelerOrder> task = new FutureTask<>(() -> run(search));
    Thread thread = new Thread(task, "wheeler-order");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(
          TimeUnit.MILLISECONDS.convert(
              left().compareTo(LONGEST_WAIT) < 0 ? left().plus(GRACE) : LONGEST_WAIT),
          TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return known.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return known.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    }
  }

  private Duration left() {
    return limit.minusNanos(nanos.getAsLong() - start);
  }
}
