package org.wdfagen.storage.format.encode;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.wdfagen.util.text.Units;

/** Makes a name stay text in a format. */
public final class Quoting {

  private static final Pattern CSV_WORD = Pattern.compile("[\\w+.-]+");
  private static final Pattern LIST_WORD = Pattern.compile("(?!//|/\\*|#.|\".+\"$)[^\\h\\v]+");

  private Quoting() {}

  /**
   * A field of RFC 4180. Whatever is not a plain word is quoted, so that no reader takes it for a
   * comment.
   */
  public static String csv(String name) {
    return CSV_WORD.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  /** A label in a format that has no quotes. It is refused unless it is one word, and allowed. */
  public static String bare(String name, boolean allowed, String format) {
    refuseIf(
        !allowed || !LIST_WORD.matcher(name).matches(),
        format
            + " cannot hold the label "
            + Units.quote(name)
            + ": use dot or csv, or export with --no-keep-labels");
    return name;
  }

  /** Words as a shell takes them. */
  public static String shell(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w.-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
