package org.wdfagen.storage.reader.pattern;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.storage.reader.text.BoundedLines;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.io.Heap;

/**
 * Reads the pattern files of Pizza&amp;Chili: a header, then patterns of one length, end to end or
 * one on each line.
 */
final class PizzaChiliReader implements PatternSource {
  private static final Pattern HEADER =
      Pattern.compile("# number=(\\d{1,18}) length=(\\d{1,9})(?: .*)?", Pattern.DOTALL);
  private static final int SAMPLE_BYTES = 1 << 16;

  private final BufferedInputStream in;
  private final String name;
  private final long announced;
  private final int length;
  private final boolean newlineIsLabel;
  private final boolean onLines;
  private long read;

  PizzaChiliReader(BufferedInputStream in, String name, boolean newlineIsLabel) throws IOException {
    this.in = in;
    this.name = name;
    this.newlineIsLabel = newlineIsLabel;
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int c = in.read();
        c >= 0 && c != '\n' && line.size() < TextScanner.MAX_LENGTH;
        c = in.read()) {
      line.write(c);
    }
    Matcher header = HEADER.matcher(LineSplitter.strip(line.toString(UTF_8)).strip());
    if (!header.matches()) {
      throw new IOException(name + ", line 1: expected '# number=Q length=L file=NAME forbidden='");
    }
    announced = Long.parseLong(header.group(1));
    length = Integer.parseInt(header.group(2));
    if (length > BoundedLines.MAX_LENGTH) {
      throw BoundedLines.tooLong(name + ", line 1");
    }
    onLines = startsWithLines();
  }

  /** True if a file's first characters are those of such a header. */
  static boolean matches(String start) {
    return start.startsWith("# number=") || start.startsWith("\uFEFF# number=");
  }

  @Override
  public Kind kind() {
    return Kind.BYTES;
  }

  @Override
  public @Nullable Item next() throws IOException {
    if (read == announced) {
      if (!new String(in.readNBytes(SAMPLE_BYTES), ISO_8859_1)
          .matches(onLines ? "\\s*" : "(\r?\n)?")) {
        throw new IOException(
            name
                + " has more than the "
                + announced
                + " patterns that its header announces: fix the header");
      }
      return null;
    }
    String pattern = new String(in.readNBytes(length), ISO_8859_1);
    // An editor adds a line end to a file that was cut short.
    boolean padded = !newlineIsLabel && pattern.endsWith("\n") && peek() < 0;
    if (pattern.length() < length || padded) {
      throw new IOException(
          name
              + " ends after "
              + read
              + " of the "
              + announced
              + " patterns that its header announces: it is truncated");
    }
    if (onLines && (pattern.indexOf('\n') >= 0 || pattern.indexOf('\r') >= 0 || !skipLineEnd())) {
      throw new IOException(
          name
              + ", line "
              + (read + 2)
              + ": the pattern does not have the length "
              + length
              + " that the header announces: fix the line");
    }
    read++;
    return new Item(pattern, "");
  }

  /** A pattern may hold line ends, so all lines of a sample must have the announced length. */
  private boolean startsWithLines() throws IOException {
    int size = (int) Math.min(Heap.MAX_ARRAY, Math.max(SAMPLE_BYTES, 2L * length + 4));
    in.mark(size);
    String sample = new String(in.readNBytes(size), ISO_8859_1);
    in.reset();
    List<String> lines = sample.lines().toList();
    List<String> whole = lines.subList(0, (int) Math.min(announced, Math.max(0, lines.size() - 1)));
    return !whole.isEmpty()
        && whole.stream().allMatch(line -> line.length() == length)
        && sample.length() > Math.min(announced * (double) length + 0.5, size - 1);
  }

  private boolean skipLineEnd() throws IOException {
    int next = in.read();
    return next < 0 || next == '\n' || (next == '\r' && (peek() != '\n' || in.read() == '\n'));
  }

  private int peek() throws IOException {
    in.mark(1);
    int next = in.read();
    in.reset();
    return next;
  }
}
