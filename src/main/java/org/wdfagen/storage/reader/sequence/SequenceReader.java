package org.wdfagen.storage.reader.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.storage.reader.text.TextScanner;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Units;

/**
 * Reads the records of FASTA and FASTQ (Cock et al., 2010), which may follow each other in one
 * file. Lines may be of any length, so letters are passed on in pieces. Libraries for these formats
 * hold a whole record as a string.
 */
public final class SequenceReader {
  private static final Pattern START =
      Pattern.compile("[\\h\\v\\uFEFF]*+(?:[;#].*+\\s*+)*+(>|@(?!(NFA|DFA|AFA|NFT)\\b))");

  private static final String NO_HEADER =
      "expected a FASTA header (>) or a FASTQ header (@): add --input-format lines for a string on"
          + " each line or text for one string, use --kmer-set for a list of k-mers, write @ before"
          + " a list of files, or drop --kmer or --trie for an edge list";
  private static final byte[] UNCALLED = {'N'};
  private static final int ANY_NUMBER = Integer.MAX_VALUE;

  private enum Place {
    BETWEEN_RECORDS,
    FASTA,
    FASTQ
  }

  /** Receives a piece of a record's sequence: visible ASCII characters. */
  @FunctionalInterface
  public interface Letters extends TextScanner.ByteRange {

    default void endRecord() {}

    /** A character occurs for the first time in the file, in the line that the text names. */
    default void firstOccurrence(char letter, String place) {}
  }

  private final TextScanner text;
  private final String labels;

  /** The characters that have been checked, and are passed on in bulk from then on. */
  private final boolean[] known = new boolean[256];

  private final boolean[] qualities = new boolean[256];
  private Place place = Place.BETWEEN_RECORDS;
  private String title = "";
  private long header;
  private long length;
  private boolean atLineStart = true;
  private boolean afterBlank;

  /**
   * Starts to read a file.
   *
   * @param labels the characters that are letters of a sequence, whatever else they could mean
   */
  public SequenceReader(TextScanner text, String labels) {
    this.text = text;
    this.labels = labels;

    Arrays.fill(qualities, '!', '~' + 1, true);
  }

  /** True if a file's first characters open a record. */
  public static boolean matches(String start) {
    return START.matcher(start).lookingAt();
  }

  /** The first word of the last record's header. */
  public String name() {
    int end = 0;
    while (end < title.length()
        && !Character.isSpaceChar(title.charAt(end))
        && title.charAt(end) != '\t') {
      end++;
    }
    return title.substring(0, end);
  }

  /** The last record's header, without its first character. */
  String title() {
    return title;
  }

  /** Skips any comments at the start of the file, and tells whether a header follows. */
  boolean startsWithHeader() throws IOException {
    int next = skipBlanks();
    for (; isComment(next); next = skipBlanks()) {
      restOfLine();
    }
    return next == '>' || next == '@';
  }

  private boolean isComment(int next) {
    return atLineStart && (next == ';' || next == '#') && labels.indexOf(next) < 0;
  }

  /** Reads the next record, or returns false at the end. */
  public boolean next(Letters letters) throws IOException {
    while (place == Place.BETWEEN_RECORDS) {
      if (!step(letters)) {
        return false;
      }
    }
    while (place != Place.BETWEEN_RECORDS) {
      step(letters);
    }
    return true;
  }

  /** Reads a little: a header, or a piece of a line. It returns false at the end. */
  public boolean step(Letters letters) throws IOException {
    int next = skipBlanks();
    if (isComment(next)) {
      restOfLine();
    } else if (place == Place.BETWEEN_RECORDS) {
      return startRecord(next);
    } else if (place == Place.FASTQ && next == '+' && atLineStart) {
      readQualities();
      endRecord(letters);
    } else if (next == TextScanner.END || isHeader(next)) {
      if (place == Place.FASTQ) {
        throw truncated("has no line with +: it is truncated");
      }
      endRecord(letters);
    } else {
      readLetters(next, letters);
    }
    return true;
  }

  /**
   * A header may follow letters in their line, where a file with no last line end was joined to
   * another.
   */
  private boolean isHeader(int next) {
    return (next == '>' || next == '@')
        && (labels.indexOf(next) < 0
            || (atLineStart && next == (place == Place.FASTA ? '>' : '@')));
  }

  private boolean startRecord(int marker) throws IOException {
    if (marker == TextScanner.END) {
      return false;
    }
    if (marker != '>' && marker != '@') {
      throw text.error(marker == 0 ? TextEncoding.ZERO_BYTE : NO_HEADER);
    }
    header = text.marked();
    if (text.peek(1) == 0) {
      throw text.error(TextEncoding.ZERO_BYTE);
    }
    title = LineSplitter.strip(restOfLine().substring(1));
    place = marker == '>' ? Place.FASTA : Place.FASTQ;
    length = 0;
    return true;
  }

