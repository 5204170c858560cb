package org.wdfagen.storage.reader.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Units;

/**
 * Reads lines of any ending from text in any encoding, and refuses one that the heap could not
 * process.
 */
public final class BoundedLines implements LineSource {
  /**
   * A character of a pattern is held as text, as a label, and twice more in its row of the answers.
   */
  public static final int MAX_LENGTH =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 24);

  private final Reader in;
  private final String name;
  private final char[] buffer = new char[1 << 16];
  private int at;
  private int size;
  private boolean afterReturn;
  private long number;

  public BoundedLines(InputStream stream, String name) throws IOException {
    this(TextEncoding.open(stream, name), name);
  }

  private BoundedLines(Reader in, String name) {
    this.in = in;
    this.name = name;
  }

  /** Lines that have a character for each byte, and so need not be UTF-8. */
  public static BoundedLines ofBytes(InputStream stream, String name) throws IOException {
    return new BoundedLines(new InputStreamReader(TextEncoding.asUtf8(stream), ISO_8859_1), name);
  }

  public static UsageException tooLong(String place) {
    return new UsageException(
        place
            + ": a pattern has over "
            + Units.count(MAX_LENGTH)
            + " characters, which is too long for this heap: check the file, or give a larger"
            + " --driver-memory before the command");
  }

  /** The file and the last line that was read, for a message. */
  private String place() {
    return name + ", line " + number;
  }

  @Override
  public long lineNumber() {
    return number;
  }

  @Override
  public IOException error(long line, String cause) {
    return new IOException(name + ", line " + line + ": " + cause);
  }

  @Override
  public @Nullable String next() throws IOException {
    if (afterReturn && fill() && buffer[at] == '\n') {
      at++;
    }
    afterReturn = false;
    if (!fill()) {
      return null;
    }
    number++;
    String line = restOfBuffer();
    if (at == size) {
      line = continued(line);
    }
    afterReturn = at < size && buffer[at++] == '\r';
    if (line.indexOf('\uFFFD') >= 0) {
      throw new IOException(place() + ": the pattern is not UTF-8: save the file as UTF-8");
    }
    return !line.isEmpty() && line.charAt(0) == 0xfeff ? line.substring(1) : line;
  }

  /** Takes the characters up to a line's end, or the buffer's. */
  private String restOfBuffer() {
    int start = at;
    int end = at;
    while (end < size && buffer[end] != '\n' && buffer[end] != '\r') {
      end++;
    }
    at = end;
    return new String(buffer, start, end - start);
  }

  /** Completes a line that has reached the end of the buffer. */
  private String continued(String start) throws IOException {
    StringBuilder line = new StringBuilder(start);
    while (at == size && fill()) {
      if (line.append(restOfBuffer()).length() > MAX_LENGTH) {
        throw tooLong(place());
      }
    }
    return line.toString();
  }

  private boolean fill() throws IOException {
    if (at == size) {
      at = 0;
      size = Math.max(0, in.read(buffer));
    }
    return at < size;
  }
}
