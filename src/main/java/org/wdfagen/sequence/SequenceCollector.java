package org.wdfagen.sequence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.graph.Labels;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Collects the letters of records, then chooses their alphabet, drops gaps and splits at other
 * characters.
 */
@Internal
public final class SequenceCollector {
  private static final int PAGE_BYTES = 1 << 20;
  private static final byte RECORD_END = '\n';
  private static final byte DROPPED = -2;
  private static final String DNA = "ACGT";
  private static final String GAPS = "-.";

  private final SequenceGraph graph;
  private final List<byte[]> pages = new ArrayList<>();
  private final long[] counts = new long[128];
  private byte[] page = new byte[PAGE_BYTES];
  private int used;
  private long emptyRecords;
  private boolean recordIsEmpty = true;
  private boolean fits = true;

  /**
   * A collector for the sequences of a graph. Once they cannot fit the heap, it only counts them.
   */
  public SequenceCollector(SequenceGraph graph) {
    this.graph = graph;
  }

  /** Adds visible ASCII characters to the current record. */
  public void add(byte[] letters, int from, int to) {
    recordIsEmpty = false;
    for (int i = from; i < to; i++) {
      put(letters[i]);
    }
  }

  public void endRecord() {
    emptyRecords += recordIsEmpty ? 1 : 0;
    recordIsEmpty = true;
    put(RECORD_END);
  }

  /**
   * The sequences. One line tells the monitor what was dropped or split.
   *
   * @param file the name of the input, for messages
   */
  public Sequences finish(String file, Monitor monitor) throws IOException {
    String alphabet = alphabet();
    boolean foldsCase = alphabet.equals(alphabet.toUpperCase(Locale.ROOT));
    byte[] codes = new byte[counts.length];
    Arrays.fill(codes, Sequences.END);
    GAPS.chars().forEach(gap -> codes[gap] = DROPPED);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < alphabet.length(); i++) {
      char letter = alphabet.charAt(i);
      char lower = foldsCase ? Character.toLowerCase(letter) : letter;
      if (letter < counts.length && counts[letter] + counts[lower] > 0) {
        codes[letter] = (byte) names.size();
        codes[lower] = (byte) names.size();
        names.add(Character.toString(letter));
      }
    }
    if (names.isEmpty()) {
      throw new IOException(
          file
              + " has no letter of the alphabet "
              + alphabet
              + ": check the file, or give its letters as --labels");
    }
    long length = count(c -> codes[c] != DROPPED);
    graph.checkFits(length, names.size(), fits, file);
    describe(codes, String.join("", names)).ifPresent(line -> monitor.say(file + ": " + line));

    byte[] text = new byte[(int) length];
    int size = 0;
    pages.add(Arrays.copyOf(page, used));
    for (byte[] letters : pages) {
      for (byte letter : letters) {
        if (codes[letter] != DROPPED) {
          text[size++] = codes[letter];
        }
      }
    }
    pages.clear();
    return new Sequences(text, new Labels(0, names));
  }

  private void put(byte letter) {
    if (used == PAGE_BYTES) {
      fits =
          fits && graph.mayFit(count(c -> GAPS.indexOf(c) < 0)) && Heap.holds(2 * count(c -> true));
      if (fits) {
        pages.add(page);
        page = new byte[PAGE_BYTES];
      }
      used = 0;
    }
    counts[letter]++;
    page[used++] = letter;
  }

  private String alphabet() {
    long bases = count(c -> (DNA + "N").indexOf(Character.toUpperCase(c)) >= 0);
    return graph
        .alphabet()
        .map(given -> String.join("", given.text()))
        .orElse(10 * bases >= 9 * count(Character::isLetter) ? DNA : "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  }

  private Optional<String> describe(byte[] codes, String alphabet) {
    IntPredicate splits = c -> c != RECORD_END && codes[c] == Sequences.END && counts[c] > 0;
    long gaps = count(c -> codes[c] == DROPPED);
    List<String> changes = new ArrayList<>();
    if (gaps > 0) {
      changes.add("dropped " + Units.count(gaps, "gap", "gaps"));
    }
    if (emptyRecords > 0) {
      changes.add("dropped " + Units.count(emptyRecords, "empty record", "empty records"));
    }
    if (count(splits) > 0) {
      changes.add(
          "split the sequences at "
              + Units.count(count(splits), "character", "characters")
              + " outside "
              + alphabet
              + " ("
              + IntStream.range(0, counts.length)
                  .filter(splits)
                  .mapToObj(Character::toString)
                  .collect(Collectors.joining(" "))
              + "), which --labels can keep");
    }
    return changes.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", changes));
  }

  private long count(IntPredicate chosen) {
    return IntStream.range(0, counts.length).filter(chosen).mapToLong(c -> counts[c]).sum();
  }
}
