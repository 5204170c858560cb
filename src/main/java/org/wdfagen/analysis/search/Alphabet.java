package org.wdfagen.analysis.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.Labels;
import org.wdfagen.sequence.LetterSpelling;
import org.wdfagen.util.text.ByteText;

/**
 * Spells and parses patterns: as a string if every label's name is one character, and otherwise as
 * names separated by spaces. Bytes are spelled as {@link ByteText}.
 */
public final class Alphabet implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern SEVERAL_WORDS = Pattern.compile("\\H\\h++\\H");

  private static final Pattern LINE_BREAK = Pattern.compile("[\r\n\\x00\\uFEFF\\uFFFD]");

  private final Labels labels;
  private final int[] used;
  private final HashMap<String, Integer> named = new HashMap<>();
  private final boolean compact;

  /** The label of each ASCII character, if names are single characters. */
  private final int[] ascii = new int[128];

  /** The same in text, where case may not matter, and U and T may be one base. */
  private final int[] asciiInText = new int[128];

  /** The label of each byte, if the labels are bytes, and the byte of each label. */
  private final int[] labelOfByte;

  private final byte[] byteOfLabel;

  /** The name of each label, if all are single ASCII characters. */
  private final byte[] asciiOfLabel;

  /** The alphabet of the labels that have an edge. */
  public Alphabet(Labels labels, int[] used) {
    this.labels = labels;
    this.used = used;
    labelOfByte = new int[labels.areBytes() ? 256 : 0];
    byteOfLabel = new byte[labelOfByte.length];
    Arrays.fill(labelOfByte, PatternMatcher.UNKNOWN_LABEL);
    for (int label : areBytes() ? used : new int[0]) {
      labelOfByte[labels.symbol(label)] = label;
      byteOfLabel[label] = (byte) labels.symbol(label);
    }
    Arrays.stream(used)
        .filter(labels::hasName)
        .forEach(label -> named.put(labels.name(label), label));
    compact =
        Arrays.stream(used)
            .mapToObj(labels::name)
            .allMatch(name -> name.codePointCount(0, name.length()) == 1);
    Arrays.setAll(ascii, c -> label(Character.toString(c)));
    boolean allAscii =
        compact
            && Arrays.stream(used)
                .allMatch(
                    label -> label < ascii.length && labels.name(label).charAt(0) < ascii.length);
    asciiOfLabel = new byte[allAscii ? ascii.length : 0];
    for (int label : allAscii ? used : new int[0]) {
      asciiOfLabel[label] = (byte) labels.name(label).charAt(0);
    }
    LetterSpelling spelling = new LetterSpelling(labels.text());
    Arrays.setAll(asciiInText, c -> ascii[spelling.normalize((char) c)]);
  }

  public boolean areBytes() {
    return labelOfByte.length > 0;
  }

  /** The negative label that stands for a letter of a read which the automaton lacks. */
  static int foreign(int letter) {
    return ~letter;
  }

  public String spell(int[] pattern) {
    if (areBytes()) {
      return ByteText.spell(toBytes(pattern));
    } else if (asciiOfLabel.length > 0) {
      byte[] letters = new byte[pattern.length];
      for (int i = 0; i < pattern.length; i++) {
        letters[i] = pattern[i] >= 0 ? asciiOfLabel[pattern[i]] : (byte) foreignLetter(pattern[i]);
      }
      return new String(letters, ISO_8859_1);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length; i++) {
      text.append(compact || i == 0 ? "" : " ")
          .append(
              pattern[i] >= 0
                  ? labels.name(pattern[i])
                  : Character.toString(foreignLetter(pattern[i])));
    }
    return text.toString();
  }

  /**
   * The letter itself, unless that could be read as a renamed or numbered label. Then it is the
   * first character from N on that cannot.
   */
  private int foreignLetter(int label) {
    int letter = ~label;
    return areBytes()
        ? letter
        : IntStream.concat(IntStream.of(letter), IntStream.rangeClosed('N', '~'))
            .filter(c -> c > ' ' && c <= '~' && asciiInText[c] < 0 && !Character.isDigit(c))
            .findFirst()
            .orElse('!');
  }

  /**
   * A pattern as labels.
   *
   * @param labels its labels, with {@link PatternMatcher#UNKNOWN_LABEL} for each letter outside the
   *     alphabet
   * @param unknown the first such letter, or ""
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Parsed(int[] labels, String unknown) {}

  /** Parses a pattern. If {@code bytes} is set, each of its characters stands for a byte. */
  public Parsed parse(String text, boolean bytes) {
    String[] first = {""};
    Consumer<String> unknown = letter -> first[0] = first[0].isEmpty() ? letter : first[0];
    int[] pattern =
        areBytes()
            ? ofBytes(bytes ? text.getBytes(ISO_8859_1) : ByteText.parse(text), unknown)
            : bytes ? parseBytes(text, unknown) : parseText(text, unknown);
    return new Parsed(pattern, first[0]);
  }

  /** Whether the first character of a pattern, after any blanks, is a digit. */
  public static boolean startsWithDigit(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && start.charAt(0) >= '0' && start.charAt(0) <= '9';
  }

  /**
   * The name of a label that would not be parsed back as it is written, as text or as bytes, if
   * there is one.
   */
  public Optional<String> unreadable(boolean bytes) {
    return Arrays.stream(used)
        .filter(label -> bytes || labels.hasName(label))
        .filter(
            label -> {
              int[] twice = {label, label};
              String written = bytes ? new String(toBytes(twice), ISO_8859_1) : spell(twice);
              return !Arrays.equals(parse(written, bytes).labels, twice)
                  || (!bytes && LINE_BREAK.matcher(written).find());
            })
        .mapToObj(labels::name)
        .findFirst();
  }

  /** Whether every label's name matches a regular expression. */
  public boolean allMatch(String regex) {
    return Arrays.stream(used)
        .mapToObj(labels.readable()::name)
        .allMatch(Pattern.compile(regex).asMatchPredicate());
  }

  private int[] ofBytes(byte[] bytes, Consumer<String> unknown) {
    int[] pattern = new int[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      pattern[i] = labelOfByte[bytes[i] & 255];
      if (pattern[i] == PatternMatcher.UNKNOWN_LABEL) {
        unknown.accept(ByteText.spell(new byte[] {bytes[i]}));
      }
    }
    return pattern;
  }

  private int[] parseText(String text, Consumer<String> unknown) {
    int[] pattern = new int[text.length()];
    int size = 0;
    // Between numbers a blank separates labels, so that 10 is not 1 and 0. Between letters it means
    // nothing.
    boolean byWords = !compact || (named.isEmpty() && SEVERAL_WORDS.matcher(text).find());
    boolean blankIsLabel = compact && named.containsKey(" ");
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      if (!byWords && c < ascii.length && asciiInText[c] >= 0) {
        pattern[size++] = asciiInText[c];
        at++;
      } else if (!blankIsLabel
          && isBlank(c)
          && (byWords || !named.containsKey(String.valueOf(c)))) {
        at++;
      } else {
        int end = text.offsetByCodePoints(at, 1);
        while (byWords && end < text.length() && !isBlank(text.charAt(end))) {
          end++;
        }
        String letter = text.substring(at, end);
        pattern[size++] = reported(label(letter), letter, unknown);
        at = end;
      }
    }
    return size == pattern.length ? pattern : Arrays.copyOf(pattern, size);
  }

  /**
   * A pattern with one byte for each label, as in the format iol: its character, or else its
   * number.
   */
  public byte[] toBytes(int[] pattern) {
    byte[] bytes = new byte[pattern.length];
    for (int i = 0; i < pattern.length; i++) {
      bytes[i] = (byte) byteOf(pattern[i]);
    }
    return bytes;
  }

  /** Whether each label has a byte. */
  public boolean fitsBytes() {
    return Arrays.stream(used).allMatch(label -> byteOf(label) < 256);
  }

  /** The labels of a pattern whose characters stand for bytes. A digit may also name a label. */
  private int[] parseBytes(String bytes, Consumer<String> unknown) {
    return bytes
        .chars()
        .map(
            value -> {
              int label =
                  value < ascii.length && ascii[value] >= 0 ? ascii[value] : ofNumber(value);
              return reported(
                  !compact && ofNumber(value) >= 0 ? ofNumber(value) : label,
                  Character.toString(value),
                  unknown);
            })
        .toArray();
  }

  private int byteOf(int label) {
    if (label < 0) {
      return foreignLetter(label);
    } else if (areBytes()) {
      return byteOfLabel[label] & 255;
    }
    String name = labels.name(label);
    return !labels.hasName(label)
        ? labels.number(label)
        : name.length() == 1 && name.charAt(0) < 128 ? name.charAt(0) : Integer.MAX_VALUE;
  }

  /** The characters of {@code \h} in a regular expression. */
  private static boolean isBlank(char c) {
    return c == '\t' || c == 0x180e || Character.getType(c) == Character.SPACE_SEPARATOR;
  }

  private int label(String name) {
    Integer known = named.get(name);
    return known != null
        ? known
        : !name.isEmpty() && name.length() < 11 && name.chars().allMatch(c -> c >= '0' && c <= '9')
            ? ofNumber(Long.parseLong(name))
            : PatternMatcher.UNKNOWN_LABEL;
  }

  private int ofNumber(long number) {
    int at = (int) Search.first(0, used.length, i -> labels.number(used[(int) i]) >= number);
    return at < used.length && labels.number(used[at]) == number && !labels.hasName(used[at])
        ? used[at]
        : PatternMatcher.UNKNOWN_LABEL;
  }

  private static int reported(int label, String letter, Consumer<String> unknown) {
    if (label == PatternMatcher.UNKNOWN_LABEL) {
      unknown.accept(letter);
    }
    return label;
  }
}
