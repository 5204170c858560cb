package org.wdfagen.cli;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Handles the uncaught exceptions of a command's own process, which the JVM would print as stack
 * traces. A full heap can kill any thread. If that is one of Spark's, the job may then fail for a
 * misleading reason or never end, so a lack of memory in any thread ends the command. Any other
 * failure is a warning.
 */
final class BackgroundFailures implements Thread.UncaughtExceptionHandler {
  /** How long the command has to fail by itself, which lets it clean up and say what it kept. */
  private static final long GRACE_MILLIS = 5_000;

  private static volatile @Nullable Throwable lackOfMemory;

  private final Console console;
  private final CountDownLatch heapIsFull = new CountDownLatch(1);

  private BackgroundFailures(Console console) {
    this.console = console;
  }

  /**
   * Installs the handler, unless the user's agent has installed one.
   *
   * @param abort reports a failure and exits. It gets a thread of its own, since Spark's shutdown
   *     hook may wait for the dying one, and a full heap may allow no new one.
   */
  static void install(Console console, Consumer<Throwable> abort) {
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      BackgroundFailures handler = new BackgroundFailures(console);
      Thread watchdog = new Thread(() -> handler.watch(abort), "out-of-memory-watchdog");
      watchdog.setDaemon(true);
      watchdog.start();
      Thread.setDefaultUncaughtExceptionHandler(handler);
    }
  }

  /** The error that killed a background thread for lack of memory, if there was one. */
  static Optional<Throwable> lackOfMemory() {
    return Optional.ofNullable(lackOfMemory);
  }

  @Override
  public void uncaughtException(Thread thread, Throwable failure) {
    try {
      console.debug(failure);
      // The plain case needs no class that a full heap could keep from loading.
      if (failure instanceof OutOfMemoryError || Advice.isOutOfMemory(Advice.causes(failure))) {
        wakeWatchdog(failure);
      } else {
        String cause = Advice.explain(Advice.causes(failure));
        console.warn("the background thread '" + thread.getName() + "' failed: " + cause);
      }
    } catch (OutOfMemoryError e) {
      wakeWatchdog(e);
    }
  }

  /** Allocates nothing. */
  private void wakeWatchdog(Throwable cause) {
    lackOfMemory = cause;
    heapIsFull.countDown();
  }

  private void watch(Consumer<Throwable> abort) {
    while (true) {
      try {
        heapIsFull.await();
        Thread.sleep(GRACE_MILLIS);
        lackOfMemory().ifPresent(abort);
        return;
      } catch (OutOfMemoryError stillFull) {
        // The threads that fill the heap fail too, and free it for the next attempt.
      } catch (InterruptedException e) {
        return;
      }
    }
  }
}
