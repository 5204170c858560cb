package org.wdfagen.sequence.pangenome;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.sequence.LetterCensus;
import org.wdfagen.sequence.Sequences;

/**
 * Real genomes that have been read.
 *
 * @param text all records in order, as the chunks of a trie
 * @param genomeOfRecord the genome that each record belongs to, from 0
 * @param length their mean number of labels, which leaves out any N
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record RealGenomes(
    Sequences text, LetterCensus census, int[] genomeOfRecord, int count, double length) {
  /** The labels. Nucleotides have all four, whichever strand they are written on. */
  public String letters() {
    String found = String.join("", text.codes().labels().text());
    return found.matches("[ACGT]+") ? "ACGT" : found.matches("[ACGU]+") ? "ACGU" : found;
  }

  /**
   * True if a k-mer and its reverse complement count as one. The complement of a label is then its
   * mirror image among the four.
   */
  boolean hasStrands() {
    return letters().matches("ACG[TU]");
  }

  /** The index among the letters of each character, or -1. */
  int[] indexes() {
    byte[] all = new byte[128];
    for (int c = 0; c < all.length; c++) {
      all[c] = (byte) c;
    }
    short[] codes = new short[all.length];
    text.codes().encode(all, codes, 0);
    return IntStream.range(0, all.length)
        .map(c -> codes[c] < 0 ? -1 : letters().indexOf(text.codes().labels().name(codes[c])))
        .toArray();
  }

  /** The share of each letter on both strands, in thousandths. */
  public List<Long> weights() {
    int[] indexes = indexes();
    int last = letters().length() - 1;
    long[] counts = new long[last + 1];
    Arrays.setAll(
        counts,
        letter ->
            census.count(
                c ->
                    c < indexes.length
                        && (indexes[c] == letter
                            || (hasStrands() && indexes[c] == last - letter))));
    double total = (double) Arrays.stream(counts).sum();
    return Arrays.stream(counts)
        .mapToObj(count -> Math.max(1, Math.round(1000 * (double) count / total)))
        .toList();
  }

  /** The length of the k-mers that carry as much information as some bases. */
  public int lengthLike(int bases) {
    return Math.max(
        2,
        (int)
            Math.round(
                bases * StrictMath.log(4) / StrictMath.log(Math.max(4, letters().length()))));
  }
}
