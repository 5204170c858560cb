package org.wdfagen.storage.reader.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Lanes;
import org.wdfagen.util.io.TextEncoding;

/**
 * A buffered scanner of UTF-8 text that counts lines with any line ending.
 *
 * <p>Nearly all lines of a large file are plain, and a probe reads those straight from the bytes.
 * If it meets anything else it is dropped, and the full grammar reads the line.
 */
public final class TextScanner {
  public static final int END = -1;

  /** No line, comment or word may be longer. */
  public static final int MAX_LENGTH = 1 << 20;

  /**
   * A probed token packs a number in its low bits, this flag for a token with no digits, and any
   * letter above that.
   */
  public static final int LETTER_SHIFT = 56;

  public static final long NO_DIGITS = 1L << 55;
  public static final int MAX_PROBED_DIGITS = 15;

  /** Receives some bytes of the buffer, which are valid only during the call. */
  @FunctionalInterface
  public interface ByteRange {
    void add(byte[] bytes, int from, int to);
  }

  /** Padding, since eight bytes are read at a time. */
  private static final int PADDING = 64;

  private static final int PROBE_BYTES = 512;

  private final InputStream in;
  private final String name;

  /** A zero byte after the data acts as a sentinel for probes. */
  private byte[] bytes = new byte[1 << 12];

  private int at;
  private int size;
  private int probe;
  private boolean ended;
  private long line = 1;
  private long marked = 1;

