package org.wdfagen.util.io;

import org.wdfagen.Internal;

/** The reader of standard output has gone, as after {@code | head}. */
@Internal
public final class ClosedPipe extends RuntimeException {
  private static final long serialVersionUID = 1;
}
