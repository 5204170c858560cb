package org.wdfagen.storage.reader;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.storage.reader.text.WholeNumbers;
import org.wdfagen.util.text.Units;

/**
 * Reads the AT&amp;T text format of OpenFst, foma and HFST: lines {@code src dst input [output]
 * [weight]} and {@code state [weight]}.
 *
 * <p>A file with no `state` line says nothing of its start. It has no final state if its labels
 * stand twice, as foma writes them. Otherwise it is a plain edge list.
 */
final class AttParser {
  private static final Pattern BLANKS = Pattern.compile("[\\h\\f\\x1a\\uFEFF\\u200B]+");
  private static final Pattern WEIGHT =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|Infinity");
  private static final Pattern BLANK_LABEL =
      Pattern.compile("\\d+\t\\d+\t(\\h??|[^\\h]+\t\\h??)(\t.*)?");
  private static final Pattern WIDE_BLANK_LABEL = Pattern.compile("\\d+ \\d+ [\\h&&[^ \t]]( .*)?");
  private static final String EMPTY_MOVE = "@0@";
  private static final int MAX_FIELDS = 5;

  private final LineSplitter lines;
  private final TextScanner text;
  private final ParsedEdgeList file;
  private @Nullable LongConsumer finals;
  private long start = -1;
  private boolean dropped;
  private boolean hasZero;
  private boolean repeatsLabels;

  AttParser(TextScanner text, ParsedEdgeList file) {
    this.text = text;
    this.file = file;
    lines = new LineSplitter(text);
  }

  /**
   * True if a file's first lines fit this format and no other. Three numbers a line are {@code src
   * label dst}.
   */
  static boolean matches(List<String> sample) {
    List<List<String>> rows =
        sample.stream().map(AttParser::fields).filter(row -> !row.isEmpty()).toList();
    if (rows.stream().noneMatch(row -> row.size() >= 3)
        || !rows.stream().allMatch(AttParser::fits)) {
      return false;
    }
    List<String> first = rows.get(0);
    if (first.size() == 4 && first.stream().allMatch(field -> field.matches("\\d+"))) {
      // The header of inter and interm has n first, and no row of four follows it.
      return first.get(0).equals("0")
          || (rows.size() > 1
              && rows.stream().skip(1).noneMatch(row -> row.size() == 3)
              && rows.stream().skip(1).anyMatch(row -> row.size() > 3)
              && rows.stream().noneMatch(row -> row.size() == 2 && row.get(1).matches("\\d+")));
    }
    return rows.stream().anyMatch(row -> row.size() != 3)
        || rows.stream().anyMatch(row -> !row.get(2).matches("\\S*\\d"));
  }

  void parse() throws IOException {
    long[] edge = new long[3];
    long[] state = new long[1];
    for (String line = lines.next(); line != null; line = lines.next()) {
      add(fields(line));
      char delimiter = line.indexOf('\t') >= 0 ? '\t' : ' ';
      while (start >= 0
          && lines.probe(delimiter, edge)
          && (edge[0] | edge[1]) < TextScanner.NO_DIGITS
          && edge[2] != 0) {
        text.acceptProbe();
        file.addProbed(0, edge[0], edge[2], edge[1], text);
      }
      while (start >= 0 && lines.probe(delimiter, state) && state[0] < TextScanner.NO_DIGITS) {
        text.acceptProbe();
        addState(state[0], true);
      }
    }
    if (finals != null) {
      file.markSources(Set.of(), List.of(start));
    } else if (repeatsLabels) {
      file.listFinalStates();
    }
    if (!hasZero) {
      file.countLabelsFromOne();
    }
  }

  private void add(List<String> row) throws IOException {
    if (row.isEmpty()) {
      return;
    } else if (!fits(row)) {
      throw text.error(
          "expected 'src dst label' or a final state, with numbers for states: fix or remove the"
              + " line");
    }
    long state = lines.number(row.get(0));
    start = start < 0 ? state : start;
    boolean isEdge = row.size() >= 3;
    repeatsLabels |= row.size() >= 4 && row.get(3).equals(row.get(2));
    // Neither a copy of the input nor a weight of zero says anything.
    for (int i = isEdge ? 3 : 1; i < row.size() && !dropped; i++) {
      boolean neutral =
          (isEdge && i == 3 && row.get(i).equals(row.get(2)))
              || (!isEdge && row.get(i).equals("Infinity"))
              || ((i != 3 || row.size() == 4) && row.get(i).matches("0\\.0+"));
      if (!neutral) {
        dropped = true;
        file.makeStrict();
        file.warn(
            "outputs and weights are dropped, such as "
                + Units.quote(row.get(i))
                + " in line "
                + text.marked());
      }
    }
    if (!isEdge) {
      addState(state, row.size() == 1 || !row.get(1).equals("Infinity"));
      return;
    }
    if (WholeNumbers.parse(row.get(2)) == 0) {
      hasZero = true;
      file.labelCodes.note(CompoundLabel.Form.EMPTY_MOVE, row.get(2), text);
    }
    file.addEdge(0, state, file.labelCodes.of(symbol(row.get(2)), text), lines.number(row.get(1)));
  }

  /** A label without the escapes of HFST. */
  private static String symbol(String field) {
    return field.equals("@_EPSILON_SYMBOL_@")
        ? EMPTY_MOVE
        : field.replace("@_SPACE_@", " ").replace("@_TAB_@", "\t").replace("@_COLON_@", ":");
  }

  private void addState(long state, boolean isFinal) {
    finals = finals == null ? file.listFinalStates() : finals;
    file.declare(state);
    if (isFinal) {
      finals.accept(state);
    }
  }

  private static boolean fits(List<String> row) {
    return row.size() <= MAX_FIELDS
        && WholeNumbers.parse(row.get(0)) >= 0
        && (row.size() == 1
            || (row.size() == 2
                ? WEIGHT.matcher(row.get(1)).matches()
                : WholeNumbers.parse(row.get(1)) >= 0))
        && (row.size() < MAX_FIELDS || WEIGHT.matcher(row.get(MAX_FIELDS - 1)).matches());
  }

  /**
   * Between tabs, a lone blank is a label, as foma writes it, and nothing is an empty move. A
   * comment starts only where no label can stand.
   */
  private static List<String> fields(String line) {
    if (LineSplitter.startsComment(line)) {
      return List.of();
    }
    List<String> fields =
        BLANK_LABEL.matcher(line).matches()
            ? tabbed(line)
            : WIDE_BLANK_LABEL.matcher(line).matches()
                ? List.of(line.split(" "))
                : BLANKS.splitAsStream(line).filter(field -> !field.isEmpty()).toList();
    int end =
        IntStream.range(1, fields.size())
            .filter(
                i ->
                    fields.get(i).equals("//")
                        || (i != 2
                            && fields.get(i).equals("#")
                            && !fields.get(i - 1).equals("#")
                            && i + 1 < fields.size()))
            .findFirst()
            .orElse(fields.size());
    return fields.subList(0, end);
  }

  private static List<String> tabbed(String line) {
    // Tabs at the end are padding, but for the label's own.
    String[] fields = line.replaceFirst("\t+$", "").split("\t", -1);
    return IntStream.range(0, Math.max(3, fields.length))
        .mapToObj(i -> i < fields.length && !fields[i].isEmpty() ? fields[i] : EMPTY_MOVE)
        .toList();
  }
}
