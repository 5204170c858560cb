package org.wdfagen.cli;

import java.util.List;
import java.util.Locale;

/** Amounts, for people. */
final class Units {
  private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T", "P", "E");

  private Units() {}

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  static String count(long value, String one, String many) {
    return count(value) + " " + (value == 1 ? one : many);
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  static String bytes(double value) {
    return scaled(value) + "B";
  }

  static String rate(double edgesPerSecond) {
    return (scaled(edgesPerSecond) + " edges/s").replace("  ", " ");
  }

  static String duration(double seconds) {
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
}
