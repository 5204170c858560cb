package org.wdfagen.storage.format.write;

import java.util.regex.Pattern;
import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.storage.format.Format;
import org.wdfagen.util.text.Units;

/** Makes a name stay text in a format. */
@Internal
public final class Quoting {
  private static final Pattern DOT_WORD =
      Pattern.compile("(?i)\\d+|(?!(node|edge|graph|digraph|subgraph|strict)$)[a-z_]\\w*");
  private static final Pattern CSV_WORD = Pattern.compile("[\\w+.-]+");
  private static final Pattern LIST_WORD = Pattern.compile("(?!//|/\\*|#.|\".+\"$)[^\\h\\v]+");

  private Quoting() {}

  static String dot(String name) {
    return DOT_WORD.matcher(name).matches()
        ? name
        : '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /**
   * A field of RFC 4180. Whatever is not a plain word is quoted, so that no reader takes it for a
   * comment.
   */
  public static String csv(String name) {
    return CSV_WORD.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  /** A label of inter or interm, which have no quotes. In interm a lone # would be a comment. */
  static String list(String name, Format format) {
    if (!LIST_WORD.matcher(name).matches() || (format == Format.INTERM && name.equals("#"))) {
      throw new UsageException(
          format + " cannot hold the label " + Units.quote(name) + ": use dot or csv");
    }
    return name;
  }
}
