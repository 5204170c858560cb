package org.wdfagen.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a table of edges parted by commas, semicolons or blanks, with or without a header. */
final class CsvParser {
  private static final int MAX_TITLE_LINES = 5;
  private static final List<Set<String>> COLUMNS =
      List.of(
          Set.of("src", "source", "from", "origin"),
          Set.of("label", "symbol", "letter", "char"),
          Set.of("dst", "dest", "destination", "target", "to"),
          Set.of("automaton"));

  private CsvParser() {}

  static void parse(List<String> firstLine, Lexer lexer, Names names, ParsedEdges edges)
      throws IOException {
    List<String> row = firstLine;
    int[] places = {0, 1, 2, -1};
    int width = 3;
    if (!isEdge(row)) {
      IOException unknown =
          lexer.error("no edge was found: expected DOT, or a header with src, label and dst");
      for (int titles = 0; (places = places(row)) == null; titles++) {
        row = lexer.fields();
        if (titles == MAX_TITLE_LINES || row.isEmpty()) {
          throw unknown;
        }
      }
      width = row.size();
      row = lexer.fields();
    }
    int needed = Arrays.stream(places).max().orElseThrow() + 1;
    for (; !row.isEmpty(); row = lexer.fields()) {
      if (row.size() < needed || row.size() > width) {
        throw lexer.error(
            "expected " + width + " fields, found " + row.size() + ": mend or remove the line");
      }
      edges.edge(
          places[3] < 0 ? 0 : names.number(row.get(places[3])),
          names.state(row.get(places[0])),
          names.label(row.get(places[1])),
          names.state(row.get(places[2])));
    }
  }

  private static boolean isEdge(List<String> row) {
    return row.size() == 3 && row.get(0).matches(".*\\d") && row.get(2).matches(".*\\d");
  }

  /** Where a header has src, label, dst and automaton, or null if the line is no header. */
  private static int @Nullable [] places(List<String> row) {
    int[] places = {-1, -1, -1, -1};
    for (int field = 0; field < row.size(); field++) {
      for (int column = 0; column < places.length; column++) {
        if (COLUMNS.get(column).contains(row.get(field).strip().toLowerCase(Locale.ROOT))) {
          if (places[column] >= 0) {
            return null;
          }
          places[column] = field;
        }
      }
    }
    return places[0] < 0 || places[1] < 0 || places[2] < 0 ? null : places;
  }
}
