package org.wdfagen.sequence;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.wdfagen.util.text.Units;

/** What the letters of sequences stand for. */
enum Molecule {
  NUCLEOTIDES,
  PROTEINS;

  /** X masks a base, as N does. */
  static final String IN_NUCLEOTIDES = Nucleotides.CODES + "X";

  private static final IntPredicate ONLY_IN_PROTEINS = anyCase("EFIJLOPQZ");

  /** The kind that some letters leave no doubt about. */
  static Optional<Molecule> plainly(LetterCensus census) {
    long letters = census.count(Character::isLetter);
    boolean mostlyBases = 10 * census.count(anyCase("ACGTUNX")) >= 9 * letters;
    boolean hasProteinLetters = census.count(ONLY_IN_PROTEINS) > 0;
    return letters == 0 || mostlyBases == hasProteinLetters
        ? Optional.empty()
        : Optional.of(mostlyBases ? NUCLEOTIDES : PROTEINS);
  }

  /** The alphabet of an input: that of proteins if it has a letter that only they have. */
  static String alphabet(LetterCensus census) throws IOException {
    refuseIf(
        census.firstFiles.size() > 1,
        census.firstFiles.get(NUCLEOTIDES)
            + " holds nucleotides, and "
            + census.firstFiles.get(PROTEINS)
            + " proteins: give only one kind, by a glob in quotes");
    String stray = census.occurring(ONLY_IN_PROTEINS);
    if (stray.isEmpty()) {
      return census.count(anyCase("U")) > 0 && census.count(anyCase("T")) == 0 ? "ACGU" : "ACGT";
    } else if (plainly(census).isEmpty()) {
      throw new IOException(
          census.firstPlace(stray.charAt(0))
              + ": "
              + Units.quote(stray.substring(0, 1))
              + " is no code of a nucleotide: fix the line, or give --labels ACGT to split the"
              + " sequences there");
    }
    return LetterCodes.PROTEIN;
  }

  private static IntPredicate anyCase(String letters) {
    return c -> c < 128 && letters.indexOf(Character.toUpperCase(c)) >= 0;
  }
}
