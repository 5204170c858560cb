package org.wdfagen.util.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.commons.io.input.ReaderInputStream;
import org.wdfagen.automaton.UsageException;

/** Tells from its first bytes whether a file is text, and decodes it. */
public final class TextEncoding {
  /** How many first bytes are looked at. */
  private static final int SAMPLE = 24;

  private TextEncoding() {}

  /** How many first characters {@link #start} gives. */
  private static final int START_CHARACTERS = 1 << 12;

  /** The first bytes of a stream, which is left where it was. */
  public static byte[] sample(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] start = in.readNBytes(SAMPLE);
    in.reset();
    return start;
  }

  /** Decodes a stream that must be text. */
  public static Reader open(InputStream stream, String name) throws IOException {
    BufferedInputStream in = Compression.open(stream, name);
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
    return charset.equals(UTF_8)
        ? in
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, charset))
            .setCharset(UTF_8)
            .get();
  }
}
