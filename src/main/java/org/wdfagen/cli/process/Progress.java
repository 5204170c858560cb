package org.wdfagen.cli.process;

import java.io.IOException;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Shows how far a run is: as a bar on a terminal, and as an occasional line elsewhere. */
public final class Progress implements Monitor, AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final long BAR_MILLIS = 250;
  private static final long LINE_MILLIS = 10_000;

  private final Console console;
  private final AtomicLong advanced = new AtomicLong();
  private final Runnable whenAccepted;
  private final Timer timer = new Timer("progress", true);
  private final long created = System.nanoTime();

  /** Java can tell only of standard output, so submit.sh says whether stderr is a terminal. */
  private final boolean terminal = System.getenv("WDFAGEN_TERMINAL") != null;

  private volatile LongSupplier elsewhere = () -> 0;
  private volatile Supplier<String> doing = () -> "";
  private volatile String subject = "";
  private volatile long total;
  private long lastIdle = created;
  private boolean closed;

  public Progress(Console console) {
    this(console, true, () -> {});
  }

  /** Progress that is shown or not, with something to do once the run is accepted. */
  private Progress(Console console, boolean shown, Runnable whenAccepted) {
    this.console = console;
    this.whenAccepted = whenAccepted;
    long period = terminal ? BAR_MILLIS : LINE_MILLIS;
    TimerTask tick =
        new TimerTask() {
          @Override
          public void run() {
            try {
              show();
            } catch (OutOfMemoryError e) {
              // The work meets the same error, and reports it.
            }
          }
        };
    if (shown) {
      // This loads the locale's data now. A class that fails to load in a full heap stays unusable
      // for the error message.
      Units.duration(1);
      timer.schedule(tick, terminal ? 2 * period : period, period);
    }
  }

  /** Also counts what the tasks of a cluster report. */
  @Override
  public void follow(LongSupplier edges) {
    elsewhere = edges;
  }

  /** Work that writes something, and returns a phrase on what that was. */
  @FunctionalInterface
  public interface Work {
    String run(Monitor monitor) throws IOException;
  }

  /** Runs work under a progress display, and ends with a summary if that is shown. */
  public static int summarized(Console console, boolean shown, Runnable whenAccepted, Work work)
      throws IOException {
    try (Progress progress = new Progress(console, shown, whenAccepted)) {
      String written = work.run(progress);
      if (shown) {
        console.say("wrote " + written + " in " + progress.timing());
      }
    }
    return 0;
  }

  @Override
  public void say(String line) {
    console.say(line);
  }

  @Override
  public void warn(String line) {
    console.warn(line);
  }

  @Override
  public void accepted() {
    whenAccepted.run();
  }

  @Override
  public void status(String text) {
    doing = () -> text;
  }

  @Override
  public void status(String text, DoubleSupplier share) {
    doing = () -> percentage(share.getAsDouble(), terminal) + ", " + text;
  }

  @Override
  public void subject(String name) {
    subject = name;
  }

  @Override
  public void start(long edges) {
    total = edges;
    status("");
  }

  @Override
  public void advance(long edges) {
    advanced.addAndGet(edges);
    status("");
  }

  /** The edges that were written on this machine. */
  private long advanced() {
    return advanced.get();
  }

  /** The time so far, and the rate that it makes for the whole run. */
  private synchronized String timing() {
    double seconds = (double) (System.nanoTime() - created) / 1e9;
    return advanced() == 0 && total == 0
        ? Units.duration(seconds)
        : Units.duration(seconds)
            + " ("
            + Units.rate((double) (advanced() > 0 ? advanced() : total) / seconds)
            + ")";
  }

  /** A line on how far the work is, after it has run for some time. */
  public static String describe(long done, long total, double seconds, boolean bar) {
    double share = Math.min(1, (double) done / (double) Math.max(1, total));
    String text = percentage(share, bar);
    return done == 0
        ? text + ", starting"
        : text
            + ", "
            + Units.rate((double) done / seconds)
            + ", ETA "
            + Units.duration(seconds * (1 - share) / share);
  }

  private static String percentage(double share, boolean bar) {
    int filled = (int) (share * BAR_WIDTH);
    return (bar ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : "")
        + (int) Math.round(100 * share)
        + "%";
  }

  private synchronized void show() {
    long now = System.nanoTime();
    long edges = advanced() + elsewhere.getAsLong();
    String status = doing.get();
    if (closed || (total == 0 && status.isEmpty())) {
      return;
    }
    // Spark's start is left out of the rate, but for the second that a first report takes.
    lastIdle = edges == 0 ? Math.max(created, now - 1_000_000_000) : lastIdle;
    String text =
        status.isEmpty()
            ? describe(edges, total, (double) (now - lastIdle) / 1e9, terminal)
            : status + ", " + Units.duration((double) (now - created) / 1e9);
    text += subject.isEmpty() ? "" : ", " + subject;
    if (terminal) {
      console.status(text);
    } else {
      console.progress(text);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    console.status("");
  }
}
