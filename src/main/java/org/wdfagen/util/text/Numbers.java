package org.wdfagen.util.text;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.UsageException;

/** Whole numbers as people type them, parsed exactly or refused. */
public final class Numbers {
  private static final String DIGITS = "(?:[1-9]\\d{0,2}(?:,\\d{3})++|\\d++(?:_\\d++)*+)";
  private static final Pattern PLAIN = Pattern.compile(DIGITS);
  private static final Pattern POWER = Pattern.compile("(\\d{1,20})(?:\\^|\\*\\*)(\\d{1,3})");
  private static final Pattern HEX = Pattern.compile("0x([0-9a-f]+)");
  private static final Pattern SCALED =
      Pattern.compile("(" + DIGITS + "(?:\\.\\d+)?)(?:e([+-]?\\d{1,3})| ?([kmgbt]))");
  private static final Map<String, Integer> SUFFIXES =
      Map.of("k", 3, "m", 6, "g", 9, "b", 9, "t", 12);
  private static final int MAX_LENGTH = 100;

  private static final String DECIMAL = "\\d*\\.?\\d+([eE]-?\\d{1,2})?";

  private Numbers() {}

  /** A number from 0 to 2^63-1. */
  public static long count(String text) {
    BigInteger value = parse(text);
    if (value.signum() < 0 || value.bitLength() > 63) {
      throw new UsageException("'" + text + "' is out of range: use a number from 0 to 2^63-1");
    }
    return value.longValue();
  }

  /** Any 64-bit value, signed or unsigned. */
  public static long seed(String text) {
    BigInteger value = parse(text);
    if (value.bitLength() > (value.signum() < 0 ? 63 : 64)) {
      throw new UsageException("'" + text + "' does not fit 64 bits: use -2^63 to 2^64-1");
    }
    return value.longValue();
  }

  /** A decimal from 0 to 1. */
  public static BigDecimal share(String text) {
    String share = text.strip();
    if (!share.matches(DECIMAL) || new BigDecimal(share).compareTo(BigDecimal.ONE) > 0) {
      throw new UsageException(
          "'" + text + "' is not a fraction: use a number from 0 to 1, such as 0.25");
    }
    return new BigDecimal(share);
  }

  /** A number from 0 up, which may have a fraction. */
  public static BigDecimal decimal(String text) {
    if (!text.strip().matches(DECIMAL)) {
      throw new UsageException("'" + text + "' is not a number from 0 up: use one such as 0.25");
    }
    return new BigDecimal(text.strip());
  }

  /** A range {@code A:B}. */
  public static EdgeRange range(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length != 2 || count(ends[0]) >= count(ends[1])) {
      throw new UsageException(
          "'" + text + "' is not a range: use A:B with A < B, for edges A..B-1");
    }
    return new EdgeRange(count(ends[0]), count(ends[1]));
  }

  private static BigInteger parse(String text) {
    String number = text.strip().toLowerCase(Locale.ROOT);
    boolean negative = number.startsWith("-");
    number = negative || number.startsWith("+") ? number.substring(1) : number;
    BigDecimal value = number.length() > MAX_LENGTH ? null : magnitude(number);
    if (value == null || value.stripTrailingZeros().scale() > 0) {
      throw new UsageException(
          "'"
              + text
              + "' is not a whole number: write 1000000, 1_000_000, 1,000,000, 1e6, 2^20 or 1M");
    }
    return negative ? value.toBigInteger().negate() : value.toBigInteger();
  }

  private static @Nullable BigDecimal magnitude(String number) {
    Matcher power = POWER.matcher(number);
    Matcher hex = HEX.matcher(number);
    Matcher scaled = SCALED.matcher(number);
    if (PLAIN.matcher(number).matches()) {
      return ungrouped(number);
    } else if (power.matches()) {
      return new BigDecimal(power.group(1)).pow(Integer.parseInt(power.group(2)));
    } else if (hex.matches()) {
      return new BigDecimal(new BigInteger(hex.group(1), 16));
    } else if (scaled.matches()) {
      String exponent = scaled.group(2);
      int tens =
          exponent != null
              ? Integer.parseInt(exponent)
              : requireNonNull(SUFFIXES.get(scaled.group(3)));
      return ungrouped(scaled.group(1)).scaleByPowerOfTen(tens);
    }
    return null;
  }

  private static BigDecimal ungrouped(String digits) {
    return new BigDecimal(digits.replace(",", "").replace("_", ""));
  }

  /** A yes or no. */
  public static boolean flag(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw new UsageException("expected true or false, found " + Units.quote(text));
    };
  }
}
