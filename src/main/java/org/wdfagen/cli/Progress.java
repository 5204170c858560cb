package org.wdfagen.cli;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/** Shows how far a run is: as a bar on a terminal, and as an occasional line elsewhere. */
final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final long BAR_MILLIS = 250;
  private static final long LINE_MILLIS = 10_000;

  private final Console console;
  private final LongSupplier done;
  private final Timer timer = new Timer("progress", true);
  private final long created = System.nanoTime();

  /** Java can tell only of standard output, so submit.sh says whether stderr is a terminal. */
  private final boolean terminal = System.getenv("WDFAGEN_TERMINAL") != null;

  private long total;
  private long lastIdle = created;
  private boolean closed;

  Progress(Console console, LongSupplier done) {
    this.console = console;
    this.done = done;
  }

  /** Starts to show progress towards this many edges. */
  synchronized void start(long edges) {
    total = edges;
    long period = terminal ? BAR_MILLIS : LINE_MILLIS;
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            show();
          }
        };
    timer.schedule(tick, terminal ? 2 * period : period, period);
  }

  /** The time so far, and the rate that it makes for the whole run. */
  synchronized String timing() {
    double seconds = (double) (System.nanoTime() - created) / 1e9;
    return Units.duration(seconds) + " (" + Units.rate((double) total / seconds) + ")";
  }

  /** A line on how far the work is, after it has run for some time. */
  static String describe(long done, long total, double seconds, boolean bar) {
    double share = Math.min(1, (double) done / (double) Math.max(1, total));
    int filled = (int) (share * BAR_WIDTH);
    String text = bar ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : "";
    text += Units.fixed(100 * share, 0) + "%";
    return done == 0
        ? text + ", starting"
        : text
            + ", "
            + Units.rate((double) done / seconds)
            + ", ETA "
            + Units.duration(seconds * (1 - share) / share);
  }

  private synchronized void show() {
    long now = System.nanoTime();
    long edges = done.getAsLong();
    if (closed) {
      return;
    }
    // Spark's start is left out of the rate, but for the second that a first report takes.
    lastIdle = edges == 0 ? Math.max(created, now - 1_000_000_000) : lastIdle;
    String text = describe(edges, total, (double) (now - lastIdle) / 1e9, terminal);
    if (terminal) {
      console.status(text);
    } else {
      console.say(text);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    console.status("");
  }
}
