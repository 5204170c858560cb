package org.wdfagen.graph;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.util.text.ByteText;

/**
 * The names of a graph's labels.
 *
 * @param firstText the numbers below this one name themselves
 * @param text the names of the following numbers
 * @param numbers the number of each label, or empty if that is the label itself. Memory then
 *     follows how many labels there are, and not their numbers.
 */
public record Labels(int firstText, List<String> text, List<Integer> numbers)
    implements Serializable {
  /** Labels with no names. They are renumbered when some are removed. */
  public static final Labels NUMBERS = new Labels(0, List.of());

  /**
   * A file can mix a few names with large numbers, and a list of all of those would be too long.
   */
  private static final int MAX_RECORDED = 1 << 17;

  /** Labels whose numbers equal their indexes. */
  public Labels(int firstText, List<String> text) {
    this(firstText, text, List.of());
  }

  /** One label for each character. They must ascend. */
  public static Labels ofCharacters(String characters) {
    List<String> names = characters.codePoints().mapToObj(Character::toString).toList();
    refuseIf(
        names.isEmpty()
            || Pattern.compile("[\\h\\v\\p{Cc}\\p{Cf}\\p{Cs}\\uFFFD]").matcher(characters).find(),
        "the labels must be visible characters, such as ACGT: drop any blanks, and use a UTF-8"
            + " locale for letters beyond ASCII");
    for (int i = 1; i < names.size(); i++) {
      String before = names.get(i - 1);
      String after = names.get(i);
      refuseIf(
          before.compareTo(after) >= 0 || before.codePointAt(0) >= after.codePointAt(0),
          "the labels must be distinct and ascending, or the result would not be Wheeler, and '%s' does not come before '%s': write them in order with nothing between, as in ACGT"
              .formatted(before, after));
    }
    return new Labels(0, names);
  }

  /** One label for each of some ascending bytes, which is named as {@code \x41} is. */
  public static Labels ofBytes(IntStream bytes) {
    return new Labels(0, bytes.mapToObj(ByteText::escape).toList());
  }

  /** True if the labels are bytes in their order, so that patterns are plain strings. */
  public boolean areBytes() {
    return firstText == 0
        && !text.isEmpty()
        && IntStream.range(0, text.size())
            .allMatch(
                i ->
                    ByteText.unescape(text.get(i))
                        > (i == 0 ? -1 : ByteText.unescape(text.get(i - 1))));
  }

  /** The byte or the one character that a label's name stands for, or -1. */
  public int symbol(int label) {
    String name = hasName(label) ? name(label) : "";
    return isOneCharacter(name) ? name.codePointAt(0) : ByteText.unescape(name);
  }

  private static boolean isOneCharacter(String name) {
    return name.codePointCount(0, name.length()) == 1;
  }

  /** These labels for people to read: a byte that is a visible ASCII character is named by that. */
  public Labels readable() {
    return !areBytes()
        ? this
        : new Labels(
            0,
            text.stream()
                .map(ByteText::unescape)
                .map(
                    value ->
                        value > ' ' && value <= '~'
                            ? Character.toString(value)
                            : ByteText.escape(value))
                .toList(),
            numbers);
  }

  /**
   * These labels for a text file. Readers put numbers first and order other labels as text. If that
   * would change the order, or if a byte is not visible, each label is the number of its byte or
   * character.
   */
  public Labels forTextFile() {
    Labels plain = readable();
    List<String> names = plain.text;
    if (firstText > 0
        || !numbers.isEmpty()
        || !(areBytes() || names.stream().allMatch(Labels::isOneCharacter))
        || !IntStream.range(1, names.size()).allMatch(label -> symbol(label) > symbol(label - 1))) {
      return this;
    }
    Comparator<String> asRead =
        Comparator.<String, Boolean>comparing(name -> !name.matches("\\d"))
            .thenComparing(Comparator.naturalOrder());
    return names.equals(names.stream().sorted(asRead).toList())
            && names.stream().allMatch(name -> ByteText.unescape(name) < 0)
        ? plain
        : asSymbols();
  }

  /** Labels with no names, each with the number of its {@link #symbol}. */
  public Labels asSymbols() {
    return new Labels(
        0, List.of(), IntStream.range(0, text.size()).mapToObj(this::symbol).toList());
  }

  /** Returns these names if there is one for each of σ labels, and refuses them otherwise. */
  public Labels forAlphabet(long sigma) {
    refuseIf(
        text.size() != sigma,
        "σ is "
            + sigma
            + ", but the labels have "
            + text.size()
            + " names: give one name for each label with --labels, or leave σ out");
    return this;
  }

  /** The label's name. */
  public String name(int label) {
    return hasName(label) ? text.get(number(label) - firstText) : Integer.toString(number(label));
  }

  /** True if a label is named by text. */
  public boolean hasName(int label) {
    return number(label) >= firstText && number(label) - firstText < text.size();
  }

  public int number(int label) {
    return label < numbers.size() ? numbers.get(label) : label;
  }

  /** These labels with their numbers in place of any text. */
  public Labels withoutText() {
    return new Labels(0, List.of(), numbers);
  }

  /** These labels with an offset subtracted from every number. No number may be below it. */
  public Labels lowered(int by) {
    return numbers.isEmpty()
        ? this
        : new Labels(
            Math.max(0, firstText - by),
            text,
            numbers.stream().map(number -> firstText == 0 ? number : number - by).toList());
  }

  /** The names of a subset of the labels, which is renumbered from 0. */
  public Labels select(int[] kept) {
    return equals(NUMBERS)
        ? this
        : new Labels(0, Arrays.stream(kept).mapToObj(this::name).toList());
  }

  /**
   * One name for each of σ labels, as tables and compact files record them, or none if no label has
   * a name.
   */
  public Labels recorded(int sigma) {
    return text.isEmpty() || sigma > MAX_RECORDED
        ? NUMBERS
        : new Labels(0, IntStream.range(0, sigma).mapToObj(this::name).toList());
  }

  /** Describes, for a message, which name becomes which number, if any label has a name. */
  public Optional<String> renumbering() {
    String first =
        IntStream.range(0, Math.min(4, text.size()))
            .mapToObj(i -> readable().text.get(i) + " as " + (firstText + i))
            .collect(Collectors.joining(", "));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(first + (text.size() > 4 ? ", ..." : ""));
  }
}
