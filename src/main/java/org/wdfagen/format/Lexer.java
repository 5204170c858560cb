package org.wdfagen.format;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits text into words and symbols, whatever its byte-order mark, line ends and comments. No
 * token is held beyond a fixed length. DOT, CSV and spaced lists share it, so that all of them
 * forgive the same things and name the line of a fault.
 */
final class Lexer {
  static final int END = -1;
  static final int WORD = -2;
  static final int ARROW = -3;
  static final int LINE_END = '\n';

  private static final int MAX_WORD = 1 << 12;
  private static final int MAX_SKIPPED = 1 << 20;
  private static final int MAX_FIELDS = 1 << 16;
  private static final String SYMBOLS = "{}[];,=";

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]{3,6}[!?])");

  private final Reader in;
  private final String name;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder word = new StringBuilder();
  private int at;
  private int size;
  private long line = 1;
  private long tokenLine = 1;
  private int token = LINE_END;
  private boolean quoted;

  Lexer(Reader in, String name) {
    this.in = in;
    this.name = name;
  }

  /** The current token: one of the constants, or a symbol. */
  int token() {
    return token;
  }

  String word() {
    return word.toString();
  }

  /** Whether the token is this unquoted word, in any letter case. */
  boolean isKeyword(String keyword) {
    return token == WORD
        && !quoted
        && word.length() == keyword.length()
        && word().equalsIgnoreCase(keyword);
  }

  IOException error(String cause) {
    return new IOException(name + ", line " + tokenLine + ": " + cause);
  }

  /** Moves to the next token that is not a line end. */
  int nextSignificant() throws IOException {
    do {
      next();
    } while (token == LINE_END);
    return token;
  }

  int next() throws IOException {
    skipBlanks();
    int c = peek(0);
    tokenLine = c == END && token == LINE_END ? tokenLine : line;
    if (c == END) {
      token = END;
    } else if (c == '\r' || c == '\n') {
      take();
      token = LINE_END;
    } else if (c == '-' && peek(1) == '>') {
      at += 2;
      token = ARROW;
    } else if (SYMBOLS.indexOf(c) >= 0) {
      token = take();
    } else {
      readWord();
      token = WORD;
    }
    return token;
  }

  /**
   * The fields of the next line that has any, starting with the current token; none at the end.
   * Commas or semicolons part them if the line has any, and blanks do otherwise.
   */
  List<String> fields() throws IOException {
    List<String> fields = new ArrayList<>(4);
    while (token != END && fields.stream().allMatch(String::isEmpty)) {
      fields.clear();
      if (token == LINE_END) {
        next();
      }
      boolean parted = false;
      boolean open = true;
      for (int tokens = 0; token != LINE_END && token != END; next()) {
        if (++tokens > MAX_FIELDS) {
          throw error("the line has no end; is this an edge list?");
        }
        if (token == ',' || token == ';') {
          if (open) {
            fields.add("");
          }
          parted = true;
          open = true;
          continue;
        }
        String text = token == WORD ? word() : token == ARROW ? "->" : Character.toString(token);
        boolean joins = parted && !open && fields.get(fields.size() - 1).length() < MAX_WORD;
        fields.add(joins ? fields.remove(fields.size() - 1) + " " + text : text);
        open = false;
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  private void skipBlanks() throws IOException {
    boolean inBlock = false;
    boolean inLine = false;
    for (int skipped = 0; skipped < MAX_SKIPPED; skipped++) {
      int c = peek(0);
      if (c == END && inBlock) {
        throw error("a comment is never closed: the file is cut short");
      } else if (inBlock && c == '*' && peek(1) == '/') {
        inBlock = false;
        at++;
      } else if (!inBlock && (c == END || c == '\n' || c == '\r')) {
        return;
      } else if (!inBlock && !inLine && !isBlank(c)) {
        boolean hash =
            c == '#'
                && (token == LINE_END || (skipped > 0 && token != '='))
                && !atSpreadsheetError();
        inLine = hash || (c == '/' && peek(1) == '/');
        inBlock = c == '/' && peek(1) == '*';
        if (!inLine && !inBlock) {
          return;
        }
        at += inBlock ? 1 : 0;
      }
      take();
    }
    tokenLine = line;
    throw error("a comment or blank runs past " + MAX_SKIPPED + " characters");
  }

  /** A cell such as #N/A must not turn its row into a comment. */
  private boolean atSpreadsheetError() throws IOException {
    StringBuilder ahead = new StringBuilder();
    while (ahead.length() < 8 && peek(ahead.length()) != END) {
      ahead.append((char) peek(ahead.length()));
    }
    return SPREADSHEET_ERROR.matcher(ahead).lookingAt();
  }

  private void readWord() throws IOException {
    word.setLength(0);
    quoted = peek(0) == '"';
    if (!quoted) {
      do {
        append(take());
      } while (!endsWord(peek(0)));
      return;
    }
    at++;
    while (peek(0) != '"' || peek(1) == '"') {
      if (peek(0) == END) {
        throw error("a quote is never closed: the file is cut short");
      }
      if (peek(1) == '"' && (peek(0) == '"' || peek(0) == '\\')) {
        at++;
      }
      append(take());
    }
    at++;
  }

  private boolean endsWord(int c) throws IOException {
    if (c >= '0' && c <= '9') {
      return false;
    }
    return c == END
        || c == '\n'
        || c == '\r'
        || isBlank(c)
        || SYMBOLS.indexOf(c) >= 0
        || (c == '-' && peek(1) == '>')
        || (c == '/' && (peek(1) == '/' || peek(1) == '*'));
  }

  private static boolean isBlank(int c) {
    // Besides spaces: a byte-order mark, a zero-width space, and the end mark of DOS.
    return c == ' '
        || c == '\t'
        || c == '\f'
        || c == 0x1a
        || (c > 127 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  private void append(int c) throws IOException {
    if (word.length() == MAX_WORD) {
      throw error("a word runs past " + MAX_WORD + " characters; is this an edge list?");
    }
    if (c < ' ' && c != '\t' && c != '\n') {
      throw error(
          "a control character (code "
              + c
              + ") is in the text: the file is damaged, or not an edge list");
    }
    word.append((char) c);
  }

  /** Consumes a character, and gives any line end as one LF. */
  private int take() throws IOException {
    int c = buffer[at++];
    if (c != '\r' && c != '\n') {
      return c;
    }
    if (c == '\r' && peek(0) == '\n') {
      at++;
    }
    line++;
    return '\n';
  }

  private int peek(int ahead) throws IOException {
    while (at + ahead >= size) {
      System.arraycopy(buffer, at, buffer, 0, size - at);
      size -= at;
      at = 0;
      int read = in.read(buffer, size, buffer.length - size);
      if (read < 0) {
        return END;
      }
      size += read;
    }
    return buffer[at + ahead];
  }
}
