package org.wdfagen.format;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.wdfagen.analysis.Claim;

/** Reads the two formats that open with four numbers: interm and inter. */
final class ListParser {
  private final Lexer lexer;
  private final Names names;
  private final ParsedEdges edges;

  ListParser(Lexer lexer, Names names, ParsedEdges edges) {
    this.lexer = lexer;
    this.names = names;
    this.edges = edges;
  }

  static boolean isHeader(List<String> line) {
    return line.size() == 4 && line.stream().allMatch(field -> field.matches("\\d+"));
  }

  void parse(List<String> header) throws IOException {
    long[] numbers = new long[4];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = names.number(header.get(i));
    }
    List<String> row = lexer.fields();
    if (row.size() == 1) {
      edges.declare(numbers[0], numbers[1], numbers[2], numbers[3], lexer::error);
      parseInterm(row);
    } else {
      edges.declare(numbers[0], numbers[1], Claim.UNKNOWN, numbers[2], lexer::error);
      parseInter(row, numbers[3]);
    }
  }

  private void parseInterm(List<String> firstRow) throws IOException {
    long label = 0;
    for (List<String> row = firstRow; !row.isEmpty(); row = lexer.fields()) {
      if (row.size() == 1) {
        label = names.label(row.get(0));
      } else if (row.size() % 2 != 0) {
        throw lexer.error("expected a label alone, or pairs 'src dst'");
      }
      for (int i = 0; i + 1 < row.size(); i += 2) {
        edges.edge(0, names.state(row.get(i)), label, names.state(row.get(i + 1)));
      }
    }
    checkCount("edges", edges.count, edges.header.edges());
  }

  private void parseInter(List<String> firstRow, long finals) throws IOException {
    List<String> row = firstRow;
    for (; !row.isEmpty() && edges.count < edges.header.edges(); row = lexer.fields()) {
      if (row.size() % 3 != 0) {
        throw lexer.error(
            "expected 'src label dst' for edge "
                + (edges.count + 1)
                + " of "
                + edges.header.edges());
      }
      for (int i = 0; i < row.size(); i += 3) {
        long src = names.state(row.get(i));
        edges.edge(0, src, names.label(row.get(i + 1)), names.state(row.get(i + 2)));
      }
    }
    checkCount("edges", edges.count, edges.header.edges());
    // A list that is cut inside its last number shows as a repeat, if all states are final.
    BitSet seen = new BitSet();
    long found = 0;
    long first = Math.min(1, edges.header.source());
    for (; !row.isEmpty(); row = lexer.fields()) {
      for (String name : row) {
        long state = names.state(name);
        boolean tracked = state <= Math.min(edges.count + 1, Integer.MAX_VALUE - 1);
        if (state < first
            || state - first >= edges.header.n()
            || (tracked && seen.get((int) state))) {
          throw lexer.error("the final state " + name + " is repeated, or is no state");
        }
        if (tracked) {
          seen.set((int) state);
        }
        found++;
      }
    }
    checkCount("final states", found, finals);
  }

  private void checkCount(String what, long found, long declared) throws IOException {
    if (found != declared) {
      throw lexer.error(
          "the header announces %s %s, but there are %s: %s"
              .formatted(
                  declared,
                  what,
                  found,
                  found < declared ? "the file is cut short" : "mend the header"));
    }
  }
}