  private void endRecord(Letters letters) {
    place = Place.BETWEEN_RECORDS;
    letters.endRecord();
  }

  private void readLetters(int next, Letters letters) throws IOException {
    boolean isLabel = labels.indexOf(next) >= 0;
    if (next == '.' && !isLabel && place == Place.FASTQ) {
      check('N', letters);
      letters.add(UNCALLED, 0, 1);
      text.skip(1);
      length++;
    } else if (next >= '0' && next <= '9' && !isLabel) {
      skipPosition();
    } else {
      check(next, letters);
      // These mean something else in some places, so each is looked at.
      boolean special = ".>@".indexOf(next) >= 0;
      known[next] = true;
      length += text.takeAllowed(known, special ? 1 : ANY_NUMBER, letters);
      known[next] = !special;
    }
    atLineStart = false;
  }

  private void check(int letter, Letters letters) throws IOException {
    if (known[letter]) {
      return;
    }
    if (letter > '~' || letter < '!') {
      throw text.error(
          letter == 0
              ? TextEncoding.ZERO_BYTE
              : "the byte "
                  + letter
                  + " is not a letter of a sequence: the file is damaged, or not FASTA or FASTQ");
    } else if (!Character.isLetter(letter)
        && "-.*".indexOf(letter) < 0
        && labels.indexOf(letter) < 0) {
      throw stray(letter);
    }
    if (Character.isLetter(letter)) {
      letters.firstOccurrence((char) letter, text.place());
    }
  }

  /** Skips the number that GenBank puts before a line's letters, or EMBL after them. */
  private void skipPosition() throws IOException {
    int first = text.peek(0);
    int digits = 0;
    while (digits < TextScanner.MAX_PROBED_DIGITS && Character.isDigit(text.peek(digits))) {
      digits++;
    }
    int end = digits;
    while (end < TextScanner.MAX_LENGTH && text.blankAt(end) > 0) {
      end += text.blankAt(end);
    }
    boolean endsLine = isLineEnd(text.peek(end));
    if (atLineStart ? end == digits || endsLine : !endsLine || !afterBlank) {
      throw stray(first);
    }
    text.skip(digits);
  }

  private IOException stray(int letter) {
    return text.error(
        Units.quote(Character.toString(letter))
            + " is not a letter of a sequence: fix the line, or name all letters with --labels");
  }

  /** A line of qualities may start with @, so only their number tells where the record ends. */
  private void readQualities() throws IOException {
    restOfLine();
    long missing = length;
    for (int taken = 1; missing > 0 && taken > 0; missing -= taken) {
      skipBlanks();
      taken = text.takeAllowed(qualities, missing, (bytes, from, to) -> {});
      atLineStart = false;
    }
    int next = skipBlanks();
    if (missing > 0 || !(atLineStart || next == TextScanner.END || next == '@' || next == '>')) {
      throw truncated(
          "has "
              + Units.plural(length, "letter")
              + ", and not as many qualities: it is truncated or damaged");
    }
  }

  private IOException truncated(String fault) {
    return text.error(
        header,
        "the record "
            + Units.quote(name())
            + " "
            + fault
            + ", so remove it or copy the file again");
  }

  /** Passes blanks and line ends, and returns the byte that follows them. */
  private int skipBlanks() throws IOException {
    afterBlank = false;
    for (int next = text.peek(0); ; next = text.peek(0)) {
      if (next == '\n' || next == '\r') {
        text.take();
        atLineStart = true;
      } else if (text.blankAt(0) > 0) {
        text.skip(text.blankAt(0));
        afterBlank = true;
      } else {
        text.mark();
        return next;
      }
    }
  }

  /**
   * The rest of a line, or its start if it is very long. A header or comment may hold any bytes.
   */
  private String restOfLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (!isLineEnd(text.peek(0))) {
      if (line.size() >= TextScanner.MAX_LENGTH
          || text.takeAllowed(
                  qualities, ANY_NUMBER, (bytes, from, to) -> line.write(bytes, from, to - from))
              == 0) {
        int next = text.take();
        if (line.size() < TextScanner.MAX_LENGTH) {
          line.write(next);
        }
      }
    }
    return line.toString(UTF_8);
  }

  private static boolean isLineEnd(int next) {
    return next == TextScanner.END || next == '\n' || next == '\r';
  }
}
