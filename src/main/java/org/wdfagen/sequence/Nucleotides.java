package org.wdfagen.sequence;

/** The IUPAC codes of nucleotides. */
public final class Nucleotides {
  /** The bases, then the codes for sets of them. */
  static final String CODES = "ACGTUNRYKMSWBDHV";

  private static final String COMPLEMENTS = "TGCAANYRMKSWVHDB";

  private Nucleotides() {}

  /** True if a label's name is a code in upper case. */
  static boolean isCode(String name) {
    return name.length() == 1 && CODES.contains(name);
  }

  /** The complement of a code in the same case, or 0 for any other character. */
  static char complement(char code, boolean rna) {
    int at = CODES.indexOf(Character.toUpperCase(code));
    if (at < 0) {
      return 0;
    }
    char other = rna && at == 0 ? 'U' : COMPLEMENTS.charAt(at);
    return Character.isLowerCase(code) ? Character.toLowerCase(other) : other;
  }

  /**
   * Compares a k-mer with its reverse complement. One with a letter other than a base counts as the
   * greater.
   */
  public static int compareWithReverseComplement(byte[] kmer) {
    for (int i = 0; i < kmer.length; i++) {
      int own = "ACGT".indexOf(Character.toUpperCase(kmer[i]));
      int other = 3 - "ACGT".indexOf(Character.toUpperCase(kmer[kmer.length - 1 - i]));
      if (own != other || own < 0) {
        return own < 0 || other > 3 ? 1 : own - other;
      }
    }
    return 0;
  }
}
