package org.wdfagen.sequence.debruijn;

import java.io.Serializable;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;

/**
 * Encodes a k-mer as a sort key, called an entry: the state before a position of the text, and what
 * is known of its edges.
 *
 * <p>The state's letters come first, with the last letter highest. Their leading bits choose a bin
 * and are not stored, and the rest fill words of 63 bits. The last word ends with the state's
 * length, the previous letter, the next letter and a count. Only a k-mer set has the previous
 * letter and the count. Sorted as numbers, the entries are in co-lexicographic order.
 */
public final class EntryLayout implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BIN_BITS = 12;
  private static final int WORD_BITS = Long.SIZE - 1;

  final LetterCodes codes;
  final int stateLength;
  final int letterBits;
  final int binBits;
  final int minCount;
  final int countBits;

  /** The bits of a letter plus one, for which 0 means none. */
  final int nextBits;

  final int previousBits;
  final int lengthBits;

  /** The words of an entry. */
  final int width;

  final boolean bothStrands;

  public EntryLayout(SequenceGraph graph, LetterCodes codes) {
    this.codes = codes;
    stateLength = graph.stateLength();
    minCount = graph.minCount();
    bothStrands = graph.bothStrands();
    letterBits = SequenceGraph.bitsPerLetter(sigma());
    // The states that differ only in their first letter must share a bin.
    binBits = Math.min((stateLength - 1) * letterBits, BIN_BITS);
    countBits = BitWidth.of(minCount - 1L);
    nextBits = BitWidth.of(sigma());
    previousBits = graph.kind() == SequenceGraph.Kind.KMER_SET ? nextBits : 0;
    lengthBits = BitWidth.of(stateLength);
    width = (stateLength * letterBits - binBits + lengthBits + edgeBits() - 1) / WORD_BITS + 1;
  }

  /** About the words of an entry, for plans that are made before the alphabet is known. */
  public static int usualWidth(SequenceGraph graph, int letterBits) {
    return graph.stateLength() * letterBits > Long.SIZE ? 2 : 1;
  }

  public int width() {
    return width;
  }

  /** True if states that no k-mer enters get their paths from the source in a second pass. */
  public boolean isSet() {
    return previousBits > 0;
  }

  public int sigma() {
    return codes.size();
  }

  int bins() {
    return 1 << binBits;
  }

  /** The bits at the end of an entry that do not belong to its state. */
  int edgeBits() {
    return previousBits + nextBits + countBits;
  }

  /** The bits of a word that hold the last {@code letters} letters of a state. */
  long mask(int word, int letters) {
    int bits = Math.max(0, Math.min(WORD_BITS, letters * letterBits - binBits - word * WORD_BITS));
    return ((1L << bits) - 1) << (WORD_BITS - bits);
  }

  /** The label at a distance from the end of an entry's state. */
  int letter(int bin, long[] entries, int at, int distance) {
    int letter = 0;
    for (int bit = distance * letterBits; bit < (distance + 1) * letterBits; bit++) {
      int stored = bit - binBits;
      long word =
          stored < 0
              ? bin >>> ~stored
              : entries[at + stored / WORD_BITS] >>> (WORD_BITS - 1 - stored % WORD_BITS);
      letter = letter << 1 | (int) (word & 1);
    }
    return letter;
  }

  /** Copies an entry, which has at most three words. */
  static void copy(long[] source, int from, long[] target, int to, int width) {
    target[to] = source[from];
    target[to + width / 2] = source[from + width / 2];
    target[to + width - 1] = source[from + width - 1];
  }
}
