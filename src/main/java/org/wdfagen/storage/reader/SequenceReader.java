package org.wdfagen.storage.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.wdfagen.Internal;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Units;

/**
 * Reads the records of FASTA and FASTQ (Cock et al., 2010). Lines may be of any length, so letters
 * are passed on in pieces. Libraries for these formats hold a whole record as a string.
 */
@Internal
public final class SequenceReader {
  private static final Pattern START =
      Pattern.compile("(?s)[\\h\\v\\uFEFF]*+(;.*?\\R\\s*)?(>|@(?!(NFA|DFA|AFA|NFT)\\b)).*");

  private final TextScanner text;
  private String name = "";

  /** Receives a piece of a record's sequence: visible ASCII characters. */
  @FunctionalInterface
  public interface Letters {
    void add(byte[] letters, int from, int to);
  }

  /** Starts to read a stream in any encoding, compressed or not. */
  public SequenceReader(InputStream stream, String file) throws IOException {
    text = new TextScanner(TextEncoding.asUtf8(TextEncoding.unzipped(stream, file)), file);
  }

  /** True if a file's first characters open a record. */
  static boolean matches(String start) {
    return START.matcher(start).matches();
  }

  /** The first word of the last record's header. */
  public String name() {
    return name;
  }

  /** Reads the next record, or returns false at the end. */
  public boolean next(Letters letters) throws IOException {
    int marker = startLine();
    while (marker == ';') {
      restOfLine();
      marker = startLine();
    }
    if (marker == TextScanner.END) {
      return false;
    } else if (marker != '>' && marker != '@') {
      throw text.error(
          "expected a FASTA header (>) or a FASTQ header (@): check the file, and drop --kmer or"
              + " --trie for an edge list");
    }
    long header = text.marked();
    name = LineSplitter.strip(restOfLine().substring(1)).split("\\h", 2)[0];
    if (marker == '>') {
      readFasta(letters);
    } else {
      readFastq(letters, header);
    }
    return true;
  }

  private void readFasta(Letters letters) throws IOException {
    for (int first = startLine(); first != TextScanner.END && first != '>'; first = startLine()) {
      if (first == ';') {
        restOfLine();
      } else {
        readLetters(letters);
      }
    }
  }

  /** A line of qualities may start with @, so only their number tells where the record ends. */
  private void readFastq(Letters letters, long header) throws IOException {
    long length = 0;
    for (int first = startLine(); first != '+'; first = startLine()) {
      if (first == TextScanner.END || first == '@') {
        throw text.error(
            header,
            "the record "
                + Units.quote(name)
                + " has no line with +: it is truncated, so remove it or copy the file again");
      }
      length += readLetters(letters);
    }
    restOfLine();
    long qualities = 0;
    while (qualities < length && startLine() != TextScanner.END) {
      qualities += readLetters((bytes, from, to) -> {});
    }
    if (qualities != length) {
      throw text.error(
          header,
          "the record "
              + Units.quote(name)
              + " has "
              + Units.plural(length, "letter")
              + ", and not as many qualities: it is truncated or damaged, so remove it or copy the"
              + " file again");
    }
  }

  /** Passes blanks and blank lines, and returns the byte that follows them. */
  private int startLine() throws IOException {
    while (true) {
      int blank = text.blankAt(0);
      int next = text.peek(0);
      if (blank > 0) {
        text.skip(blank);
      } else if (next == '\n' || next == '\r') {
        text.take();
      } else {
        text.mark();
        return next;
      }
    }
  }

  /** Passes on the letters of a line, and returns their number. */
  private long readLetters(Letters letters) throws IOException {
    long count = 0;
    while (!atLineEnd()) {
      int taken = text.takeVisible(letters);
      count += taken;
      if (taken == 0 && text.blankAt(0) == 0) {
        throw text.error(
            "the byte "
                + text.peek(0)
                + " is not a letter of a sequence: the file is damaged, or not FASTA or FASTQ");
      } else if (taken == 0) {
        text.skip(text.blankAt(0));
      }
    }
    return count;
  }

  /** The start of a header or comment, which may hold any bytes. */
  private String restOfLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (!atLineEnd()) {
      int next = text.take();
      if (line.size() < TextScanner.MAX_LENGTH) {
        line.write(next);
      }
    }
    return line.toString(UTF_8);
  }

  private boolean atLineEnd() throws IOException {
    int next = text.peek(0);
    return next == TextScanner.END || next == '\n' || next == '\r';
  }
}
