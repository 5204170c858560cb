package org.wdfagen.util.io;

import java.io.IOException;

/** Says what we were doing when something else failed. The cause is printed after the message. */
public final class RunFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** The message reads as the start of a line, such as "cannot write x". */
  public RunFailure(String doing, Throwable cause) {
    super(doing, cause);
  }
}
