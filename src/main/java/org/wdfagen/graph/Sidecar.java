package org.wdfagen.graph;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.wdfagen.util.io.TextEncoding;

/**
 * A kind of CSV file that accompanies an automaton, such as its answer key.
 *
 * @param name the extension beside a file
 * @param option the option that gives it another path
 * @param noun what messages call it
 * @param title the first line up to its version, which shows that wdfagen wrote the file
 * @param numberedVersion the format version when it covers several automata; otherwise that is 1
 * @param header the names of the columns
 */
public record Sidecar(
    String name, String option, String noun, String title, int numberedVersion, String header)
    implements Serializable {
  /** The states by their ranks in Wheeler order. */
  public static final Sidecar ANSWER_KEY =
      new Sidecar(
          "order", "--key", "answer key", "# wdfagen state order, version ", 2, "rank,state");

  /** Its path beside a file. */
  public String beside(String file) {
    return file + "." + name;
  }

  /** True if a stream starts with the title, in any encoding. */
  public boolean isTitleOf(InputStream stream) throws IOException {
    return TextEncoding.start(stream)
        .map(start -> start.indexOf(title))
        .filter(at -> at >= 0 && at <= 16)
        .isPresent();
  }

  /** True if a local file is a sidecar of this kind that wdfagen wrote. */
  public boolean isAt(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return isTitleOf(in);
    }
  }
}
