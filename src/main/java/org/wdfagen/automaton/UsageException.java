package org.wdfagen.automaton;

import org.wdfagen.Internal;

/** A request that cannot be met. The message is one line that names the cause and the fix. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Throws the exception if something is wrong. */
  @Internal
  public static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new UsageException(message);
    }
  }

  /** Creates the exception with its one-line message. */
  public UsageException(String message) {
    super(message);
  }
}
