package org.wdfagen.util.io;

import java.io.IOException;
import java.io.OutputStream;
import org.wdfagen.Internal;

/** Writes the contents of a file. */
@Internal
@FunctionalInterface
public interface StreamWriter {
  /** Writes to a stream, and leaves it open. */
  void writeTo(OutputStream out) throws IOException;
}
