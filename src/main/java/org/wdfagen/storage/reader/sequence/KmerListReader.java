package org.wdfagen.storage.reader.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.sequence.LetterCensus;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.storage.reader.text.ContentLines;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;

/** Reads a list that has one k-mer on each line, perhaps with its count. */
final class KmerListReader {
  private static final Pattern ROW =
      Pattern.compile("\\h*\"?([^\\h,;\"]+)\"?(?:[\\h,;]+\"?(\\d{1,18})(?:\\.0+)?\"?)?[\\h,;]*");
  private static final Pattern COLUMN_TITLE =
      Pattern.compile("(?i)\\h*\"?(k-?mer|sequence|seq)s?\"?([\\h,;]+\\D*)?");
  private static final Pattern TOTAL =
      Pattern.compile("(?i)\\h*\"?(grand |sub)?totals?:?\"?([\\h,;].*)?");
  private static final Pattern PHRASE = Pattern.compile(".*\\S\\h+[^\\h\\d,;].*");

  private final TextScanner text;
  private final ContentLines lines;
  private final SequenceGraph graph;
  private final LetterCensus census;
  private final boolean[] known = new boolean[256];
  private int titles;
  private boolean hasKmers;

  /**
   * The refusal of a phrase at the top, which is a title only if the names of the columns follow.
   */
  private @Nullable IOException unexplained;

  /** Receives a k-mer, and how often it occurs. */
  @FunctionalInterface
  interface Kmers {
    void add(byte[] kmer, long count);
  }

  KmerListReader(TextScanner text, SequenceGraph graph, LetterCensus census) {
    this.text = text;
    this.graph = graph;
    this.census = census;
    lines =
        new ContentLines(
            new LineSplitter(text),
            line -> Character.isLetter(line.charAt(0)) && !line.startsWith("sep="));
  }

  /** Reads a line, or returns false at the end. */
  boolean step(Kmers kmers) throws IOException {
    String line = nextLine();
    if (line != null && !hasKmers && titles++ < ContentLines.MAX_TITLES) {
      if (COLUMN_TITLE.matcher(line).matches()) {
        unexplained = null;
        titles = ContentLines.MAX_TITLES;
        return true;
      } else if (PHRASE.matcher(line).matches() && !ROW.matcher(line).matches()) {
        unexplained = unexplained == null ? notAKmer("") : unexplained;
        return true;
      }
    }
    if (unexplained != null) {
      throw unexplained;
    } else if (line == null || TOTAL.matcher(line).matches()) {
      return line != null;
    }
    Matcher row = ROW.matcher(line);
    if (!row.matches()) {
      throw notAKmer("");
    } else if (row.group(1).length() != graph.k()) {
      throw notAKmer(
          row.group(1).matches("[A-Za-z]+")
              ? "use --kmer-set " + row.group(1).length() + " for k-mers of this length, "
              : "");
    }
    byte[] kmer = row.group(1).getBytes(UTF_8);
    for (byte letter : kmer) {
      if (!known[letter & 255]) {
        check(letter);
      }
    }
    hasKmers = true;
    kmers.add(kmer, row.group(2) == null ? 1 : Long.parseLong(row.group(2)));
    return true;
  }

  private @Nullable String nextLine() throws IOException {
    try {
      return lines.next();
    } catch (IOException e) {
      // Only a fault of the text itself, such as a zero byte or an endless line, has a place.
      throw String.valueOf(e.getMessage()).startsWith(text.place())
          ? notAKmer("dump a k-mer counter's database first, ")
          : e;
    }
  }

  private void check(byte letter) throws IOException {
    if (letter < 0
        || (!Character.isLetter(letter) && letter != '*' && graph.letters().indexOf(letter) < 0)) {
      throw notAKmer("");
    }
    known[letter] = true;
    census.notePlace((char) letter, text.place());
  }

  private IOException notAKmer(String firstAdvice) {
    return text.error(
        "expected a FASTA header (>), a FASTQ header (@), or a k-mer of "
            + graph.k()
            + " letters and perhaps its count: "
            + firstAdvice
            + "add --input-format lines for a string on each line"
            + " or text for one string, or write @ before a list of files");
  }
}
