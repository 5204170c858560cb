package org.wdfagen.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import org.wdfagen.Internal;

/**
 * Tells from its first bytes whether a file is compressed and whether it is text, and decodes it.
 */
@Internal
public final class TextEncoding {
  /** How many first bytes are looked at. */
  private static final int SAMPLE = 24;

  private TextEncoding() {}

  /** A stream's contents: uncompressed, if it starts as gzip does. */
  public static BufferedInputStream unzipped(InputStream stream) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    byte[] start = sample(in);
    // A binary file with n = 559,903 starts so too, but goes on with zeros up to its m.
    boolean gzip =
        start.length > 9
            && start[0] == 0x1f
            && start[1] == (byte) 0x8b
            && start[2] == 8
            && !isBinaryHeader(start);
    return gzip ? new BufferedInputStream(new StrictGzipInputStream(in)) : in;
  }

  /** The first bytes of a stream, which is left where it was. */
  public static byte[] sample(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] start = in.readNBytes(SAMPLE);
    in.reset();
    return start;
  }

  /** Decodes a stream that must be text. */
  public static Reader open(InputStream stream) throws IOException {
    BufferedInputStream in = unzipped(stream);
    return new InputStreamReader(in, of(sample(in)).orElse(UTF_8));
  }

  /** The encoding of text that starts so, or nothing if it has the zero bytes of a binary file. */
  public static Optional<Charset> of(byte[] start) {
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

  /** Text in any encoding, as UTF-8. */
  public static InputStream asUtf8(BufferedInputStream in) throws IOException {
    Charset charset = of(sample(in)).orElse(UTF_8);
    if (charset.equals(UTF_8)) {
      return in;
    }
    BufferedReader text = new BufferedReader(new InputStreamReader(in, charset));
    return new InputStream() {
      private ByteBuffer held = ByteBuffer.allocate(0);

      @Override
      public int read() throws IOException {
        if (!held.hasRemaining()) {
          int c = text.read();
          if (c < 128) {
            return c;
          }
          held =
              UTF_8.encode(
                  Character.isHighSurrogate((char) c)
                      ? "" + (char) c + (char) text.read()
                      : Character.toString(c));
        }
        return held.get() & 255;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        for (int i = 0; i < length; i++) {
          int next = read();
          if (next < 0) {
            return i == 0 ? -1 : i;
          }
          bytes[offset + i] = (byte) next;
        }
        return length;
      }
    };
  }

  private static boolean isBinaryHeader(byte[] start) {
    return start.length == SAMPLE
        && ByteBuffer.wrap(start).getInt(12) == 0
        && ByteBuffer.wrap(start).getInt(20) == 0;
  }
}
