package org.wdfagen.util.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.wdfagen.automaton.UsageException;

/** Decodes text, which is UTF-8 unless a byte-order mark says UTF-16. */
public final class TextEncoding {
  /** What a reader says of a zero byte in text. */
  public static final String ZERO_BYTE =
      "a zero byte is in the text: the file is damaged, or is UTF-16 with no byte-order mark, so"
          + " save it as UTF-8";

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
    BOMInputStream in = withoutMark(Compression.open(stream, name));
    return new InputStreamReader(in, charsetOf(in));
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

  /**
   * True for the start of a binary file, whose header has three zero bytes in a row. Text never
   * has, even in UTF-16.
   */
  public static boolean isBinary(byte[] start) {
    return new String(start, ISO_8859_1).contains("\0\0\0");
  }

  /** Text as UTF-8, with no byte-order mark. */
  public static InputStream asUtf8(InputStream stream) throws IOException {
    BOMInputStream in = withoutMark(stream);
    return charsetOf(in).equals(UTF_8)
        ? in
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, charsetOf(in)))
            .setCharset(UTF_8)
            .get();
  }

  private static BOMInputStream withoutMark(InputStream in) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(in)
        .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
        .get();
  }

  private static Charset charsetOf(BOMInputStream in) throws IOException {
    return in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
  }
}
