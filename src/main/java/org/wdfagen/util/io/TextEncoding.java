package org.wdfagen.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipException;
import org.wdfagen.Internal;
import org.wdfagen.automaton.UsageException;

/**
 * Tells from its first bytes whether a file is compressed and whether it is text, and decodes it.
 */
@Internal
public final class TextEncoding {
  /** How many first bytes are looked at. */
  private static final int SAMPLE = 24;

  private TextEncoding() {}

  /** The first bytes of the other compressed formats, in hexadecimal, and their programs. */
  private static final Map<String, String> OTHER_COMPRESSORS =
      Map.of(
          "425a683[1-9](314159265359|177245385090).*",
          "bzip2",
          "fd377a585a00.*",
          "xz",
          "(28b52ffd|5.2a4d18).*",
          "zstd");

  /** How many first characters {@link #start} gives. */
  private static final int START_CHARACTERS = 1 << 12;

  /**
   * A stream's contents: uncompressed, if it starts as gzip does. Other compressed formats are
   * refused.
   *
   * @param name the name of the file, for messages
   */
  public static BufferedInputStream unzipped(InputStream stream, String name) throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    byte[] start = sample(in);
    // A binary file with n = 559,903 starts as gzip does, but goes on with zeros up to its m.
    if (isBinaryHeader(start)) {
      return in;
    }
    String hex = HexFormat.of().formatHex(start);
    if (hex.startsWith("1f8b08")) {
      return new BufferedInputStream(StrictGzipInputStream.open(in, name));
    }
    OTHER_COMPRESSORS.forEach(
        (magic, program) ->
            refuseIf(
                hex.matches(magic),
                "%s is compressed with %s, and wdfagen reads only gzip: unpack it with %2$s -d"
                    .formatted(name, program)));
    return in;
  }

  /** The first bytes of a stream, which is left where it was. */
  public static byte[] sample(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] start = in.readNBytes(SAMPLE);
    in.reset();
    return start;
  }

  /** Decodes a stream that must be text. */
  public static Reader open(InputStream stream, String name) throws IOException {
    BufferedInputStream in = unzipped(stream, name);
    return new InputStreamReader(in, of(sample(in)).orElse(UTF_8));
  }

  /** The first few thousand characters of a stream, or nothing if it cannot be uncompressed. */
  public static Optional<String> start(InputStream stream) throws IOException {
    try {
      CharBuffer start = CharBuffer.allocate(START_CHARACTERS);
      Reader text = open(stream, "");
      for (int read = 0; read >= 0 && start.hasRemaining(); ) {
        read = text.read(start);
      }
      return Optional.of(start.flip().toString());
    } catch (ZipException | UsageException unreadable) {
      return Optional.empty();
    }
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
