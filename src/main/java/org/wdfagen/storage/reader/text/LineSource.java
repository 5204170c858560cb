package org.wdfagen.storage.reader.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file. */
interface LineSource {
  /** The next line without its end and any byte-order mark, or null after the last. */
  @Nullable String next() throws IOException;

  /** The number of the line that was read last. */
  long lineNumber();

  /** A fault of a line, with the file's name. */
  IOException error(long line, String cause);
}
