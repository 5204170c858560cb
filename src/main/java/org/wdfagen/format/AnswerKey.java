package org.wdfagen.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.analysis.StateShuffle;

/** The true Wheeler order of an automaton with shuffled states, as a CSV of ranks and names. */
@Internal
public final class AnswerKey {
  /** What is added to a file's name to give its key's. */
  public static final String SUFFIX = ".order";

  private static final String TITLE = "# wdfagen state order, version ";
  private static final int VERSION = 1;
  private static final int ROWS_AT_ONCE = 1 << 12;

  private final int[] names;
  private final int[] ranks;

  private AnswerKey(int[] names, int[] ranks) {
    this.names = names;
    this.ranks = ranks;
  }

  /** Writes the key, with states named as in a file of the given format. */
  public static void write(StateShuffle shuffle, Format format, OutputStream out)
      throws IOException {
    out.write((TITLE + VERSION + "\nrank,state\n").getBytes(UTF_8));
    Bytes.Text between = Bytes.Text.of(format == Format.WGT ? ",S" : ",");
    Bytes text = new Bytes();
    for (long rank = 0; rank < shuffle.states(); ) {
      text.clear();
      for (int i = 0; i < ROWS_AT_ONCE && rank < shuffle.states(); i++, rank++) {
        text.reserve(48);
        text.appendDecimal(rank);
        text.append(between);
        text.appendDecimal(shuffle.name(rank) + (format == Format.WGT ? 1 : 0));
        text.appendBinary('\n', 1);
      }
      text.writeTo(out, 0);
    }
  }

  /** Whether a file is a key that wdfagen wrote, in any version. */
  public static boolean isKey(Path file) throws IOException {
    return Files.isRegularFile(file) && start(file).contains(TITLE);
  }

  /** Reads a key into eight bytes a state. */
  public static AnswerKey read(Path file) throws IOException {
    Matcher version = Pattern.compile(TITLE + "(\\d+)").matcher(start(file));
    if (version.find() && !version.group(1).equals(Integer.toString(VERSION))) {
      throw new IOException(
          file + " is a key of version " + version.group(1) + ": use a newer wdfagen");
    }
    try (Reader in = TextEncoding.open(Files.newInputStream(file))) {
      Lexer lexer = new Lexer(in, file.toString());
      int[] names = readNames(lexer);
      int[] ranks = new int[names.length + 1];
      Arrays.fill(ranks, -1);
      for (int rank = 0; rank < names.length; rank++) {
        if (names[rank] >= ranks.length || ranks[names[rank]] >= 0) {
          throw lexer.error("state " + names[rank] + " is listed twice, or the key is cut short");
        }
        ranks[names[rank]] = rank;
      }
      return new AnswerKey(names, ranks);
    }
  }

  int size() {
    return names.length;
  }

  /** The rank of a state, or -1 if the key lacks it. */
  long rank(long name) {
    return name < ranks.length ? ranks[(int) name] : -1;
  }

  long name(long rank) {
    return names[(int) rank];
  }

  private static int[] readNames(Lexer lexer) throws IOException {
    if (!String.join(",", lexer.fields()).equalsIgnoreCase("rank,state")) {
      throw lexer.error("expected an answer key, with the header rank,state");
    }
    Names names = new Names(lexer);
    IntStream.Builder states = IntStream.builder();
    long rank = 0;
    for (List<String> row = lexer.fields(); !row.isEmpty(); row = lexer.fields()) {
      if (row.size() != 2 || names.number(row.get(0)) != rank) {
        throw lexer.error("expected the rank " + rank + " and its state");
      }
      states.add((int) Math.min(Integer.MAX_VALUE, names.state(row.get(1))));
      rank++;
    }
    return states.build().toArray();
  }

  private static String start(Path file) throws IOException {
    try (Reader in = TextEncoding.open(Files.newInputStream(file))) {
      char[] start = new char[TITLE.length() + 16];
      return new String(start, 0, Math.max(0, in.read(start)));
    }
  }
}
