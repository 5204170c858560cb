package org.wdfagen.sequence;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What some files of sequences hold: enough to choose their alphabet, and to say what was dropped.
 */
public final class LetterCensus implements Serializable {
  private static final long serialVersionUID = 1;

  final long[] counts = new long[256];
  long records;
  long emptyRecords;
  private final HashMap<Character, String> firstPlaces = new HashMap<>();

  /** The first file of each kind, among those that plainly are of one. */
  final EnumMap<Molecule, String> firstFiles = new EnumMap<>(Molecule.class);

  /** The counts at the end of the last file. */
  private long[] countsBefore = new long[counts.length];

  /** Notes the end of a file. */
  public void endFile(String name) {
    LetterCensus file = new LetterCensus();
    Arrays.setAll(file.counts, c -> counts[c] - countsBefore[c]);
    Molecule.plainly(file).ifPresent(kind -> firstFiles.putIfAbsent(kind, name));
    countsBefore = counts.clone();
  }

  /** Notes the file and line at which a character occurs, unless it has occurred before. */
  public void notePlace(char character, String place) {
    firstPlaces.putIfAbsent(character, place);
  }

  /** Adds the census of later files. */
  public void add(LetterCensus later) {
    Arrays.setAll(counts, c -> counts[c] + later.counts[c]);
    records += later.records;
    emptyRecords += later.emptyRecords;
    later.firstPlaces.forEach(this::notePlace);
    later.firstFiles.forEach(firstFiles::putIfAbsent);
  }

  /** The number of records that have a letter. */
  public long records() {
    return records - emptyRecords;
  }

  /** How many characters pass a test. */
  public long count(IntPredicate chosen) {
    return IntStream.range(0, counts.length).filter(chosen).mapToLong(c -> counts[c]).sum();
  }

  /** The characters that occur and pass a test. */
  String occurring(IntPredicate chosen) {
    return IntStream.range(0, counts.length)
        .filter(c -> counts[c] > 0 && chosen.test(c))
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  String firstPlace(char character) {
    return firstPlaces.getOrDefault(character, "the input");
  }
}
