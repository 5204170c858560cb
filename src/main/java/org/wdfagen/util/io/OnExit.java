package org.wdfagen.util.io;

/** An action that runs if the process is stopped, as by Ctrl-C, before it is cancelled. */
public final class OnExit {
  private final Thread hook;

  /** Registers the action. */
  public OnExit(Runnable action) {
    hook = new Thread(action);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Withdraws the action, unless it has already begun. */
  public void cancel() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // Too late, and harmless.
    }
  }
}
