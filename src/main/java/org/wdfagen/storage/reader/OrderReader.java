package org.wdfagen.storage.reader;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.storage.reader.text.ContentLines;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.storage.reader.text.WholeNumbers;
import org.wdfagen.util.io.Compression;
import org.wdfagen.util.io.TextEncoding;

/**
 * Reads an order of a file's states: our answer key, WGT's nodes.txt, or plain names, one a line.
 */
public final class OrderReader {
  /** A spreadsheet takes the title's comma for a delimiter, and may quote or swap its two cells. */
  private static final Pattern TITLE =
      Pattern.compile(
          "^(?=.*" + Sidecar.ANSWER_KEY.title().replaceFirst(",.*", "") + ").*version (\\d+)");

  private static final Pattern NAME_AND_RANK = Pattern.compile("([^\t]+)\t(\\d+)\\h*");

  /** A phrase, or the name of the column. Any other word may be a state that the graph lacks. */
  private static final Pattern LIST_TITLE =
      Pattern.compile("(?i).*\\S\\h+\\S.*|(state|name|node|vertex|order|id)s?");

  private static final int TITLE_BYTES = 1 << 12;
  private static final List<String> VERSIONS = List.of("1", "2");
  private final LineSplitter lines;
  private final TextScanner text;
  private final ParsedEdgeList file;
  private final SortedMap<Long, Listing> orders = new TreeMap<>();
  private Listing current = new Listing();
  private long automaton = -1;

  private OrderReader(TextScanner text, ParsedEdgeList file) {
    this.text = text;
    lines = new LineSplitter(text);
    this.file = file;
  }

  /**
   * The codes of the states by rank, for each automaton's number; under 0 if the order names none.
   */
  public static SortedMap<Long, long[]> read(Path order, ParsedEdgeList file) throws IOException {
    try (InputStream in = new FileInputStream(order.toFile())) {
      return read(in, order.toString(), file);
    }
  }

  private static SortedMap<Long, long[]> read(InputStream in, String name, ParsedEdgeList file)
      throws IOException {
    OrderReader reader =
        new OrderReader(
            new TextScanner(TextEncoding.asUtf8(Compression.open(in, name)), name), file);
    reader.read();
    SortedMap<Long, long[]> all = new TreeMap<>();
    for (Map.Entry<Long, Listing> order : reader.orders.entrySet()) {
      all.put(order.getKey(), order.getValue().byRank(name));
    }
    if (all.isEmpty()) {
      throw reader.text.error(
          "no state was found: expected an answer key, or a state's name on each line");
    }
    return all;
  }

  private void read() throws IOException {
    Optional<String> version =
        text.peekLines(TITLE_BYTES).stream()
            .map(TITLE::matcher)
            .filter(Matcher::find)
            .map(title -> title.group(1))
            .findFirst();
    if (version.isPresent() && !VERSIONS.contains(version.get())) {
      throw text.error("this is a key of version " + version.get() + ": use a newer wdfagen");
    }
    ContentLines content = new ContentLines(lines, line -> file.names().isKeptWhole(name(line)));
    Optional<LineSplitter.Split> header =
        content.start(
            row -> row.fields().containsAll(List.of("rank", "state")),
            line -> LIST_TITLE.matcher(name(line)).matches() && !file.names().mayHold(name(line)));
    if (header.isPresent()) {
      readTable(header.get());
      return;
    } else if (version.isPresent()) {
      throw text.error(
          1,
          "no state was found, since the key lacks its header "
              + Sidecar.ANSWER_KEY.header()
              + ": add it");
    }
    for (String line = content.next(); line != null; line = content.next()) {
      Matcher ranked = NAME_AND_RANK.matcher(line);
      long rank = ranked.matches() ? lines.number(ranked.group(2)) : listing(0).size;
      listing(0).add(rank, file.state(name(line), text));
      if (content.isAtSource()) {
        readPlainNames(ranked.matches());
      }
    }
  }

