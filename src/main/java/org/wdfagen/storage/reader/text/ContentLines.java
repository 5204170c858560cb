package org.wdfagen.storage.reader.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the lines of a list or a CSV file that have content. It skips what people and spreadsheets
 * add: blank lines, rows of empty cells, comments, Excel's {@code sep=} line, and titles at the
 * start.
 */
public final class ContentLines {
  /** The most titles that may precede a header or a list. */
  public static final int MAX_TITLES = 5;

  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=.?\"?[,;\t]*");

  private final LineSource source;
  private final Predicate<String> isContent;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final List<String> titles = new ArrayList<>();
  private long number;

  private record Line(String text, long number) {}

  /** A line that passes {@code isContent} is kept, even if it looks like a comment or is blank. */
  public ContentLines(LineSource source, Predicate<String> isContent) {
    this.source = source;
    this.isContent = isContent;
  }

  /** The next line with content, less any comment at its start, or null after the last. */
  public @Nullable String next() throws IOException {
    if (ahead.isEmpty()) {
      String line = read();
      number = source.lineNumber();
      return line;
    }
    number = ahead.element().number;
    return ahead.remove().text;
  }

  /** The number of the line that {@link #next} returned last. */
  public long number() {
    return number;
  }

  /** The titles that were skipped above a list. */
  public List<String> titles() {
    return titles;
  }

  /** True if the source is not past the line that {@link #next} returned last. */
  public boolean isAtSource() {
    return ahead.isEmpty();
  }

  /**
   * Reads the start of a file. If a header follows a few lines of any kind, it skips to the first
   * row and returns the header, in lower case. Otherwise the file is a list, and it skips the first
   * lines that pass {@code isTitle}.
   */
  public Optional<LineSplitter.Split> start(
      Predicate<LineSplitter.Split> isHeader, Predicate<String> isTitle) throws IOException {
    for (String line = read(); line != null; line = ahead.size() > MAX_TITLES ? null : read()) {
      Optional<LineSplitter.Split> header =
          isContent.test(line)
              ? Optional.empty()
              : LineSplitter.splits(line.toLowerCase(Locale.ROOT)).filter(isHeader).findFirst();
      if (header.isPresent()) {
        ahead.clear();
        return header;
      }
      ahead.add(new Line(line, source.lineNumber()));
    }
    // A file of nothing but titles is more likely a list for another automaton.
    if (!ahead.stream().map(Line::text).allMatch(isTitle)) {
      while (isTitle.test(ahead.element().text)) {
        titles.add(ahead.remove().text);
      }
    }
    return Optional.empty();
  }

  private @Nullable String read() throws IOException {
    for (String line = source.next(); line != null; line = source.next()) {
      if (!line.isEmpty() && isContent.test(line)) {
        return line;
      }
      String rest = LineSplitter.afterComments(isQuotedComment(line) ? "" : line, source);
      if (!rest.chars().allMatch(c -> TextScanner.isBlank(c) || c == ',' || c == ';')
          && !SEPARATOR_LINE.matcher(rest).matches()) {
        return rest;
      }
    }
    return null;
  }

  /** A spreadsheet quotes a comment that holds its delimiter. */
  private static boolean isQuotedComment(String line) {
    return line.startsWith("\"# ") && line.matches("\"[^\"]*\"[,;\t]*");
  }
}
