package org.wdfagen.util.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Spells any bytes as one line of text: as UTF-8 where they are that, and otherwise as escapes such
 * as {@code \x0A}.
 */
public final class ByteText {
  private static final Pattern ESCAPE = Pattern.compile("\\\\x(\\p{XDigit}{2})");

  /**
   * Control characters, what readers take for a mark or for damage, and a backslash that would
   * start an escape.
   */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x00-\\x08\\x0A-\\x1F\\x7F\\uFEFF\\uFFFD]|\\\\(?=x\\p{XDigit}{2})");

  private ByteText() {}

  public static String escape(int value) {
    return "\\x" + HexFormat.of().withUpperCase().toHexDigits((byte) value);
  }

  /** The byte that a text is the escape of, or -1. */
  public static int unescape(String text) {
    return text.startsWith("\\") && ESCAPE.matcher(text).matches()
        ? HexFormat.fromHexDigits(text, 2, 4)
        : -1;
  }

  public static String spell(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    CharsetDecoder decoder = UTF_8.newDecoder();
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      CoderResult result = decoder.decode(rest, decoded.clear(), true);
      text.append(
          UNSAFE
              .matcher(decoded.flip())
              .replaceAll(
                  found -> Matcher.quoteReplacement(escapeAll(found.group().getBytes(UTF_8)))));
      if (result.isError()) {
        text.append(escape(rest.get()));
      }
    }
    return text.toString();
  }

  /** The bytes that a text spells. */
  public static byte[] parse(String text) {
    return unescapeAll(text.getBytes(UTF_8));
  }

  /** Replaces the escapes among some bytes. */
  public static byte[] unescapeAll(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    return text.indexOf('\\') < 0
        ? bytes
        : ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(HexFormat.fromHexDigits(found.group(1)))))
            .getBytes(ISO_8859_1);
  }

  private static String escapeAll(byte[] bytes) {
    return IntStream.range(0, bytes.length)
        .mapToObj(i -> escape(bytes[i]))
        .collect(Collectors.joining());
  }
}
