package org.wdfagen.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** The alphabet of some sequences: the label that each character stands for. */
public final class LetterCodes implements Serializable {
  /** The code of the end of a sequence, and of a character outside the alphabet. */
  public static final byte END = -1;

  /** The code of the end of a fragment. */
  public static final byte CUT = -2;

  private static final long serialVersionUID = 1;
  private static final String PROTEIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  /** X masks a base, as N does. */
  private static final String IN_NUCLEOTIDES = Nucleotides.CODES + "X";

  private final String letters;
  private final byte[] codes = new byte[128];
  private final byte[] complements = new byte[128];

  /** The letters of an alphabet that occur, or whose complements do if those are added. */
  private LetterCodes(String alphabet, IntPredicate occurs, SequenceGraph graph) {
    boolean rna = alphabet.contains("U") && !alphabet.contains("T");
    IntUnaryOperator letterOf = c -> letter(c, alphabet);
    IntUnaryOperator complementOf =
        c -> letter(Nucleotides.complement((char) letterOf.applyAsInt(c), rna), alphabet);
    int[] found =
        IntStream.range('!', codes.length)
            .filter(occurs)
            .filter(c -> letterOf.applyAsInt(c) > 0)
            .toArray();
    for (int c : found) {
      refuseIf(
          graph.bothStrands() && complementOf.applyAsInt(c) == 0,
          "the label "
              + (char) letterOf.applyAsInt(c)
              + " has no complement among "
              + alphabet
              + ": drop --both-strands, or give --labels ACGT");
    }
    letters =
        IntStream.concat(
                Arrays.stream(found).map(letterOf),
                Arrays.stream(found).filter(any -> graph.bothStrands()).map(complementOf))
            .distinct()
            .sorted()
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    for (int c = 0; c < codes.length; c++) {
      codes[c] = c == Sequences.CUT ? CUT : (byte) letters.indexOf(letterOf.applyAsInt(c));
      complements[c] =
          c == Sequences.CUT ? CUT : (byte) letters.indexOf(complementOf.applyAsInt(c));
    }
    int most = SequenceGraph.MAX_KMER_BITS / SequenceGraph.bitsPerLetter(letters.length());
    boolean ambiguous =
        letters.length() > 4 && letters.chars().allMatch(c -> IN_NUCLEOTIDES.indexOf(c) >= 0);
    refuseIf(
        graph.k() > most,
        "the "
            + letters.length()
            + " labels "
            + letters
            + " allow k-mers of at most "
            + most
            + " letters: "
            + (ambiguous
                ? "give --labels "
                    + (letters.contains("U") ? "ACGU" : "ACGT")
                    + " to split the sequences at the other codes"
                : "use a smaller K"));
  }

  /** The alphabet that a graph names, with all of its letters. */
  public static LetterCodes of(SequenceGraph graph) {
    refuseIf(
        graph.letters().chars().anyMatch(c -> c > '~'),
        "sequences have ASCII letters: change --labels");
    return new LetterCodes(graph.letters(), c -> true, graph);
  }

  /**
   * Chooses the alphabet of some files. One line tells the monitor what was dropped or split.
   *
   * @param input their name, for messages
   */
  public static LetterCodes choose(
      SequenceGraph graph, Census census, String input, Monitor monitor) throws IOException {
    String alphabet = graph.letters().isEmpty() ? detect(census) : graph.letters();
    LetterCodes chosen = new LetterCodes(alphabet, c -> census.counts[c] > 0, graph);
    if (chosen.letters.isEmpty()) {
      throw new IOException(
          input
              + " has no letter of the alphabet "
              + alphabet
              + ": check the file, or give its letters as --labels");
    }
    String changes = chosen.changes(graph, census);
    if (!changes.isEmpty()) {
      monitor.say(input + ": " + changes);
    }
    return chosen;
  }

  /** The letter of each label. */
  public String letters() {
    return letters;
  }

  public boolean isLabel(int character) {
    return codes[character] >= 0;
  }

  public static int encodedLength(byte[] chunk, boolean bothStrands) {
    return (chunk.length + 1) * (bothStrands ? 2 : 1);
  }

  /**
   * Writes the labels of a chunk and a cut, then, if it is wanted, their reverse complement and a
   * cut.
   */
  public void encode(byte[] chunk, boolean bothStrands, byte[] coded) {
    int length = chunk.length;
    for (int i = 0; i < length; i++) {
      coded[i] = codes[chunk[i] & 127];
    }
    for (int i = 0; bothStrands && i < length; i++) {
      coded[2 * length - i] = complements[chunk[i] & 127];
    }
    coded[length] = CUT;
    coded[encodedLength(chunk, bothStrands) - 1] = CUT;
  }

  /** The letter of an alphabet that a character stands for, or 0. */
  private static int letter(int c, String alphabet) {
    int letter = alphabet.equals(alphabet.toUpperCase(Locale.ROOT)) ? Character.toUpperCase(c) : c;
    if (alphabet.indexOf(letter) < 0
        && alphabet.chars().allMatch(code -> Nucleotides.CODES.indexOf(code) >= 0)) {
      letter = Nucleotides.otherSpelling(letter);
    }
    return alphabet.indexOf(letter) < 0 ? 0 : letter;
  }

  private static String detect(Census census) throws IOException {
    if (10 * census.count(anyCase("ACGTUN")) < 9 * census.count(Character::isLetter)) {
      return PROTEIN;
    }
    String stray = census.occurring(anyCase(IN_NUCLEOTIDES).negate().and(Character::isLetter));
    if (!stray.isEmpty()) {
      throw new IOException(
          census.firstPlace(stray.charAt(0))
              + ": "
              + Units.quote(stray.substring(0, 1))
              + " is no code of a nucleotide: fix the line, or give --labels ACGT to split the"
              + " sequences there");
    }
    return census.count(anyCase("U")) > 0 && census.count(anyCase("T")) == 0 ? "ACGU" : "ACGT";
  }

  private static IntPredicate anyCase(String letters) {
    return c -> letters.indexOf(Character.toUpperCase(c)) >= 0;
  }

  private String changes(SequenceGraph graph, Census census) {
    IntPredicate gap = c -> TextCutter.isGap(c, graph);
    IntPredicate splits = gap.negate().and(c -> !isLabel(c));
    IntPredicate renamed =
        c ->
            isLabel(c)
                && Character.toUpperCase(c) != Character.toUpperCase(letters.charAt(codes[c]));
    List<String> changes = new ArrayList<>();
    if (census.count(gap) > 0) {
      changes.add("dropped " + Units.count(census.count(gap), "gap", "gaps"));
    }
    if (census.emptyRecords > 0) {
      changes.add("dropped " + Units.count(census.emptyRecords, "empty record", "empty records"));
    }
    if (census.count(renamed) > 0) {
      changes.add(letters.contains("T") ? "read U as T" : "read T as U");
    }
    if (census.count(splits) > 0) {
      changes.add(
          "split the sequences at "
              + Units.count(census.count(splits), "character", "characters")
              + " outside "
              + letters
              + " ("
              + String.join(" ", census.occurring(splits).split(""))
              + "), which --labels can keep");
    }
    return String.join("; ", changes);
  }
}
