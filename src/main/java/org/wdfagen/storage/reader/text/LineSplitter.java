package org.wdfagen.storage.reader.text;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.util.text.Units;

/**
 * Splits lines into fields by RFC 4180. No CSV library serves here, since only the whole raw line
 * shows whether it is a comment or a row.
 */
public final class LineSplitter implements LineSource {
  /** The delimiter that means any run of blanks. */
  public static final char BLANKS = ' ';

  /** The delimiters, in the order in which a header is tried with them. */
  private static final String DELIMITERS = "\t,;| ";

  private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|//.*|/\\*.*|(?<!\\S)#.*");
  private final TextScanner text;

  public LineSplitter(TextScanner text) {
    this.text = text;
  }

  public TextScanner text() {
    return text;
  }

  @Override
  public long lineNumber() {
    return text.marked();
  }

  @Override
  public IOException error(long line, String cause) {
    return text.error(line, cause);
  }

  @Override
  public @Nullable String next() throws IOException {
    String line = text.line();
    return line != null && line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  /**
   * Looks ahead for a line that consists of a given number of plain tokens. The caller may then
   * accept the probe.
   */
  public boolean probe(char delimiter, long[] tokens) throws IOException {
    text.startProbe();
    for (int i = 0; i < tokens.length; i++) {
      tokens[i] = i == 0 || text.probe(delimiter) ? text.probeToken() : -1;
      if (tokens[i] < 0) {
        return false;
      }
    }
    return text.probeLineEnd();
  }

  /** The delimiter with which a line's fields, with or without its comments, pass a test. */
  public static Optional<Split> find(String line, Predicate<List<String>> test) {
    return splits(line).filter(split -> test.test(split.fields)).findFirst();
  }

  /** The ways in which a header may be split, in the order in which they are tried. */
  static Stream<Split> splits(String line) {
    return Stream.of(line, withoutComments(line))
        .flatMap(
            form -> DELIMITERS.chars().mapToObj(c -> new Split((char) c, fields(form, (char) c))));
  }

  /** A line's fields, and their delimiter. */
  public record Split(char delimiter, List<String> fields) {}

  public static String strip(String padded) {
    int from = 0;
    int to = padded.length();
    while (from < to && TextScanner.isBlank(padded.charAt(from))) {
      from++;
    }
    while (to > from && TextScanner.isBlank(padded.charAt(to - 1))) {
      to--;
    }
    return padded.substring(from, to);
  }

  public static boolean startsComment(String line) {
    String start = strip(line);
    return start.startsWith("#") || start.startsWith("//") || start.startsWith("/*");
  }

  /** A line without whatever could be a comment. */
  public static String withoutComments(String line) {
    return COMMENT.matcher(line).replaceAll(" ");
  }

  /** The rest of a line after its leading comments. A block comment may span further lines. */
  public String afterComments(String line) throws IOException {
    return afterComments(line, this);
  }

  public static String afterComments(String line, LineSource more) throws IOException {
    String rest = line;
    while (startsComment(rest)) {
      rest =
          strip(rest).startsWith("/*")
              ? afterStars(rest.substring(rest.indexOf("/*") + 2), more)
              : "";
    }
    return rest;
  }

  /**
   * If a line ends inside a block comment, the text after that comment's end; otherwise the empty
   * string.
   */
  public String afterOpenComment(String line) throws IOException {
    boolean open =
        COMMENT
            .matcher(line)
            .results()
            .map(MatchResult::group)
            .anyMatch(found -> found.startsWith("/*") && !found.substring(2).endsWith("*/"));
    return open ? afterStars("", this) : "";
  }

  /** The fields of one line, less any empty ones at its end; none if its quotes do not pair up. */
  public static List<String> fields(String line, char delimiter) {
    return requireNonNullElse(split(line, delimiter), List.of());
  }

  /** The fields of a record that starts with this line. A quoted field may take further lines. */
  public List<String> record(String line, char delimiter) throws IOException {
    return record(line, delimiter, this);
  }

  /** The same for any source of lines. */
  public static List<String> record(String line, char delimiter, LineSource source)
      throws IOException {
    long first = source.lineNumber();
    StringBuilder whole = new StringBuilder(line);
    List<String> fields = split(line, delimiter);
    while (fields == null) {
      String more = source.next();
      if (more == null || whole.length() > TextScanner.MAX_LENGTH) {
        throw source.error(
            first, "a quote is never closed: close it, or write it as \"\" inside quotes");
      }
      whole.append('\n').append(more);
      fields = more.indexOf('"') < 0 ? null : split(whole.toString(), delimiter);
    }
    return fields;
  }

  private static String afterStars(String start, LineSource more) throws IOException {
    long first = more.lineNumber();
    long length = 0;
    String line = start;
    while (!line.contains("*/")) {
      length += line.length() + 1;
      line = more.next();
      if (line == null || length > TextScanner.MAX_LENGTH) {
        throw more.error(first, "a comment is never closed: the file is truncated");
      }
    }
    return line.substring(line.indexOf("*/") + 2);
  }

  /**
   * Returns null if a quote is still open at the end. A field with text after its closing quote
   * keeps its quotes.
   */
  private static @Nullable List<String> split(String line, char delimiter) {
    IntPredicate parts = c -> c == delimiter || (delimiter == BLANKS && TextScanner.isBlank(c));
    List<String> fields = new ArrayList<>();
    for (int at = 0; at < line.length(); at++) {
      while (at < line.length()
          && TextScanner.isBlank(line.charAt(at))
          && (delimiter == BLANKS || line.charAt(at) != delimiter)) {
        at++;
      }
      int start = at;
      while (at < line.length() && line.charAt(at) == '"') {
        at = line.indexOf('"', at + 1) + 1;
        if (at == 0) {
          return null;
        }
      }
      int closed = at;
      while (at < line.length() && !parts.test(line.charAt(at))) {
        at++;
      }
      String field = strip(line.substring(start, at));
      fields.add(
          closed > start && field.length() == closed - start
              ? field.substring(1, field.length() - 1).replace("\"\"", "\"")
              : field);
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** A whole number in the line that is being read. */
  public long number(String field) throws IOException {
    long number = WholeNumbers.parse(field);
    if (number < 0) {
      throw text.error("expected a whole number of at most 2^62, found " + Units.quote(field));
    }
    return number;
  }
}
