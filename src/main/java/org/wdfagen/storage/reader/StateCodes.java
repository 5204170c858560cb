package org.wdfagen.storage.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.storage.reader.text.WholeNumbers;

/**
 * Maps each state name of a file to a long, its code.
 *
 * <p>A plain number is its own code, and a number after a prefix such as S is packed with the
 * prefix's index. So only other names take memory. Two names never share a code.
 */
public final class StateCodes {
  private static final int SLOT_SHIFT = 56;
  private static final long IN_SLOT = (1L << SLOT_SHIFT) - 1;
  private static final int MAX_SLOTS = 64;
  private static final Pattern NUMBERED = Pattern.compile("([\\p{L}_]*)(.*)", Pattern.DOTALL);
  private static final Pattern PLAIN = Pattern.compile("0|[1-9]\\d*");

  /** A prefix or a whole name, and the line in which it first stood. */
  private record Seen(String text, long line) {}

  /** Slot 0 is for the names that are kept whole. */
  private final List<Seen> prefixes = new ArrayList<>(List.of(new Seen("", 0)));

  private final Map<String, Integer> slots = new HashMap<>();
  private final long[] letterCodes = new long[128];
  private final List<Seen> others = new ArrayList<>();
  private final Map<String, Integer> indexOfOther = new HashMap<>();
  private boolean floatsAreNumbers = true;

  StateCodes() {}

  /** Stops treating 7.0 as 7, since Graphviz takes them for different nodes. */
  void takeLiterally() {
    floatsAreNumbers = false;
  }

  /** The code of a name that stands in some line. */
  long code(String name, long line) {
    Matcher parts = split(name);
    String prefix = parts.group(1);
    long number = WholeNumbers.parse(parts.group(2));
    boolean plain =
        number >= 0
            && (PLAIN.matcher(parts.group(2)).matches()
                || (floatsAreNumbers && WholeNumbers.isFloating(name)));
    if (plain && prefix.isEmpty()) {
      return number;
    }
    if (plain && number <= IN_SLOT && (slots.containsKey(prefix) || prefixes.size() < MAX_SLOTS)) {
      return Long.MIN_VALUE + ((long) intern(prefix, line, slots, prefixes) << SLOT_SHIFT) + number;
    }
    return Long.MIN_VALUE + intern(name, line, indexOfOther, others);
  }

  /** The code of a token that {@link TextScanner#probeToken} read. */
  long code(long token, long line) {
    int letter = (int) (token >>> TextScanner.LETTER_SHIFT);
    if (letter == 0) {
      return token;
    }
    if ((token & TextScanner.NO_DIGITS) == 0 && letterCodes[letter] != 0) {
      return letterCodes[letter] + (token & IN_SLOT);
    }
    long code = code(spell(token), line);
    if (!isKeptWhole(code)) {
      letterCodes[letter] = code & ~IN_SLOT;
    }
    return code;
  }

  /** The name with a code. */
  public String name(long code) {
    return code >= 0
        ? Long.toString(code)
        : seen(code).text + (isKeptWhole(code) ? "" : code & IN_SLOT);
  }

  /** The line in which a name or its prefix first stood. */
  public long line(long code) {
    return code >= 0 ? 1 : seen(code).line;
  }

  /** The letters before a name's number. */
  public String prefix(long code) {
    return code >= 0 ? "" : split(seen(code).text).group(1);
  }

  /** The number in a name, however it is spelled, or -1. */
  public long number(long code) {
    return code >= 0
        ? code
        : isKeptWhole(code) ? WholeNumbers.parse(split(name(code)).group(2)) : code & IN_SLOT;
  }

  /**
   * True if all codes in a range are plain numbers after the same prefix, so that codes and numbers
   * have the same order.
   */
  public static boolean areAlike(long lowest, long highest) {
    return lowest >= 0 || (!isKeptWhole(lowest) && lowest >> SLOT_SHIFT == highest >> SLOT_SHIFT);
  }

  /** The code that has the same prefix and the number 0. */
  public static long origin(long code) {
    return code >= 0 ? 0 : code & ~IN_SLOT;
  }

  /** True if a name is a number, alone or after letters. */
  static boolean hasNumber(String name) {
    return WholeNumbers.parse(split(name).group(2)) >= 0;
  }

  static String spell(long token) {
    int letter = (int) (token >>> TextScanner.LETTER_SHIFT);
    return (letter == 0 ? "" : Character.toString(letter))
        + ((token & TextScanner.NO_DIGITS) != 0 ? "" : token & IN_SLOT);
  }

  private static Matcher split(String name) {
    Matcher parts = NUMBERED.matcher(name);
    if (!parts.matches()) {
      throw new AssertionError(name);
    }
    return parts;
  }

  /** True if a name has been seen, or is a number after no prefix or one that has been seen. */
  boolean mayHold(String name) {
    String prefix = split(name).group(1);
    return isKeptWhole(name)
        || (hasNumber(name) && (prefix.isEmpty() || slots.containsKey(prefix)));
  }

  /** True if a name that is no plain number has been seen. */
  boolean isKeptWhole(String name) {
    return indexOfOther.containsKey(name);
  }

  private static boolean isKeptWhole(long code) {
    return code <= Long.MIN_VALUE + IN_SLOT;
  }

  private Seen seen(long code) {
    return isKeptWhole(code)
        ? others.get((int) (code & IN_SLOT))
        : prefixes.get((int) ((code - Long.MIN_VALUE) >>> SLOT_SHIFT));
  }

  private static int intern(String text, long line, Map<String, Integer> indexes, List<Seen> all) {
    return indexes.computeIfAbsent(
        text,
        added -> {
          all.add(new Seen(added, line));
          return all.size() - 1;
        });
  }
}
