package org.wdfagen.storage.reader;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.graph.Labels;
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
  private int highest = -1;

  /** The code of a label that is a number from 0 to 2^31. */
  int of(long number, Function<String, IOException> error) throws IOException {
    if (number > MAX_NUMBER) {
      throw error.apply("the label " + number + " is too large: use labels below 2^30");
    }
    highest = Math.max(highest, (int) number);
    return (int) number;
  }

  int of(String name, TextScanner source) throws IOException {
    long number = StateCodes.parse(name);
    if (number >= 0) {
      return of(number, source::error);
    } else if (name.isBlank() && name.length() != 1) {
      throw source.error("an edge has no label: give each edge one");
    } else if (name.indexOf(0xfffd) >= 0) {
      throw source.error(
          "the label " + Units.quote(name) + " is not UTF-8: save the file as UTF-8");
    } else if (name.length() > MAX_LENGTH || text.size() > MAX_TEXT_LABELS) {
      throw source.error("the labels are too long or too many to be letters: number them");
    } else if (name.length() > 1 && name.matches("[-+.,'\\s]*\\d[-+.,'\\s\\deE]*")) {
      throw source.error(
          "the label " + Units.quote(name) + " is not a plain whole number: use digits alone");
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

  /** The names of the final numbers. */
  Labels labels() {
    return new Labels(highest + 1, text.keySet().stream().sorted().toList());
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
