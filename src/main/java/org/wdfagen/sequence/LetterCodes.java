package org.wdfagen.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.graph.Labels;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** The alphabet of some sequences: the label that each character stands for. */
public final class LetterCodes implements Serializable {
  /** The code of the end of a sequence, and of a character outside the alphabet. */
  public static final byte END = -1;

  /** The code of the end of a fragment. */
  public static final byte CUT = -2;

  private static final long serialVersionUID = 1;
  static final String PROTEIN = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private final String letters;
  private final boolean bytes;
  private final short[] codes = new short[256];
  private final short[] complements = new short[256];

  /** The alphabet of the bytes that occur. */
  private LetterCodes(LetterCensus census, SequenceGraph graph) {
    bytes = true;
    letters = census.occurring(any -> true);
    for (int c = 0; c < codes.length; c++) {
      codes[c] = (short) letters.indexOf(c);
    }
    checkLength(graph, "bytes", "use a smaller K");
  }

  /** The letters of an alphabet that occur, or whose complements do if those are added. */
  private LetterCodes(String alphabet, IntPredicate occurs, SequenceGraph graph) {
    bytes = false;
    boolean rna = alphabet.contains("U") && !alphabet.contains("T");
    LetterSpelling spelling = new LetterSpelling(List.of(alphabet.split("")));
    // The letter of the alphabet that a character stands for, or 0.
    IntUnaryOperator letterOf =
        c -> alphabet.indexOf(spelling.normalize((char) c)) < 0 ? 0 : spelling.normalize((char) c);
    IntUnaryOperator complementOf =
        c -> letterOf.applyAsInt(Nucleotides.complement((char) letterOf.applyAsInt(c), rna));
    int[] found =
        IntStream.rangeClosed('!', '~')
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
      codes[c] = c == Sequences.CUT ? CUT : (short) letters.indexOf(letterOf.applyAsInt(c));
      complements[c] =
          c == Sequences.CUT ? CUT : (short) letters.indexOf(complementOf.applyAsInt(c));
    }
    boolean ambiguous =
        letters.length() > 4
            && letters.chars().allMatch(c -> Molecule.IN_NUCLEOTIDES.indexOf(c) >= 0);
    checkLength(
        graph,
        "labels " + letters,
        ambiguous
            ? "give --labels "
                + (letters.contains("U") ? "ACGU" : "ACGT")
                + " to split the sequences at the other codes"
            : "use a smaller K");
  }

  private void checkLength(SequenceGraph graph, String labels, String fix) {
    int most = SequenceGraph.MAX_KMER_BITS / SequenceGraph.bitsPerLetter(letters.length());
    refuseIf(
        graph.k() > most,
        "the "
            + letters.length()
            + " "
            + labels
            + " allow k-mers of at most "
            + most
            + " letters: "
            + fix);
  }

  /** The alphabet that a graph names, with all of its letters. */
  public static LetterCodes of(SequenceGraph graph) {
    refuseIf(
        graph.letters().chars().anyMatch(c -> c > '~'),
        "sequences have ASCII letters: change --labels");
    return new LetterCodes(graph.letters(), c -> true, graph);
  }

  /**
   * Chooses the alphabet of some files. One line tells the monitor which it is, and what was
   * dropped or split.
   *
   * @param input their name, for messages
   */
  public static LetterCodes choose(
      SequenceGraph graph, LetterCensus census, String input, Monitor monitor) throws IOException {
    if (graph.hasBytes()) {
      return ofBytes(graph, census, input, monitor);
    }
    String alphabet = graph.letters().isEmpty() ? Molecule.alphabet(census) : graph.letters();
    LetterCodes chosen = new LetterCodes(alphabet, c -> census.counts[c] > 0, graph);
    if (chosen.letters.isEmpty()) {
      throw new IOException(
          input
              + " has no letter of the alphabet "
              + alphabet
              + ": check the file, or give its letters as --labels");
    }
    String kind =
        !graph.letters().isEmpty() ? "" : alphabet.equals(PROTEIN) ? "proteins, " : "nucleotides, ";
    monitor.say(
        input + ": " + kind + "with the labels " + chosen.letters + chosen.changes(graph, census));
    return chosen;
  }

  private static LetterCodes ofBytes(
      SequenceGraph graph, LetterCensus census, String input, Monitor monitor) throws IOException {
    LetterCodes chosen = new LetterCodes(census, graph);
    if (chosen.letters.isEmpty()) {
      throw new IOException(input + " is empty: check the file");
    }
    monitor.say(
        input
            + ": "
            + Units.count(census.records, "string", "strings")
            + ", with "
            + Units.count(chosen.size(), "distinct byte", "distinct bytes")
            + " as labels"
            + (census.emptyRecords == 0 || graph.format() == SequenceGraph.Format.TEXT
                ? ""
                : "; "
                    + Units.count(census.emptyRecords, "blank line is", "blank lines are")
                    + " the empty string"));
    return chosen;
  }

  /** The number of labels. */
  public int size() {
    return letters.length();
  }

  public Labels labels() {
    return bytes ? Labels.ofBytes(letters.chars()) : new Labels(0, List.of(letters.split("")));
  }

  /** Adds a label to a chunk. */
  public void spell(int label, ByteArrayOutputStream chunk) {
    int letter = letters.charAt(label);
    if (bytes && TextCutter.isMark(letter)) {
      chunk.write(Sequences.ESCAPE);
      letter ^= Sequences.ESCAPED;
    }
    chunk.write(letter);
  }

  public boolean isLabel(int character) {
    return codes[character] >= 0;
  }

  /** Writes the labels of a chunk from some place on, and returns where they end. */
  public int encode(byte[] chunk, short[] labels, int from) {
    if (!bytes) {
      for (int i = 0; i < chunk.length; i++) {
        labels[from + i] = codes[chunk[i] & 255];
      }
      return from + chunk.length;
    }
    int end = from;
    for (int i = 0; i < chunk.length; i++) {
      int next = chunk[i] & 255;
      labels[end++] =
          !TextCutter.isMark(next)
              ? codes[next]
              : next == Sequences.END
                  ? END
                  : next == Sequences.ESCAPE && i + 1 < chunk.length
                      ? codes[(chunk[++i] & 255) ^ Sequences.ESCAPED]
                      : CUT;
    }
    return end;
  }

  /** The same for the chunk's reverse complement. */
  public int encodeReverseComplement(byte[] chunk, short[] labels, int from) {
    int last = chunk.length - 1;
    for (int i = 0; i <= last; i++) {
      labels[from + i] = complements[chunk[last - i] & 255];
    }
    return from + chunk.length;
  }

  /** How many times each k-mer of a chunk counts. */
  public long weight(byte[] chunk) {
    return !bytes && chunk.length > 1 && chunk[0] == Sequences.WEIGHT ? 1L << (chunk[1] & 31) : 1;
  }

  private String changes(SequenceGraph graph, LetterCensus census) {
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
    return changes.stream().map(change -> "; " + change).collect(Collectors.joining());
  }

  /** The character or byte that a label stands for. */
  public int letter(int label) {
    return letters.charAt(label);
  }

  /** The label of a label's complement, if both strands are read. */
  public int complement(int label) {
    return complements[letter(label)];
  }
}
