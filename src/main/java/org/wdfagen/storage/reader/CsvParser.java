package org.wdfagen.storage.reader;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.storage.reader.text.WholeNumbers;
import org.wdfagen.util.text.Units;

/** Reads a table of edges, with the one delimiter that its header or first row shows. */
final class CsvParser {
  private static final List<Set<String>> COLUMNS =
      List.of(
          Set.of("src", "source", "from", "origin"),
          Set.of("label", "symbol", "letter", "char"),
          Set.of("dst", "dest", "destination", "target", "to"),
          Set.of("automaton"));
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]{3,6}[!?])");
  private static final Pattern ENDS_IN_COMMENT = Pattern.compile(".+\\s(#|//|/\\*).*");
  private static final Pattern ENDS_IN_SPACED_COMMENT = Pattern.compile(".+\\s(#|//|/\\*)\\s.*");
  private final LineSplitter lines;
  private final ParsedEdgeList file;
  private final char delimiter;
  private final int width;
  private final int src;
  private final int label;
  private final int dst;
  private final int automaton;
  private boolean namesHaveNumbers = true;

  private CsvParser(
      LineSplitter lines, ParsedEdgeList file, char delimiter, int width, int... places) {
    this.lines = lines;
    this.file = file;
    this.delimiter = delimiter;
    this.width = width;
    src = places[0];
    label = places[1];
    dst = places[2];
    automaton = places[3];
  }

  /** A parser for the rows under a line, if that is a header. */
  static Optional<CsvParser> ofHeader(String line, LineSplitter lines, ParsedEdgeList file) {
    return LineSplitter.find(line, fields -> places(fields).length > 0)
        .map(
            header -> {
              // Columns without a name may close the header.
              int width =
                  Math.max(
                      header.fields().size(),
                      header.delimiter() == LineSplitter.BLANKS
                          ? 0
                          : LineSplitter.fields(
                                  LineSplitter.withoutComments(line) + "x", header.delimiter())
                              .size());
              return new CsvParser(lines, file, header.delimiter(), width, places(header.fields()));
            });
  }

  /** Reads a table without a header, if the line can be its first row. */
  static boolean parseIfEdge(String line, LineSplitter lines, ParsedEdgeList file, boolean guessed)
      throws IOException {
    Optional<LineSplitter.Split> first =
        LineSplitter.find(
            line,
            row -> row.size() == 3 && row.get(0).matches(".*\\d") && row.get(2).matches("\\S*\\d"));
    if (first.isPresent()) {
      char delimiter = first.get().delimiter();
      boolean ambiguous =
          guessed
              && Character.isWhitespace(delimiter)
              && first.get().fields().stream().allMatch(field -> field.matches("\\d+"));
      String choice =
          "the columns are read as src label dst: --input-format att reads src dst label, and"
              + " --input-format csv confirms this";
      try {
        new CsvParser(lines, file, delimiter, 3, 0, 1, 2, -1).parse(line);
      } catch (IOException e) {
        throw ambiguous && e.getClass() == IOException.class
            ? new IOException(e.getMessage() + "; " + choice)
            : e;
      }
      if (ambiguous) {
        file.warn("it has no header, and " + choice);
      }
    }
    return first.isPresent();
  }

  /** Reads the rows, from a line that has been taken already. */
  void parse(String first) throws IOException {
    long[] tokens = new long[width];
    for (String line = first; line != null; line = lines.next()) {
      for (String rest = line; !rest.isEmpty(); ) {
        rest = parseLine(rest);
      }
      while (lines.probe(delimiter, tokens)
          && (automaton < 0 || tokens[automaton] < TextScanner.NO_DIGITS)) {
        lines.text().acceptProbe();
        file.addProbed(
            automaton < 0 ? 0 : tokens[automaton],
            tokens[src],
            tokens[label],
            tokens[dst],
            lines.text());
        namesHaveNumbers &= ((tokens[src] | tokens[dst]) & TextScanner.NO_DIGITS) == 0;
      }
    }
  }

  /** True if a line is a row, even if it starts as a comment does. */
  boolean isRow(String line) {
    List<String> row = LineSplitter.fields(line, delimiter);
    return fits(row)
        && !row.get(label).isEmpty()
        && isState(row.get(src))
        && isState(row.get(dst))
        && (automaton < 0 || WholeNumbers.parse(row.get(automaton)) >= 0);
  }

  private boolean isState(String name) {
    return StateCodes.hasNumber(name)
        || SPREADSHEET_ERROR.matcher(name).matches()
        || (!namesHaveNumbers && !name.isEmpty() && !LineSplitter.startsComment(name));
  }

  /** Reads one record, and returns what is left of its last line after a comment. */
  private String parseLine(String line) throws IOException {
    if (LineSplitter.startsComment(line)
        && !isRow(line)
        && !SPREADSHEET_ERROR.matcher(LineSplitter.strip(line)).lookingAt()) {
      return lines.afterComments(line);
    }
    String bare = LineSplitter.withoutComments(line);
    if (!bare.equals(line)
        && hasComment(LineSplitter.fields(line, delimiter), LineSplitter.fields(bare, delimiter))) {
      add(LineSplitter.fields(bare, delimiter));
      return lines.afterOpenComment(line);
    }
    add(lines.record(line, delimiter));
    return "";
  }

  /** A row is taken as it stands, unless it makes sense only without what looks like a comment. */
  private boolean hasComment(List<String> row, List<String> bare) {
    if (!fits(bare) || row.isEmpty()) {
      return false;
    }
    return !fits(row)
        || (!row.get(label).equals(bare.get(label))
            && ENDS_IN_COMMENT.matcher(row.get(label)).matches())
        || IntStream.of(src, dst, automaton)
            .anyMatch(
                place ->
                    place >= 0
                        && !row.get(place).equals(bare.get(place))
                        && ((namesHaveNumbers && StateCodes.hasNumber(bare.get(place)))
                            || ENDS_IN_SPACED_COMMENT.matcher(row.get(place)).matches()));
  }

  private boolean fits(List<String> row) {
    return row.size() <= width
        && row.size() > Math.max(Math.max(src, dst), Math.max(label, automaton));
  }

  private void add(List<String> row) throws IOException {
    if (row.isEmpty()) {
      return;
    }
    if (!fits(row)) {
      throw lines
          .text()
          .error("expected " + width + " fields, found " + row.size() + ": fix or remove the line");
    }
    file.addEdge(
        automaton < 0 ? 0 : lines.number(row.get(automaton)),
        state(row.get(src)),
        file.labelCodes.of(cell(row.get(label), "label"), lines.text()),
        state(row.get(dst)));
  }

  private long state(String field) throws IOException {
    if (field.isEmpty()) {
      throw lines.text().error("an edge lacks a state: fix or remove the line");
    }
    boolean numbered = StateCodes.hasNumber(LineSplitter.strip(field));
    namesHaveNumbers &= numbered;
    return file.state(
        cell(numbered ? LineSplitter.strip(field) : field, "state name"), lines.text());
  }

  private String cell(String field, String what) throws IOException {
    if (SPREADSHEET_ERROR.matcher(field).matches()) {
      throw lines
          .text()
          .error(
              "the "
                  + what
                  + " "
                  + Units.quote(field)
                  + " is a spreadsheet error value: fix the cell");
    }
    return field;
  }

  /** Where a header has src, label, dst and automaton, or empty if the line is no header. */
  private static int[] places(List<String> row) {
    int[] places = {-1, -1, -1, -1};
    for (int field = 0; field < row.size(); field++) {
      for (int column = 0; column < places.length; column++) {
        if (COLUMNS
            .get(column)
            .contains(LineSplitter.strip(row.get(field)).toLowerCase(Locale.ROOT))) {
          if (places[column] >= 0) {
            return new int[0];
          }
          places[column] = field;
        }
      }
    }
    return places[0] < 0 || places[1] < 0 || places[2] < 0 ? new int[0] : places;
  }
}