  public TextScanner(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  /** True if a character is a space of any kind, a byte-order mark, or the end mark of DOS. */
  static boolean isBlank(int c) {
    return c == ' '
        || c == '\t'
        || c == '\f'
        || c == 0x1a
        || (c > 127 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
  }

  /** Makes the current line the one that errors name, and returns its number. */
  public long mark() {
    marked = line;
    return line;
  }

  public long marked() {
    return marked;
  }

  /** The file and the marked line, for a message. */
  public String place() {
    return name + ", line " + marked;
  }

  public IOException error(String cause) {
    return error(marked, cause);
  }

  public IOException error(long where, String cause) {
    return new IOException(name + ", line " + where + ": " + cause);
  }

  /** A byte of lookahead, or {@link #END}. */
  public int peek(int ahead) throws IOException {
    while (at + ahead >= size && !ended) {
      fill();
    }
    return at + ahead < size ? bytes[at + ahead] & 255 : END;
  }

  /** The next whole lines, up to about a given number of bytes. No input is consumed. */
  public List<String> peekLines(int most) throws IOException {
    boolean cut = peek(most) != END;
    List<String> lines =
        new String(bytes, at, Math.min(most, size - at), UTF_8)
            .replace("\uFEFF", "")
            .lines()
            .toList();
    return cut ? lines.subList(0, lines.size() - 1) : lines;
  }

  /** The length in bytes of the next character if it is a blank, or else 0. */
  public int blankAt(int ahead) throws IOException {
    int c = peek(ahead);
    if (c < 0xc2) {
      return c < 128 && isBlank(c) ? 1 : 0;
    }
    int two = (c & 31) << 6 | (peek(ahead + 1) & 63);
    return c < 0xe0
        ? (isBlank(two) && two > 127 ? 2 : 0)
        : c < 0xf0 && two > 31 && isBlank(two << 6 | (peek(ahead + 2) & 63)) ? 3 : 0;
  }

  /** Skips bytes that were peeked at and contain no line end. */
  public void skip(int count) {
    at += count;
  }

  /** Consumes a byte that was peeked at. Any line end is returned as one LF. */
  public int take() throws IOException {
    int c = bytes[at++] & 255;
    if (c != '\r' && c != '\n') {
      return c;
    }
    if (c == '\r' && peek(0) == '\n') {
      at++;
    }
    line++;
    return '\n';
  }

  /**
   * Consumes the next bytes in the buffer that a table allows, up to a limit, gives them to a
   * callback, and returns their number. The table must not allow 0.
   */
  public int takeAllowed(boolean[] allowed, long most, ByteRange letters) {
    byte[] text = bytes;
    int from = at;
    int to = from;
    while (allowed[text[to] & 255]) {
      to++;
    }
    to = (int) Math.min(to, from + most);
    at = to;
    if (to > from) {
      letters.add(text, from, to);
    }
    return to - from;
  }

  /** Rejects a byte that cannot occur in text. */
  public void checkPrintable(int c) throws IOException {
    if (c < ' ' && c != '\n' && !isBlank(c)) {
      throw error(
          c == 0
              ? TextEncoding.ZERO_BYTE
              : "a control character (code "
                  + c
                  + ") is in the text: the file is damaged, or not an edge list");
    }
  }

  /** The next line without its end, or null after the last. */
  @Nullable String line() throws IOException {
    if (peek(0) == END) {
      return null;
    }
    mark();
    int length = 0;
    for (int c = peek(0); c != END && c != '\n' && c != '\r'; c = peek(++length)) {
      checkPrintable(c);
      if (length == MAX_LENGTH) {
        throw error("the line runs past " + MAX_LENGTH + " characters; is this an edge list?");
      }
    }
    String text = new String(bytes, at, length, UTF_8);
    at += length;
    if (peek(0) != END) {
      take();
    }
    return text;
  }

  public void startProbe() throws IOException {
    if (size - at < PROBE_BYTES) {
      peek(PROBE_BYTES);
    }
    probe = at;
  }

  /** The byte at the probe. */
  public int probed() {
    return bytes[probe];
  }

  /** Advances the probe past a character, if that is next. */
  public boolean probe(char c) {
    if (bytes[probe] != c) {
      return false;
    }
    probe++;
    return true;
  }

  /** Advances the probe past any spaces and tabs. */
  public TextScanner probeBlanks() {
    while (bytes[probe] == ' ' || bytes[probe] == '\t') {
      probe++;
    }
    return this;
  }

  /**
   * Reads a letter, plain digits or both, in quotes or not. Anything else gives a negative number.
   */
  public long probeToken() {
    byte[] text = bytes;
    int next = probe;
    boolean quoted = text[next] == '"';
    next += quoted ? 1 : 0;
    long letter = (char) ((text[next] | 32) - 'a') < 26 ? text[next++] : 0;
    int first = next;
    int digits = digitsAt(text, first);
    long number = digits == 0 || digits > MAX_PROBED_DIGITS ? 0 : numberAt(text, first, digits);
    next += digits;
    probe = next;
    if (digits > MAX_PROBED_DIGITS
        || (digits > 1 && text[first] == '0')
        || (digits | letter) == 0
        || (quoted && !probe('"'))) {
      return -1;
    }
    return letter << LETTER_SHIFT | (digits == 0 ? NO_DIGITS : number);
  }

  /** The number of consecutive digits at an offset, up to one more than a probe accepts. */
  static int digitsAt(byte[] text, int at) {
    int digits = leadingDigits(Lanes.get(text, at));
    return digits < Long.BYTES ? digits : digits + leadingDigits(Lanes.get(text, at + Long.BYTES));
  }

  /** The value of 1 to 16 digits. */
  static long numberAt(byte[] text, int at, int digits) {
    return digits <= Long.BYTES
        ? value(Lanes.get(text, at), digits)
        : value(Lanes.get(text, at), digits - Long.BYTES) * 100_000_000
            + value(Lanes.get(text, at + digits - Long.BYTES), Long.BYTES);
  }

  /** A byte is a digit if its high half is 3, and stays so when 6 is added. */
  private static int leadingDigits(long word) {
    long others =
        ((word ^ 0x3030303030303030L) | ((word + 0x0606060606060606L) ^ 0x3030303030303030L))
            & 0xf0f0f0f0f0f0f0f0L;
    return Long.numberOfTrailingZeros(others) >>> 3;
  }

  /** Joins the digits of a word in pairs, fours and all eight, each time in all lanes at once. */
  private static long value(long word, int digits) {
    long pairs =
        (((word << (Long.SIZE - Byte.SIZE * digits)) & 0x0f0f0f0f0f0f0f0fL) * (10 << 8 | 1)) >>> 8;
    long fours = ((pairs & 0x00ff00ff00ff00ffL) * (100 << 16 | 1)) >>> 16;
    return ((fours & 0x0000ffff0000ffffL) * (10_000L << 32 | 1)) >>> 32;
  }

  /** Where the probe is, counted from the start of its line. */
  public int probedLength() {
    return probe - at;
  }

  /** A pattern for lines like the probed one, in which numbers end at two places. */
  public Optional<LinePattern> pattern(int srcEnd, int dstEnd) {
    return LinePattern.of(bytes, at, at + srcEnd, at + dstEnd, probe);
  }

  /**
   * Consumes the lines that match a template, as far as the arrays and the buffer allow, and
   * returns their number.
   */
  public int takeLike(LinePattern pattern, long[] srcs, long[] dsts) throws IOException {
    startProbe();
    int count = pattern.read(bytes, at, srcs, dsts);
    at = pattern.end();
    line += count;
    return count;
  }

  /** Advances the probe past a line end, if one is next. */
  public boolean probeLineEnd() {
    return probe('\n') || (probe('\r') && probe('\n'));
  }

  /** Consumes the probed text, which ends with a line end. */
  public void acceptProbe() {
    at = probe;
    marked = line++;
  }

  private void fill() throws IOException {
    byte[] old = bytes;
    // The buffer grows, so that small files allocate little and large ones are read in large
    // blocks.
    if (size > old.length / 2 && (old.length < 1 << 18 || size - at > old.length / 2)) {
      bytes = new byte[2 * old.length];
    }
    System.arraycopy(old, at, bytes, 0, size - at);
    size -= at;
    at = 0;
    int read = in.read(bytes, size, bytes.length - PADDING - size);
    ended = read < 0;
    size += Math.max(0, read);
    bytes[size] = 0;
  }
}
