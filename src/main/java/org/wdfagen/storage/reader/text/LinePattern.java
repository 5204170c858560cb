package org.wdfagen.storage.reader.text;

import java.util.Optional;
import org.wdfagen.bits.Lanes;

/**
 * A template for lines that differ only in two numbers. Generated files have millions of such lines
 * in a row, and comparing them eight bytes at a time is several times faster than parsing them.
 */
public final class LinePattern {
  /** Up to three words of fixed text. */
  private record Literal(
      int length,
      long first,
      long second,
      long third,
      long firstMask,
      long secondMask,
      long thirdMask) {
    static final int MAX_LENGTH = 3 * Long.BYTES;

    static Literal of(byte[] text, int from, int to) {
      return new Literal(
          to - from,
          Lanes.get(text, from),
          Lanes.get(text, from + 8),
          Lanes.get(text, from + 16),
          mask(to - from),
          mask(to - from - 8),
          mask(to - from - 16));
    }

    private static long mask(int bytes) {
      return bytes <= 0 ? 0 : -1L >>> (Long.SIZE - Byte.SIZE * Math.min(bytes, Long.BYTES));
    }

    boolean isAt(byte[] text, int at) {
      return ((Lanes.get(text, at) ^ first) & firstMask) == 0
          && (secondMask == 0
              || (((Lanes.get(text, at + 8) ^ second) & secondMask)
                      | ((Lanes.get(text, at + 16) ^ third) & thirdMask))
                  == 0);
    }
  }

  private final Literal before;
  private final Literal between;
  private final Literal after;
  private int end;

  private LinePattern(Literal before, Literal between, Literal after) {
    this.before = before;
    this.between = between;
    this.after = after;
  }

  /**
   * The pattern of a line in which two numbers end at some places, or just before a quote there.
   */
  static Optional<LinePattern> of(byte[] text, int from, int srcEnd, int dstEnd, int to) {
    int[] cuts = {from, 0, srcEnd, 0, dstEnd, to};
    for (int i = 2; i <= 4; i += 2) {
      cuts[i] -= text[cuts[i] - 1] == '"' ? 1 : 0;
      cuts[i - 1] = cuts[i];
      while (cuts[i - 1] > cuts[i - 2] && Character.isDigit(text[cuts[i - 1] - 1])) {
        cuts[i - 1]--;
      }
    }
    if (cuts[1] == cuts[2]
        || cuts[3] == cuts[4]
        || Math.max(cuts[1] - from, Math.max(cuts[3] - cuts[2], to - cuts[4]))
            > Literal.MAX_LENGTH) {
      return Optional.empty();
    }
    return Optional.of(
        new LinePattern(
            Literal.of(text, from, cuts[1]),
            Literal.of(text, cuts[2], cuts[3]),
            Literal.of(text, cuts[4], to)));
  }

  /**
   * Reads the numbers of the lines that fit, and gives how many did. A zero byte must end the text.
   */
  int read(byte[] text, int from, long[] srcs, long[] dsts) {
    int at = from;
    int count = 0;
    for (; count < srcs.length && before.isAt(text, at); count++) {
      int src = at + before.length;
      int srcDigits = TextScanner.digitsAt(text, src);
      if (!isPlain(text, src, srcDigits) || !between.isAt(text, src + srcDigits)) {
        break;
      }
      int dst = src + srcDigits + between.length;
      int dstDigits = TextScanner.digitsAt(text, dst);
      if (!isPlain(text, dst, dstDigits) || !after.isAt(text, dst + dstDigits)) {
        break;
      }
      srcs[count] = TextScanner.numberAt(text, src, srcDigits);
      dsts[count] = TextScanner.numberAt(text, dst, dstDigits);
      at = dst + dstDigits + after.length;
    }
    end = at;
    return count;
  }

  /** Where the last line that was read ends. */
  int end() {
    return end;
  }

  private static boolean isPlain(byte[] text, int at, int digits) {
    return digits > 0
        && digits <= TextScanner.MAX_PROBED_DIGITS
        && (text[at] != '0' || digits == 1);
  }
}
