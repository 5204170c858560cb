package org.wdfagen.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Family;

/** Reads the names that a file gives to states and labels, as numbers. */
final class Names {
  private static final int MAX_TEXT_LABELS = 1 << 16;
  private static final int MAX_SHOWN = 40;

  private static final Pattern FLOATING = Pattern.compile("\\d+(\\.00?|(\\.\\d+)?[eE]\\+\\d\\d)");

  private final Lexer lexer;
  private final Map<String, Integer> textLabels = new LinkedHashMap<>();
  private @Nullable String prefix;

  Names(Lexer lexer) {
    this.lexer = lexer;
  }

  /** What stands before each state's number, such as the S of S1. */
  String prefix() {
    return prefix == null ? "" : prefix;
  }

  /** The labels that are not numbers. The one at index i has the code {@code ~i}. */
  List<String> textLabels() {
    return List.copyOf(textLabels.keySet());
  }

  long state(String name) throws IOException {
    int digits = 0;
    while (digits < name.length()
        && (Character.isLetter(name.charAt(digits)) || name.charAt(digits) == '_')) {
      digits++;
    }
    long number = parse(name.substring(digits));
    prefix = prefix == null ? name.substring(0, digits) : prefix;
    if (number < 0 || !prefix.equalsIgnoreCase(name.substring(0, digits))) {
      throw lexer.error(
          "the state name "
              + quote(name)
              + " carries no order: name all states 0, 1, 2, ... or S1, S2, ... in Wheeler order");
    }
    return number;
  }

  long label(String name) throws IOException {
    long number = parse(name);
    if (number > Integer.MAX_VALUE - MAX_TEXT_LABELS - 1L) {
      throw lexer.error("the label " + name + " is too large: use labels below 2^30");
    } else if (number >= 0) {
      return number;
    } else if (name.isBlank() && name.length() != 1) {
      throw lexer.error("an edge has no label: give each edge one");
    } else if (name.indexOf(0xfffd) >= 0) {
      throw lexer.error("the label " + quote(name) + " is not UTF-8: save the file as UTF-8");
    } else if (name.length() > MAX_SHOWN || textLabels.size() > MAX_TEXT_LABELS) {
      throw lexer.error("the labels are too long or too many to be letters: number them");
    } else if (name.length() > 1 && name.matches("[-+.,'\\s]*\\d[-+.,'\\s\\deE]*")) {
      throw lexer.error(
          "the label " + quote(name) + " is not a plain whole number: use digits alone");
    }
    return ~textLabels.computeIfAbsent(name, text -> textLabels.size());
  }

  long number(String text) throws IOException {
    long number = parse(text);
    if (number < 0) {
      throw lexer.error("expected a whole number of at most 2^62, found " + quote(text));
    }
    return number;
  }

  static String quote(String text) {
    return "'" + (text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text) + "'";
  }

  /** The number, or -1. */
  private static long parse(String padded) {
    String text = padded.strip();
    int end = text.length();
    long number = end == 0 ? -1 : 0;
    for (int i = 0; i < end; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return i == 0 ? -1 : parseFloating(text);
      } else if (number > (Family.MAX_CELLS - digit) / 10) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  /** Data frames write 7 as 7.0, and R writes 100000 as 1e+05. */
  private static long parseFloating(String text) {
    if (!FLOATING.matcher(text).matches()) {
      return -1;
    }
    BigDecimal value = new BigDecimal(text).stripTrailingZeros();
    return value.scale() > 0 ? -1 : parse(value.toPlainString());
  }
}
