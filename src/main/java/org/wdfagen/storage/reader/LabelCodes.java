package org.wdfagen.storage.reader;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Labels;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.storage.reader.text.WholeNumbers;
import org.wdfagen.util.text.Units;

/**
 * The labels of a file. Numbers stand for themselves, and other labels follow them in the order of
 * their text. Until all are known, the i-th of those has the code {@code ~i}.
 */
final class LabelCodes {
  private static final int MAX_TEXT_LABELS = 1 << 16;
  private static final int MAX_NUMBER = Integer.MAX_VALUE - MAX_TEXT_LABELS - 2;
  private static final int MAX_LENGTH = 40;
  private final Map<String, Integer> text = new LinkedHashMap<>();
  private final int[] letterCodes = new int[128];
  private final boolean split;
  private final boolean undecided;

  /** The code of each name that is no number, and the symbols of those that stand for several. */
  private final Map<String, Integer> known = new HashMap<>();

  private final List<int[]> lists = new ArrayList<>();

  /** The first label in each notation, if labels are split. */
  private final Map<CompoundLabel.Form, String> examples = new EnumMap<>(CompoundLabel.Form.class);

  private int highest = -1;
  private @Nullable Labels given;

  LabelCodes(ReadOptions.CompoundLabels reading) {
    split = reading == ReadOptions.CompoundLabels.SPLIT;
    undecided = reading == ReadOptions.CompoundLabels.UNDECIDED;
  }

  /** True if a code stands for several labels. */
  static boolean isList(int code) {
    return code < Integer.MIN_VALUE / 2;
  }

  int[] members(int list) {
    return lists.get(list - Integer.MIN_VALUE);
  }

  /** True if the edges are not those that the file lists. */
  boolean hasSplit() {
    return !examples.isEmpty();
  }

  /** A line for each notation in which a label is not one symbol. */
  List<String> warnings() {
    return examples.entrySet().stream()
        .map(example -> example.getKey().describeSplit(example.getValue()))
        .toList();
  }

  /**
   * Notes that a label is in a notation, and refuses it if the user has not said how to read that.
   */
  void note(CompoundLabel.Form form, String name, TextScanner source) {
    if (undecided) {
      throw new UsageException(source.place() + ": " + form.describeChoice(name));
    }
    if (split) {
      examples.putIfAbsent(form, name);
    }
  }

  /** The code of a label that is a number from 0 to 2^31. */
  int of(long number, Function<String, IOException> error) throws IOException {
    if (number > MAX_NUMBER) {
      throw error.apply("the label " + number + " is too large: use labels below 2^30");
    }
    highest = Math.max(highest, (int) number);
    return (int) number;
  }

  int of(String name, TextScanner source) throws IOException {
    long number = WholeNumbers.parse(name);
    if (number >= 0) {
      return of(number, source::error);
    }
    Integer code = known.get(name);
    if (code == null) {
      code = ofNew(name, source);
      // Weights can make every label of a file differ.
      if (known.size() <= MAX_TEXT_LABELS) {
        known.put(name, code);
      }
    }
    return code;
  }

  private int ofNew(String name, TextScanner source) throws IOException {
    if (name.isBlank() && name.length() != 1) {
      throw source.error("an edge has no label: give each edge one");
    } else if (name.indexOf(0xfffd) >= 0) {
      throw source.error(
          "the label " + Units.quote(name) + " is not UTF-8: save the file as UTF-8");
    }
    CompoundLabel compound = CompoundLabel.of(name);
    compound.forms().forEach(form -> note(form, name, source));
    if (!split) {
      return ofSymbol(name, compound.forms().isEmpty() ? "" : ", or give --split-labels", source);
    }
    int[] codes = new int[compound.symbols().size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = ofSymbol(compound.symbols().get(i), "", source);
    }
    if (codes.length == 1) {
      return codes[0];
    }
    lists.add(codes);
    return Integer.MIN_VALUE + lists.size() - 1;
  }

  private int ofSymbol(String name, String otherFix, TextScanner source) throws IOException {
    if (WholeNumbers.parse(name) >= 0) {
      return of(WholeNumbers.parse(name), source::error);
    } else if (name.length() > MAX_LENGTH || text.size() > MAX_TEXT_LABELS) {
      throw source.error(
          "the labels are too long or too many to be letters, as at "
              + Units.quote(name)
              + ": number them"
              + otherFix);
    } else if (name.length() > 1 && name.matches("[-+.,'\\s]*\\d[-+.,'\\s\\deE]*")) {
      throw source.error(
          "the label "
              + Units.quote(name)
              + " is not a plain whole number: use digits alone"
              + otherFix);
    }
    return ~text.computeIfAbsent(name, added -> text.size());
  }

  /** The code of a token that {@link TextScanner#probeToken} read. */
  int ofToken(long token, TextScanner source) throws IOException {
    if (token <= highest) {
      return (int) token;
    }
    if ((token & TextScanner.NO_DIGITS) == 0) {
      return of(StateCodes.spell(token), source);
    }
    int letter = (int) (token >>> TextScanner.LETTER_SHIFT);
    if (letterCodes[letter] == 0) {
      letterCodes[letter] = of(StateCodes.spell(token), source);
    }
    return letterCodes[letter];
  }

  /**
   * Names the labels of a format that orders them itself. Their codes must be their places in that
   * order.
   */
  void name(Labels names) {
    given = names;
  }

  /** The names of the final numbers. */
  Labels labels() {
    return given != null
        ? given
        : new Labels(highest + 1, text.keySet().stream().sorted().toList());
  }

  /** Replaces the codes in a stream by the final numbers. */
  EdgeCursor resolve(EdgeCursor coded) {
    Labels labels = labels();
    int[] numbers =
        text.keySet().stream()
            .mapToInt(name -> labels.firstText() + Collections.binarySearch(labels.text(), name))
            .toArray();
    return numbers.length == 0
        ? coded
        : Cursors.renameLabels(coded, code -> code < 0 ? numbers[~code] : code);
  }
}
