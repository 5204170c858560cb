package org.wdfagen.recipe;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.util.text.Numbers;

/** The lists and grids of a corpus spec. Each value is {@code times·n + plus}. */
final class SpecValues {
  private static final int MAX_GRID = 100_000;
  private static final Pattern SEPARATOR = Pattern.compile(",\\s+|;");
  private static final Pattern GRID = Pattern.compile("(.+?)\\.\\.(.+?)\\s+([x*×+])\\s*(\\S+)");
  private static final Pattern RELATIVE = Pattern.compile("(.*?)\\*?n(?:([+-])(.+))?");

  record Value(BigDecimal times, long plus) {
    /** The value for n states, with the product rounded down. */
    long at(long n) {
      BigInteger value =
          times.multiply(BigDecimal.valueOf(n)).toBigInteger().add(BigInteger.valueOf(plus));
      if (value.bitLength() > 63) {
        throw new UsageException("the value " + value + " is too large: use one below 2^63");
      }
      return value.longValue();
    }

    boolean isRelative() {
      return times.signum() != 0;
    }
  }

  private SpecValues() {}

  /** Parses items such as {@code 5}, {@code 8n-1}, {@code 1M..64M x2} or {@code 10..50 +10}. */
  static List<Value> parse(String text) {
    List<Value> values = new ArrayList<>();
    for (String item : items(text)) {
      Matcher grid = GRID.matcher(item.strip());
      if (grid.matches()) {
        addGrid(value(grid.group(1)), value(grid.group(2)), grid.group(3), grid.group(4), values);
      } else if (item.contains("..")) {
        throw new UsageException(
            "the grid '" + item.strip() + "' has no step: end it with x2 or +10");
      } else {
        values.add(value(item));
      }
    }
    return values;
  }

  static List<String> items(String list) {
    return List.of(
        SEPARATOR.split(list.replaceAll("^\\[|]$|[,;]$", "").toLowerCase(Locale.ROOT), -1));
  }

  private static void addGrid(
      Value first, Value last, String kind, String step, List<Value> values) {
    boolean relative = first.isRelative();
    boolean adds = kind.equals("+");
    Value stride = adds ? value(step) : new Value(coefficient(step), 0);
    if (last.isRelative() != relative
        || (relative && first.plus != last.plus)
        || (adds && (stride.isRelative() != relative || (relative && stride.plus != 0)))) {
      throw new UsageException(
          "a grid must vary one number: write 1M..8M x2, or n-1..8n-1 x2, or n..4n +n");
    }
    Function<Value, BigDecimal> varied = v -> relative ? v.times : BigDecimal.valueOf(v.plus);
    BigDecimal at = varied.apply(first);
    if (at.compareTo(varied.apply(last)) > 0) {
      throw new UsageException("a grid ends before it starts: put the smaller end first");
    }
    while (at.compareTo(varied.apply(last)) <= 0) {
      values.add(relative ? new Value(at, first.plus) : new Value(BigDecimal.ZERO, at.longValue()));
      BigDecimal next =
          adds ? at.add(varied.apply(stride)) : at.multiply(stride.times, MathContext.DECIMAL128);
      if (next.compareTo(at) <= 0 || values.size() > MAX_GRID) {
        throw new UsageException("a grid has over " + MAX_GRID + " values: use a larger step");
      }
      at = next;
    }
  }

  private static Value value(String text) {
    Matcher relative = RELATIVE.matcher(text.replaceAll("\\s", ""));
    if (!relative.matches()) {
      return new Value(BigDecimal.ZERO, Numbers.count(text.strip()));
    }
    long plus = relative.group(2) == null ? 0 : Numbers.count(relative.group(3));
    return new Value(
        relative.group(1).isEmpty() ? BigDecimal.ONE : coefficient(relative.group(1)),
        "-".equals(relative.group(2)) ? -plus : plus);
  }

  private static BigDecimal coefficient(String text) {
    return text.matches("\\d+\\.\\d+")
        ? new BigDecimal(text)
        : BigDecimal.valueOf(Numbers.count(text));
  }
}
