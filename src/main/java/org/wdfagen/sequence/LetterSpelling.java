package org.wdfagen.sequence;

import java.util.List;
import java.util.Locale;

/**
 * The other ways in which an input may spell the letters of an alphabet: in lower case, and as U
 * for T or T for U.
 */
public final class LetterSpelling {
  private final List<String> names;
  private final boolean foldsCase;
  private final boolean areNucleotides;

  /** The spellings of labels with these names. */
  public LetterSpelling(List<String> names) {
    this.names = names;
    foldsCase =
        !names.isEmpty()
            && names.stream().allMatch(name -> name.equals(name.toUpperCase(Locale.ROOT)));
    areNucleotides = !names.isEmpty() && names.stream().allMatch(Nucleotides::isCode);
  }

  /**
   * An ASCII letter in upper case, if no name has a lower-case letter. Any other character is
   * returned as it is.
   */
  public char foldCase(char letter) {
    return foldsCase && letter >= 'a' && letter <= 'z' ? (char) (letter - 'a' + 'A') : letter;
  }

  /** The character that the alphabet would have for a letter. */
  public char normalize(char letter) {
    char folded = foldCase(letter);
    boolean isOtherBase =
        areNucleotides
            && (folded == 'T' || folded == 'U')
            && !names.contains(String.valueOf(folded));
    return !isOtherBase ? folded : folded == 'T' ? 'U' : 'T';
  }
}
