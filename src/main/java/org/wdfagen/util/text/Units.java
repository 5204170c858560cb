package org.wdfagen.util.text;

import java.util.List;
import java.util.Locale;

/** Amounts, for people. */
public final class Units {
  private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T", "P", "E");

  private static final int MAX_SHOWN = 40;

  private Units() {}

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String count(long value, String one, String many) {
    return count(value) + " " + (value == 1 ? one : many);
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  public static String bytes(double value) {
    return scaled(value) + "B";
  }

  public static String rate(double edgesPerSecond) {
    return (scaled(edgesPerSecond) + " edges/s").replace("  ", " ");
  }

  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (seconds < 100) {
      return fixed(seconds, 1) + " s";
    }
    return whole < 6000
        ? whole / 60 + " min " + whole % 60 + " s"
        : fixed(seconds / 3600, 1) + " h";
  }

  private static String scaled(double value) {
    int step = (int) Math.min(PREFIXES.size() - 1, Math.log10(Math.max(1, value)) / 3);
    return fixed(value / Math.pow(1000, step), step == 0 ? 0 : 1) + " " + PREFIXES.get(step);
  }

  /** A user's text in quotes, cut if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text) + "'";
  }

  /** A number in plain digits with its noun, for lines that scripts match. */
  public static String plural(long value, String noun) {
    return value + " " + noun + (value == 1 ? "" : "s");
  }
}
