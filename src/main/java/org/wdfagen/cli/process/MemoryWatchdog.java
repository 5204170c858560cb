package org.wdfagen.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.BooleanSupplier;

/**
 * Ends a command's own process when its heap is full, and handles the uncaught exceptions that the
 * JVM would print as stack traces. A full heap can kill any thread. If that is one of Spark's, the
 * job may then fail for a misleading reason or never end. Any other uncaught exception is a
 * warning.
 */
public final class MemoryWatchdog implements Thread.UncaughtExceptionHandler {
  private static final long POLL_MILLIS = 2_000;

  /** How long the command has to fail by itself, which lets it say what it kept. */
  private static final long GRACE_MILLIS = 4_000;

  /** How long the shutdown hooks have. In a heap that stays full, they can take minutes. */
  private static final long CLEAN_UP_MILLIS = 15_000;

  private static volatile boolean heapWasFull;

  private final Console console;
  private final int exitCode;

  // These are made in advance, since a full heap may have no room for them.
  private final byte[] line = (Console.ERROR_PREFIX + Advice.OUT_OF_MEMORY + "\n").getBytes(UTF_8);
  private final Thread orderlyExit;

  private MemoryWatchdog(Console console, Runnable abort, int exitCode) {
    this.console = console;
    this.exitCode = exitCode;
    orderlyExit = new Thread(abort, "out-of-memory-exit");
  }

  /**
   * Starts the watchdog. A handler that the user's agent has installed stays.
   *
   * @param abort reports the lack of memory, and exits through the shutdown hooks
   * @param exitCode the code with which the process is halted if that takes too long
   */
  public static void start(Console console, Runnable abort, int exitCode) {
    MemoryWatchdog watchdog = new MemoryWatchdog(console, abort, exitCode);
    Thread thread = new Thread(watchdog::watch, "out-of-memory-watchdog");
    thread.setDaemon(true);
    thread.start();
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      Thread.setDefaultUncaughtExceptionHandler(watchdog);
    }
  }

  /** Whether the heap was seen to be full, which then explains whatever else fails. */
  static boolean heapWasFull() {
    return heapWasFull;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    try {
      console.debug(failure);
      // The plain case needs no class that a full heap could keep from loading.
      if (failure instanceof OutOfMemoryError || Advice.isOutOfMemory(Advice.causes(failure))) {
        heapWasFull = true;
      } else {
        String cause = Advice.explain(Advice.causes(failure));
        console.warn("the background thread '" + thread.getName() + "' failed: " + cause);
      }
    } catch (OutOfMemoryError | LinkageError | InternalError handlingFailedInFullHeap) {
      heapWasFull = true;
    }
  }

  private void watch() {
    try {
      awaitFullHeap();
      Thread.sleep(GRACE_MILLIS);
      if (!console.isFinished()) {
        exit();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void awaitFullHeap() throws InterruptedException {
    // A small command ends before the management classes are loaded.
    Thread.sleep(POLL_MILLIS);
    try {
      BooleanSupplier onlyCollects = GcOverhead.ofThisJvm();
      while (!heapWasFull && !onlyCollects.getAsBoolean()) {
        Thread.sleep(POLL_MILLIS);
      }
    } catch (OutOfMemoryError alreadyFull) {
      // This is what it waits for.
    }
    heapWasFull = true;
  }

  private void exit() throws InterruptedException {
    try {
      orderlyExit.start();
      Thread.sleep(CLEAN_UP_MILLIS);
    } finally {
      console.finishWith(line);
      Runtime.getRuntime().halt(exitCode);
    }
  }
}
