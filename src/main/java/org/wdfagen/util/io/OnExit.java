package org.wdfagen.util.io;

import org.wdfagen.Internal;

/** An action that runs if the process is stopped, as by Ctrl-C, before it is cancelled. */
@Internal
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
