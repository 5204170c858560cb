package org.wdfagen.storage.reader.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.wdfagen.sequence.Census;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.storage.reader.text.ContentLines;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;

/** Reads a list that has one k-mer on each line, perhaps with its count. */
final class KmerListReader {
  private static final Pattern ROW =
      Pattern.compile("\\h*\"?([^\\h,;\"]+)\"?(?:[\\h,;]+\"?(\\d{1,18})\"?)?[\\h,;]*");
  private static final Pattern COLUMN_TITLE =
      Pattern.compile("(?i)\\h*\"?(k-?mer|sequence|seq)s?\"?([\\h,;]+\\D*)?");
  private static final Pattern TOTAL =
      Pattern.compile("(?i)\\h*\"?(grand |sub)?totals?:?\"?([\\h,;].*)?");
  private static final Pattern PHRASE = Pattern.compile(".*\\S\\h+[^\\h\\d,;].*");

  private final TextScanner text;
  private final ContentLines lines;
  private final SequenceGraph graph;
  private final Census census;
  private final boolean[] known = new boolean[256];
  private int titles;
  private boolean hasKmers;

  /** Receives a k-mer, and how often it occurs. */
  @FunctionalInterface
  interface Kmers {
    void add(byte[] kmer, long count);
  }

  KmerListReader(TextScanner text, SequenceGraph graph, Census census) {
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
    String line;
    try {
      line = lines.next();
    } catch (ZipException damaged) {
      throw damaged;
    } catch (IOException tooLongOrBinary) {
      throw notAKmer();
    }
    if (line == null) {
      if (!hasKmers && titles > 0) {
        throw notAKmer();
      }
      return false;
    }
    Matcher row = ROW.matcher(line);
    if (TOTAL.matcher(line).matches()
        || (!hasKmers
            && (COLUMN_TITLE.matcher(line).matches() || PHRASE.matcher(line).matches())
            && titles++ < ContentLines.MAX_TITLES)) {
      return true;
    } else if (!row.matches() || row.group(1).length() != graph.k()) {
      throw notAKmer();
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

  private void check(byte letter) throws IOException {
    if (letter < 0
        || (!Character.isLetter(letter) && letter != '*' && graph.letters().indexOf(letter) < 0)) {
      throw notAKmer();
    }
    known[letter] = true;
    census.notePlace((char) letter, text.place());
  }

  private IOException notAKmer() {
    return text.error(
        "expected a FASTA header (>), a FASTQ header (@), or a k-mer of "
            + graph.k()
            + " letters and perhaps its count: add --input-format lines for a string on each line"
            + " or text for one string, or write @ before a list of files");
  }
}
