package org.wdfagen.storage.reader;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.util.io.TextEncoding;

/** Reads patterns in batches: one on each line, or in the format of Pizza&amp;Chili. */
@Internal
public final class PatternReader {
  private static final Pattern HEADER =
      Pattern.compile("# number=(\\d{1,18}) length=(\\d{1,9})(?: .*)?", Pattern.DOTALL);
  private static final String HEADER_START = "# number=";

  private final String name;
  private final InputStream in;
  private final @Nullable BoundedLines lines;
  private long announced;
  private long read;
  private int length;

  /** Reads the header, if there is one. */
  public PatternReader(InputStream stream, String name) throws IOException {
    this.name = name;
    BufferedInputStream plain = TextEncoding.unzipped(stream, name);
    in = plain;
    if (!new String(TextEncoding.sample(plain), StandardCharsets.ISO_8859_1)
        .startsWith(HEADER_START)) {
      lines = new BoundedLines(plain, name);
      return;
    }
    lines = null;
    StringBuilder line = new StringBuilder();
    for (int c = in.read();
        c >= 0 && c != '\n' && line.length() < TextScanner.MAX_LENGTH;
        c = in.read()) {
      line.append((char) c);
    }
    Matcher header = HEADER.matcher(line.toString().strip());
    if (!header.matches()) {
      throw new IOException(name + ", line 1: expected '# number=Q length=L file=NAME forbidden='");
    }
    announced = Long.parseLong(header.group(1));
    length = Integer.parseInt(header.group(2));
    if (length > BoundedLines.MAX_LENGTH) {
      throw BoundedLines.tooLong(name + ", line 1");
    }
  }

  /** Whether each character of a pattern stands for a byte of the file. */
  public boolean givesBytes() {
    return lines == null;
  }

  /** Up to so many further patterns, or fewer if they are long. There are none at the end. */
  public List<String> next(int most) throws IOException {
    List<String> patterns = new ArrayList<>();
    long characters = 0;
    while (patterns.size() < most && characters < 1 << 23) {
      String pattern = lines == null ? nextRecord() : lines.next();
      if (pattern == null) {
        break;
      }
      patterns.add(pattern);
      characters += pattern.length();
      read++;
    }
    return patterns;
  }

  private @Nullable String nextRecord() throws IOException {
    if (read == announced) {
      if (!new String(in.readNBytes(3), StandardCharsets.ISO_8859_1).matches("(\r?\n)?")) {
        throw new IOException(
            name
                + " has more than the "
                + announced
                + " patterns that its header announces: fix the header");
      }
      return null;
    }
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new IOException(
          name
              + " ends after "
              + read
              + " of the "
              + announced
              + " patterns that its header announces: it is truncated");
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