  /**
   * The state in a line of a list. WGT keeps the quotes of a name in DOT, and a spreadsheet may add
   * empty cells.
   */
  private String name(String line) {
    Matcher ranked = NAME_AND_RANK.matcher(line);
    String name = LineSplitter.strip(ranked.matches() ? ranked.group(1) : line);
    if (file.names().isKeptWhole(name)) {
      return name;
    }
    name = name.replaceFirst("[,;]+$", "");
    return name.matches("\".+\"") ? name.substring(1, name.length() - 1) : name;
  }

  private void readPlainNames(boolean ranked) throws IOException {
    long[] tokens = new long[ranked ? 2 : 1];
    while (lines.probe('\t', tokens) && (!ranked || tokens[1] < TextScanner.NO_DIGITS)) {
      text.acceptProbe();
      current.add(ranked ? tokens[1] : current.size, file.names().code(tokens[0], text.marked()));
    }
  }

  private void readTable(LineSplitter.Split header) throws IOException {
    List<String> columns = header.fields();
    int rank = columns.indexOf("rank");
    int state = columns.indexOf("state");
    int number = columns.indexOf("automaton");
    long[] tokens = new long[columns.size()];
    for (String line = ""; line != null; line = lines.next()) {
      List<String> whole = LineSplitter.fields(line, header.delimiter());
      boolean isRow = whole.size() == columns.size() && WholeNumbers.parse(whole.get(rank)) >= 0;
      List<String> row = lines.record(isRow ? line : lines.afterComments(line), header.delimiter());
      if (!row.isEmpty()) {
        if (row.size() <= Math.max(rank, Math.max(state, number)) || row.size() > columns.size()) {
          throw text.error("expected a rank and its state");
        }
        String name = row.get(state).replaceFirst("\\h+(#|//|/\\*)\\h.*", "");
        listing(number < 0 ? 0 : lines.number(row.get(number)))
            .add(
                lines.number(row.get(rank)),
                file.state(line.indexOf('"') < 0 ? name : row.get(state), text));
      }
      while (lines.probe(header.delimiter(), tokens)
          && (tokens[rank] | (number < 0 ? 0 : tokens[number])) < TextScanner.NO_DIGITS) {
        text.acceptProbe();
        listing(number < 0 ? 0 : tokens[number])
            .add(tokens[rank], file.names().code(tokens[state], text.marked()));
      }
    }
  }

  private Listing listing(long number) {
    if (number != automaton) {
      automaton = number;
      current = orders.computeIfAbsent(number, added -> new Listing());
    }
    return current;
  }

  /**
   * The states in the order of the file. Ranks are stored only once they differ from the line
   * numbers.
   */
  private static final class Listing {
    private final LongStream.Builder codes = LongStream.builder();
    private final LongStream.Builder laterRanks = LongStream.builder();
    private long size;
    private long inOrder;

    void add(long rank, long code) {
      if (inOrder == size && rank == size) {
        inOrder++;
      } else {
        laterRanks.add(rank);
      }
      codes.add(code);
      size++;
    }

    long[] byRank(String name) throws IOException {
      long[] listed = codes.build().toArray();
      if (inOrder == size) {
        return listed;
      }
      long[] ranks = LongStream.concat(LongStream.range(0, inOrder), laterRanks.build()).toArray();
      long first = Math.min(1, Arrays.stream(ranks).min().orElseThrow());
      long[] sorted = new long[listed.length];
      BitSet taken = new BitSet();
      for (int i = 0; i < ranks.length; i++) {
        if (ranks[i] - first >= size || taken.get((int) (ranks[i] - first))) {
          throw new IOException(
              "%s is not an order: the rank %s is given twice, or is past its %s states; give each state its own rank, from 0 or 1"
                  .formatted(name, ranks[i], size));
        }
        taken.set((int) (ranks[i] - first));
        sorted[(int) (ranks[i] - first)] = listed[i];
      }
      return sorted;
    }
  }
}
