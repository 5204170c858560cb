package org.wdfagen.storage.reader;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.text.Units;

/** Reads the two formats whose header has four numbers: interm and inter. */
final class ListParser {
  private static final Pattern WORD =
      Pattern.compile("\"([^\"\\s][^\"]*| )\"|([^\\h\\f\\x1a\\uFEFF\\u200B]+)");
  private final LineSplitter lines;
  private final TextScanner text;
  private final ParsedEdgeList file;
  private final char delimiter;

  /** The text that followed a multi-line comment, still to be parsed. */
  private String pending = "";

  private ListParser(LineSplitter lines, ParsedEdgeList file, char delimiter) {
    this.lines = lines;
    text = lines.text();
    this.file = file;
    this.delimiter = delimiter;
  }

  /** Reads the list, if the line is the header of one. */
  static boolean parseIfHeader(String line, LineSplitter lines, ParsedEdgeList file)
      throws IOException {
    Optional<LineSplitter.Split> header =
        LineSplitter.find(
            line, row -> row.size() == 4 && row.stream().allMatch(field -> field.matches("\\d+")));
    if (header.isPresent()) {
      long[] numbers = new long[4];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = lines.number(header.get().fields().get(i));
      }
      ListParser parser = new ListParser(lines, file, header.get().delimiter());
      parser.pending = lines.afterOpenComment(line);
      parser.parse(numbers);
    }
    return header.isPresent();
  }

  private void parse(long[] numbers) throws IOException {
    List<String> row = row(true);
    boolean interm = row.size() == 1;
    ParsedEdgeList.Header header =
        new ParsedEdgeList.Header(
            numbers[0], numbers[1], interm ? numbers[2] : 0, numbers[interm ? 3 : 2]);
    file.setHeader(header, interm, text::error);
    if (interm) {
      parseInterm(row, header);
    } else {
      parseFinalStates(parseInter(row, header.m()), header, numbers[3]);
    }
  }

  private void parseInterm(List<String> firstRow, ParsedEdgeList.Header header) throws IOException {
    long[] pair = new long[2];
    int label = 0;
    for (List<String> row = firstRow; !row.isEmpty(); row = row(false)) {
      if (row.size() == 1) {
        label = file.labelCodes.of(row.get(0), text);
      } else if (row.size() % 2 != 0) {
        throw text.error("expected a label alone, or pairs 'src dst'");
      }
      for (int i = 0; i + 1 < row.size(); i += 2) {
        file.addEdge(0, state(row.get(i)), label, state(row.get(i + 1)));
      }
      while (probe(pair) && (pair[0] | pair[1]) < TextScanner.NO_DIGITS) {
        text.acceptProbe();
        file.addEdge(0, pair[0], label, pair[1]);
      }
    }
    checkCount("edges", file.listed(), header.m());
  }

  /** Reads the edges, and returns the row after them. */
  private List<String> parseInter(List<String> firstRow, long m) throws IOException {
    long[] edge = new long[3];
    List<String> row = firstRow;
    for (; !row.isEmpty() && file.listed() < m; row = row(file.listed() < m)) {
      if (row.size() % 3 != 0) {
        throw text.error("expected 'src label dst' for edge " + (file.listed() + 1) + " of " + m);
      }
      for (int i = 0; i < row.size(); i += 3) {
        file.addEdge(
            0, state(row.get(i)), file.labelCodes.of(row.get(i + 1), text), state(row.get(i + 2)));
      }
      while (file.listed() < m && probe(edge)) {
        text.acceptProbe();
        file.addProbed(0, edge[0], edge[1], edge[2], text);
      }
    }
    checkCount("edges", file.listed(), m);
    return row;
  }

  /**
   * If all states are final, a file that is truncated inside its last number shows up as a repeated
   * final state.
   */
  private void parseFinalStates(List<String> firstRow, ParsedEdgeList.Header header, long declared)
      throws IOException {
    LongConsumer finals = file.listFinalStates();
    BitSet seen = new BitSet();
    long[] alone = new long[1];
    long found = 0;
    for (List<String> row = firstRow; !row.isEmpty(); row = row(false)) {
      for (String name : row) {
        finals.accept(checkFinal(state(name), header, seen));
        found++;
      }
      for (; probe(alone); found++) {
        text.acceptProbe();
        finals.accept(checkFinal(file.names().code(alone[0], text.marked()), header, seen));
      }
    }
    checkCount("final states", found, declared);
  }

  private long checkFinal(long code, ParsedEdgeList.Header header, BitSet seen) throws IOException {
    long state = file.names().number(code);
    if (state < 0) {
      throw text.error(
          "the final state "
              + Units.quote(file.names().name(code))
              + " is not a number: fix the list");
    }
    long first = Math.min(1, header.source());
    boolean tracked = state <= Math.min(file.listed() + 1, Integer.MAX_VALUE - 1);
    // With a source above 0, the states may count from 0 or from 1.
    if (state - first >= header.n() || (tracked && seen.get((int) state))) {
      throw text.error(
          "the final state " + file.names().name(code) + " is repeated, or is not a state");
    }
    if (tracked) {
      seen.set((int) state);
    }
    file.declare(code);
    return code;
  }

  private boolean probe(long[] tokens) throws IOException {
    return pending.isEmpty() && lines.probe(delimiter, tokens);
  }

  private long state(String name) throws IOException {
    return file.state(name, text);
  }

  /** The words of the next line that has any; none at the end. */
  private List<String> row(boolean triples) throws IOException {
    for (String line = pending.isEmpty() ? lines.next() : pending;
        line != null;
        line = pending.isEmpty() ? lines.next() : pending) {
      // A # between two states is a label. It is put in quotes, where it starts no comment.
      String guarded =
          triples ? line.replaceAll("(?<=\\d)(\\h+)#(?=\\h+\\p{L}?\\d+(\\h|$))", "$1\"#\"") : line;
      String bare = LineSplitter.withoutComments(guarded);
      pending = lines.afterOpenComment(guarded);
      List<String> words =
          delimiter == LineSplitter.BLANKS || delimiter == '\t'
              ? WORD.matcher(bare)
                  .results()
                  .map(word -> requireNonNullElse(word.group(1), word.group(2)))
                  .toList()
              : LineSplitter.fields(bare, delimiter);
      if (!words.isEmpty()) {
        return words;
      }
    }
    return List.of();
  }

  private void checkCount(String what, long found, long declared) throws IOException {
    if (found != declared) {
      throw text.error(
          "the header announces %s %s, but there are %s: %s"
              .formatted(
                  declared,
                  what,
                  found,
                  found < declared ? "the file is truncated" : "fix the header"));
    }
  }
}
