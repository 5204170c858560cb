package org.wdfagen.util.io;

import java.io.IOException;
import java.io.OutputStream;

/** Writes the contents of a file. */
@FunctionalInterface
public interface StreamWriter {
  /** Writes to a stream, and leaves it open. */
  void writeTo(OutputStream out) throws IOException;
}
