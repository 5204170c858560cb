package org.wdfagen.storage.reader.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.wdfagen.automaton.Family;

/** Parses whole numbers as other programs write them. */
public final class WholeNumbers {
  private static final Pattern FLOATING = Pattern.compile("\\d+(\\.00?|(\\.\\d+)?[eE]\\+\\d\\d)");

  private WholeNumbers() {}

  /** True if a number is written with a point or an exponent. */
  public static boolean isFloating(String text) {
    return FLOATING.matcher(text).matches();
  }

  /**
   * A whole number of at most 2^62, or -1. Data frames write 7 as 7.0, and R writes 100000 as
   * 1e+05.
   */
  public static long parse(String padded) {
    String text = padded.strip();
    long number = text.isEmpty() ? -1 : 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return i == 0 || !isFloating(text) ? -1 : parseFloating(text);
      } else if (number > (Family.MAX_CELLS - digit) / 10) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  private static long parseFloating(String text) {
    BigDecimal value = new BigDecimal(text).stripTrailingZeros();
    return value.scale() > 0 ? -1 : parse(value.toPlainString());
  }
}
