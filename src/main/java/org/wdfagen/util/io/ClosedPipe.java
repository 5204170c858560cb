package org.wdfagen.util.io;

/** The reader of standard output has gone, as after {@code | head}. */
public final class ClosedPipe extends RuntimeException {
  private static final long serialVersionUID = 1;
}
