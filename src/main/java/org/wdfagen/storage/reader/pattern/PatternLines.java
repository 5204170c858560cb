package org.wdfagen.storage.reader.pattern;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternSource;
import org.wdfagen.graph.Labels;
import org.wdfagen.sequence.LetterSpelling;
import org.wdfagen.storage.reader.text.BoundedLines;
import org.wdfagen.storage.reader.text.ContentLines;
import org.wdfagen.storage.reader.text.LineSplitter;
import org.wdfagen.util.io.TextEncoding;
import org.wdfagen.util.text.Units;

/** Reads patterns from a plain list, or from the column {@code pattern} of a CSV file. */
final class PatternLines implements PatternSource {
  private static final String COLUMN = "pattern";
  private static final Set<String> OTHER_COLUMNS = Set.of("count", "name", "id");
  private static final Pattern COLUMN_TITLE =
      Pattern.compile(
          "(?i)\"?(pattern|query|querie|sequence|seq|read|k-?mer|string|word)s?\"?[,;\t]*");
  private static final Pattern SEVERAL_WORDS = Pattern.compile("^(?=.*\\p{L}{2}).*\\h");

  private static final Pattern WITH_NUMBER = Pattern.compile("\\H+\\h.*\\d.*");

  private final BoundedLines file;
  private final ContentLines lines;
  private final LetterSpelling letters;

  /** The characters that occur in the names of labels. */
  private final BitSet spelling = new BitSet();

  private Optional<LineSplitter.Split> header = Optional.empty();
  private List<String> columns = List.of();

  /** The last line that had only labels. Each line is tested twice. */
  private @Nullable String lastOfLabels;

  private PatternLines(BoundedLines file, Labels labels) {
    this.file = file;
    letters = new LetterSpelling(labels.text());
    if (!labels.areBytes()) {
      labels.text().forEach(name -> name.chars().forEach(spelling::set));
    }
    if (labels.text().isEmpty() || labels.firstText() > 0) {
      spelling.set('0', '9' + 1);
    }
    lines = new ContentLines(file, this::hasOnlyLabels);
  }

  /** The labels tell a pattern from a title or a comment. */
  static PatternSource open(BoundedLines file, Labels labels) throws IOException {
    PatternLines patterns = new PatternLines(file, labels);
    patterns.header = patterns.lines.start(PatternLines::isHeader, patterns::isTitle);
    patterns.columns = patterns.header.map(LineSplitter.Split::fields).orElse(List.of());
    return patterns;
  }

  /** True if the first line of a file is a header with several columns. */
  static boolean startsWithHeader(String start) {
    return LineSplitter.find(
            start.lines().findFirst().orElse("").toLowerCase(Locale.ROOT),
            row -> row.contains(COLUMN) && row.stream().anyMatch(OTHER_COLUMNS::contains))
        .filter(split -> split.delimiter() != LineSplitter.BLANKS)
        .isPresent();
  }

  @Override
  public @Nullable Item next() throws IOException {
    String line = lines.next();
    if (line == null) {
      return null;
    } else if (columns.size() <= 1 && hasOnlyLabels(line)) {
      return new Item(spelling.get(' ') ? line : line.strip(), "");
    } else if (line.indexOf(0) >= 0) {
      throw file.error(lines.number(), TextEncoding.ZERO_BYTE);
    }
    return columns.size() > 1 ? ofRow(line) : new Item(fold(ofList(line)), "");
  }

  @Override
  public boolean hasNames() {
    return columns.contains("name");
  }

  @Override
  public List<String> notes() {
    return lines.titles().stream()
        .map(line -> "skipped the title " + Units.quote(line) + " above the patterns")
        .toList();
  }

  private Item ofRow(String line) throws IOException {
    List<String> cells = LineSplitter.record(line, header.orElseThrow().delimiter(), file);
    int pattern = columns.indexOf(COLUMN);
    int name = columns.indexOf("name");
    boolean hasAnswers = columns.containsAll(List.of("count", "from", "to"));
    if (cells.size() <= pattern
        || cells.size() > columns.size()
        || (hasAnswers && (cells.size() <= columns.indexOf("to") || !hasNumber(cells, pattern)))) {
      throw file.error(
          lines.number(),
          "expected the columns "
              + columns
              + (hasAnswers ? ", with numbers" : "")
              + ": fix the row, or remove it");
    }
    return new Item(
        fold(cells.get(pattern)), name >= 0 && name < cells.size() ? cells.get(name) : "");
  }

  /** A second header or a row of units has none. */
  private static boolean hasNumber(List<String> cells, int pattern) {
    for (int i = 0; i < cells.size(); i++) {
      if (i != pattern && Alphabet.startsWithDigit(cells.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** A line without the quotes and the empty cells that a spreadsheet adds. */
  private String ofList(String line) throws IOException {
    for (char delimiter : ",;\t".toCharArray()) {
      if (line.indexOf(delimiter) >= 0
          && !spelling.get(delimiter)
          && !hasOnlyLabels(line.replace('\t', ' '))) {
        List<String> cells = LineSplitter.fields(line, delimiter);
        if (cells.size() != 1) {
          throw severalColumns();
        }
        return cells.get(0);
      }
    }
    String bare = LineSplitter.strip(line);
    if (!spelling.get(' ')
        && spelling.get('0', '9' + 1).isEmpty()
        && WITH_NUMBER.matcher(bare).matches()
        && hasOnlyLabels(fold(bare.split("\\h", 2)[0]))) {
      throw severalColumns();
    }
    return !spelling.get('"') && bare.matches("\".*\"")
        ? bare.substring(1, bare.length() - 1)
        : bare;
  }

  private IOException severalColumns() {
    return file.error(
        lines.number(),
        "the line has several columns: keep only the patterns, or add a header such as "
            + COLUMN
            + ",name");
  }

  private String fold(String pattern) {
    char[] folded = pattern.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      folded[i] = letters.foldCase(folded[i]);
    }
    return new String(folded);
  }

  /** True if a line has a label's character, and else only spaces. */
  private boolean hasOnlyLabels(String line) {
    if (line.equals(lastOfLabels)) {
      return true;
    }
    boolean any = false;
    for (int i = 0; i < line.length(); i++) {
      if (spelling.get(line.charAt(i))) {
        any = true;
      } else if (line.charAt(i) != ' ') {
        return false;
      }
    }
    lastOfLabels = any ? line : lastOfLabels;
    return any;
  }

  /**
   * A title may mention the word "pattern" too, so blanks make a header only with a known column.
   */
  private static boolean isHeader(LineSplitter.Split line) {
    List<String> row = line.fields();
    return row.contains(COLUMN)
        && (row.size() == 1
            || row.stream().anyMatch(OTHER_COLUMNS::contains)
            || (line.delimiter() != LineSplitter.BLANKS
                && row.stream().noneMatch(cell -> cell.contains(" "))));
  }

  /**
   * A title names the column, or is a phrase in which a third of the characters belong to no label.
   */
  private boolean isTitle(String line) {
    String packed = fold(line).replaceAll("[\\h,;\"]", "");
    long foreign = packed.chars().filter(c -> !spelling.get(c)).count();
    return !hasOnlyLabels(line)
        && (COLUMN_TITLE.matcher(line.strip()).matches()
            || (3 * foreign >= packed.length()
                && SEVERAL_WORDS.matcher(line.replaceFirst("[\\h,;]+$", "")).find()));
  }
}
