package org.wdfagen.storage.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.text.Units;

/**
 * The tokens of Graphviz's DOT language. Bare words may also hold characters that Graphviz wants
 * quoted.
 */
final class DotLexer {
  static final int WORD = -2;
  static final int ARROW = -3;
  private static final String SYMBOLS = "{}[];,=:";
  private static final Set<String> KEYWORDS =
      Set.of("strict", "graph", "digraph", "subgraph", "node", "edge");
  private static final int MAX_HEAD = 1 << 12;
  private static final Pattern HEAD =
      Pattern.compile("(?is)(?:strict|digraph)(?![\\w,;|]).*|graph(?![\\w,;|]).*\\{.*");
  private final TextScanner text;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private String word = "";
  private int token;
  private boolean bare;

  DotLexer(TextScanner text) {
    this.text = text;
  }

  /** True if a graph follows the initial comments. No input is consumed. */
  static boolean startsHere(TextScanner text) throws IOException {
    int at = 0;
    for (int gap = gap(text, 0); gap > 0 && at < TextScanner.MAX_LENGTH; gap = gap(text, at)) {
      at += gap;
    }
    StringBuilder head = new StringBuilder();
    while (head.length() < MAX_HEAD && text.peek(at + head.length()) != TextScanner.END) {
      head.append((char) text.peek(at + head.length()));
    }
    return HEAD.matcher(head).matches();
  }

  /** The current token: {@link TextScanner#END}, one of the constants, or a symbol. */
  int token() {
    return token;
  }

  /** The text of a word, as Graphviz stores it. */
  String word() {
    return word;
  }

  boolean isKeyword(String keyword) {
    return token == WORD && bare && word.equalsIgnoreCase(keyword);
  }

  /** True if the token is a word that can name a node. */
  boolean isName() {
    return token == WORD && !(bare && KEYWORDS.contains(word.toLowerCase(Locale.ROOT)));
  }

  /** Consumes and returns the next token. */
  int next() throws IOException {
    boolean isValue = token == '=';
    skipGaps(isValue);
    int c = text.peek(0);
    if (c == TextScanner.END) {
      token = TextScanner.END;
      return token;
    }
    text.mark();
    if (c == '-' && text.peek(1) == '>') {
      text.skip(2);
      token = ARROW;
    } else if (SYMBOLS.indexOf(c) >= 0) {
      token = text.take();
    } else {
      bytes.reset();
      bare = c != '"' && c != '<';
      if (bare) {
        readBare(isValue);
      } else {
        readStrings();
      }
      word = bytes.toString(UTF_8);
      token = WORD;
    }
    return token;
  }

  /** Skips blanks and comments, and returns the next byte without consuming it. */
  int peek() throws IOException {
    skipGaps(false);
    return text.peek(0);
  }

  IOException unexpected(String wanted) {
    return text.error(
        "expected "
            + wanted
            + switch (token) {
              case TextScanner.END -> ", but the file ends: it is truncated";
              case WORD -> ", found " + Units.quote(word);
              case ARROW -> ", found '->'";
              default -> ", found '" + (char) token + "'";
            });
  }

  private void skipGaps(boolean isValue) throws IOException {
    long skipped = 0;
    for (int gap = gap(text, 0); gap != 0 && !(isValue && hashIsValue()); gap = gap(text, 0)) {
      skipped += gap;
      if (gap < 0 || skipped > TextScanner.MAX_LENGTH) {
        text.mark();
        throw text.error(
            gap < 0
                ? "a comment is never closed: the file is truncated"
                : "a comment or blank runs past " + TextScanner.MAX_LENGTH + " characters");
      }
      for (int left = gap; left > 0; left--) {
        left -= text.peek(0) == '\r' && text.peek(1) == '\n' ? 1 : 0;
        text.take();
      }
    }
  }

  /** The length of the next blank or comment, or -1 if the file ends inside it. */
  private static int gap(TextScanner text, int at) throws IOException {
    int c = text.peek(at);
    int end = at + 1;
    if (c == '#' || (c == '/' && text.peek(at + 1) == '/')) {
      while (end - at <= TextScanner.MAX_LENGTH && !endsLine(text.peek(end))) {
        end++;
      }
      return end - at;
    } else if (c == '/' && text.peek(at + 1) == '*') {
      for (end++;
          end - at <= TextScanner.MAX_LENGTH
              && (text.peek(end) != '*' || text.peek(end + 1) != '/');
          end++) {
        if (text.peek(end) == TextScanner.END) {
          return -1;
        }
      }
      return end + 2 - at;
    }
    return c == '\n' || c == '\r' ? 1 : text.blankAt(at);
  }

  private static boolean endsLine(int c) {
    return c == TextScanner.END || c == '\n' || c == '\r';
  }

  /**
   * People write {@code [label=#]} and {@code color=#ff0000}, which Graphviz takes for comments.
   */
  private boolean hashIsValue() throws IOException {
    StringBuilder line = new StringBuilder();
    while (text.peek(0) == '#' && line.length() < MAX_HEAD && !endsLine(text.peek(line.length()))) {
      line.append((char) text.peek(line.length()));
    }
    return line.toString().matches("#(\\p{XDigit}{6}.*|.*].*)");
  }

  private void readBare(boolean isValue) throws IOException {
    int c;
    do {
      append(text.take());
      c = text.peek(0);
    } while ((c == ':' && isValue)
        || !(c == TextScanner.END
            || c == '"'
            || c == '<'
            || SYMBOLS.indexOf(c) >= 0
            || gap(text, 0) != 0
            || (c == '-' && (text.peek(1) == '>' || text.peek(1) == '-'))));
  }

  /** Strings in quotes or angle brackets, joined by plus signs. */
  private void readStrings() throws IOException {
    while (true) {
      if (text.take() == '"') {
        readQuoted();
      } else {
        readHtml();
      }
      if (peek() != '+') {
        return;
      }
      text.skip(1);
      if (peek() != '"' && peek() != '<') {
        throw text.error("expected a string in quotes after '+'");
      }
    }
  }

  private void readQuoted() throws IOException {
    for (int c = takeInside(); c != '"'; c = takeInside()) {
      int escaped = c == '\\' ? takeInside() : 0;
      if (escaped != '"' && escaped != '\n') {
        append(c);
      }
      if (c == '\\' && escaped != '\n') {
        append(escaped);
      }
    }
  }

  private void readHtml() throws IOException {
    int depth = 1;
    for (int c = takeInside(); c != '>' || --depth > 0; c = takeInside()) {
      depth += c == '<' ? 1 : 0;
      append(c);
    }
  }

  private int takeInside() throws IOException {
    if (text.peek(0) == TextScanner.END) {
      throw text.error("a quote or angle bracket is never closed: the file is truncated");
    }
    return text.take();
  }

  private void append(int c) throws IOException {
    text.checkPrintable(c);
    if (bytes.size() == TextScanner.MAX_LENGTH) {
      throw text.error(
          "a word runs past " + TextScanner.MAX_LENGTH + " characters; is this an edge list?");
    }
    bytes.write(c);
  }
}
