package org.wdfagen.storage.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wdfagen.util.text.Units;

/**
 * What a label means if it is not one symbol, in the notations of OpenFst, foma, AutomataLib,
 * dk.brics.automaton and pyformlang.
 *
 * @param symbols the input symbols, one for each edge
 * @param forms the notations that it uses
 */
record CompoundLabel(List<String> symbols, Set<Form> forms) {
  /** The name that every notation for an empty move is given. */
  static final String EPSILON = "ε";

  private static final Set<String> EMPTY_MOVES =
      Set.of(
          EPSILON,
          "ɛ",
          "ϵ",
          "<eps>",
          "<epsilon>",
          "eps",
          "epsilon",
          "&epsilon;",
          "@0@",
          "@_epsilon_symbol_@");
  private static final Pattern SEPARATOR = Pattern.compile("(?:[,\\s]|\\\\n)+");
  private static final Pattern SLASH = Pattern.compile("(?<=\\S)\\s*/\\s*(?=\\S)");
  private static final Pattern SUFFIX = Pattern.compile("(?s)(.+?)([:/]).+");
  private static final String CHARACTER = "(\\\\u\\p{XDigit}{4}|.)";
  private static final Pattern RANGE = Pattern.compile("\\[?" + CHARACTER + "-" + CHARACTER + "]?");
  private static final Pattern NUMBER_RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");
  private static final int MAX_RANGE = 1 << 16;

  /** A notation, with what it looks like, and what splitting makes of it. */
  enum Form {
    SEVERAL("a list or range", "several edges"),
    OUTPUT("an input with an output or weight", "its input alone"),
    EMPTY_MOVE("an empty move, with which Wheeler orders are not defined", "the symbol " + EPSILON);

    private final String looksLike;
    private final String asSplit;

    Form(String looksLike, String asSplit) {
      this.looksLike = looksLike;
      this.asSplit = asSplit;
    }

    String describeSplit(String label) {
      return describe(label) + ", and is read as " + asSplit;
    }

    String describeChoice(String label) {
      return describe(label)
          + ": "
          + (this == EMPTY_MOVE
              ? "remove the empty moves, or add --no-split-labels to read it as a symbol"
              : "add --split-labels to read it as "
                  + asSplit
                  + ", or --no-split-labels to read it as one symbol");
    }

    private String describe(String label) {
      return "the label " + Units.quote(label) + " looks like " + looksLike;
    }
  }

  /** Parses any label. One that is a plain symbol has no form. */
  static CompoundLabel of(String label) {
    List<String> items =
        Arrays.stream(SEPARATOR.split(SLASH.matcher(label).replaceAll("/"), -1))
            .filter(item -> !item.isEmpty())
            .toList();
    CompoundLabel parsed = new CompoundLabel(new ArrayList<>(), EnumSet.noneOf(Form.class));
    // A separator that is a symbol itself, or a range's end, makes no list.
    (items.isEmpty() || RANGE.matcher(label).matches() ? List.of(label) : items)
        .forEach(parsed::add);
    if (parsed.symbols.size() > 1) {
      parsed.forms.add(Form.SEVERAL);
    }
    return parsed;
  }

  private void add(String item) {
    // foma puts a pair in angle brackets.
    Matcher suffix =
        SUFFIX.matcher(
            item.matches("<[^<>]+:[^<>]+>") ? item.substring(1, item.length() - 1) : item);
    boolean suffixed = suffix.matches() && !RANGE.matcher(item).matches();
    String input = suffixed ? suffix.group(1) : item;
    if (suffixed) {
      forms.add(Form.OUTPUT);
    }
    Matcher numbers = NUMBER_RANGE.matcher(input);
    Matcher range = RANGE.matcher(input);
    if (EMPTY_MOVES.contains(input.length() == 1 ? input : input.toLowerCase(Locale.ROOT))
        || (suffixed && input.equals("0") && suffix.group(2).equals(":"))) {
      forms.add(Form.EMPTY_MOVE);
      symbols.add(EPSILON);
    } else if (numbers.matches()
        && isRange(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)))) {
      IntStream.rangeClosed(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)))
          .mapToObj(Integer::toString)
          .forEach(symbols::add);
    } else if (range.matches() && isRange(codePoint(range.group(1)), codePoint(range.group(2)))) {
      IntStream.rangeClosed(codePoint(range.group(1)), codePoint(range.group(2)))
          .mapToObj(Character::toString)
          .forEach(symbols::add);
    } else {
      symbols.add(input.matches(CHARACTER) ? Character.toString(codePoint(input)) : input);
    }
  }

  private static boolean isRange(int first, int last) {
    return first < last && last - first < MAX_RANGE;
  }

  private static int codePoint(String character) {
    return character.startsWith("\\u")
        ? Integer.parseInt(character.substring(2), 16)
        : character.codePointAt(0);
  }
}
