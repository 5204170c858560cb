package org.wdfagen.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Tells from its first bytes whether a file is text, and decodes it. */
final class TextEncoding {
  /** How many first bytes are looked at. */
  static final int SAMPLE = 24;

  private TextEncoding() {}

  /** The first bytes of a stream, which is left where it was. */
  static byte[] sample(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] start = in.readNBytes(SAMPLE);
    in.reset();
    return start;
  }

  /** The encoding of text that starts so, or nothing if it has the zero bytes of a binary file. */
  static Optional<Charset> of(byte[] start) {
    StringBuilder zeros = new StringBuilder();
    for (byte b : start) {
      zeros.append(b == 0 ? '0' : 'x');
    }
    String pattern = zeros.toString();
    String mark = HexFormat.of().formatHex(start, 0, Math.min(2, start.length));
    // The header of a binary file has three zero bytes in a row, and UTF-16 text never has.
    if (pattern.contains("000")) {
      return Optional.empty();
    } else if (mark.equals("fffe") || mark.equals("feff")) {
      return Optional.of(StandardCharsets.UTF_16);
    } else if (pattern.startsWith("x0x0")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    } else if (pattern.startsWith("0x0x")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return Optional.of(UTF_8);
  }

  /** Decodes a stream that must be text. */
  static Reader open(InputStream stream) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    return new InputStreamReader(in, of(sample(in)).orElse(UTF_8));
  }
}
