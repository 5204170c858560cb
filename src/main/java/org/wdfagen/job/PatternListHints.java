package org.wdfagen.job;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.util.text.Units;

/**
 * Detects likely mistakes in a plain list of patterns, such as a header row, and words a warning
 * for each.
 */
final class PatternListHints {
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)\"?(pattern|query|querie|sequence|seq|read|k-?mer|string|word)s?\"?([,;\t].*)?");

  private enum Hint {
    BLANK(
        "is blank, and so is the empty pattern, which ends at every state: remove it if that is not"
            + " meant"),
    TITLE("looks like a header or a comment, but is read as a pattern: remove it"),
    QUOTED("is in quotes, which are read as letters: remove them"),
    COLUMNS(
        "seems to have several columns, and is read as one pattern: keep only the column of"
            + " patterns"),
    LOWER_CASE(
        "has lower-case letters, and the labels are upper case: convert the file, or give it as"
            + " FASTA");

    final String text;

    Hint(String text) {
      this.text = text;
    }
  }

  private final Alphabet alphabet;
  private final Map<Hint, Long> firstLines = new EnumMap<>(Hint.class);
  private final Map<Hint, Long> counts = new EnumMap<>(Hint.class);

  PatternListHints(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /**
   * Looks at a line, given its number of labels and its first letter outside the alphabet, or "".
   */
  void add(long line, String text, int labels, String unknown) {
    if (labels == 0) {
      note(Hint.BLANK, line);
    } else if (unknown.isEmpty()) {
      return;
    } else if (text.startsWith("#")
        || text.startsWith("//")
        || (line == 1 && TITLE.matcher(text.strip()).matches())) {
      note(Hint.TITLE, line);
    } else if (Stream.of(",", ";", "\t")
        .anyMatch(mark -> text.contains(mark) && !alphabet.hasName(mark))) {
      note(Hint.COLUMNS, line);
    } else if (unknown.startsWith("\"") || unknown.startsWith("'")) {
      note(Hint.QUOTED, line);
    } else if (alphabet.hasName(unknown.toUpperCase(Locale.ROOT))) {
      note(Hint.LOWER_CASE, line);
    }
  }

  /**
   * Returns a warning for each kind of mistake that was found, given the list's number of lines.
   */
  synchronized List<String> warnings(long lines) {
    return lines == 0
        ? List.of("the pattern file is empty, so there is no row")
        : firstLines.entrySet().stream()
            .map(
                first -> {
                  long others = counts.getOrDefault(first.getKey(), 1L) - 1;
                  return "line "
                      + first.getValue()
                      + " of the patterns"
                      + (others == 0 ? " " : " (and " + Units.count(others) + " more) ")
                      + first.getKey().text;
                })
            .toList();
  }

  private synchronized void note(Hint hint, long line) {
    firstLines.merge(hint, line, Math::min);
    counts.merge(hint, 1L, Long::sum);
  }
}
