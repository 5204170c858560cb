package org.wdfagen.sequence.build;

import java.util.function.IntConsumer;
import org.wdfagen.sequence.LetterCodes;

/** Turns the positions of a text into entries, a block at a time. One thread may use it. */
final class EntryScanner {
  private static final int BLOCK = 1 << 11;

  /** The bin of each entry of the block. */
  final int[] bins = new int[BLOCK];

  final long[] words;

  private final EntryLayout layout;
  private final boolean padding;

  /** A scanner of sequences, or of the states of a k-mer set that need paths from the source. */
  EntryScanner(EntryLayout layout, boolean padding) {
    this.layout = layout;
    this.padding = padding;
    words = new long[BLOCK * layout.width];
  }

  /** Scans a chunk, and after each block passes on the number of its entries. */
  void scan(byte[] chunk, IntConsumer block) {
    byte[] text = layout.codes.encode(chunk, layout.bothStrands && !padding);
    for (int from = 0; from < text.length; from += BLOCK) {
      block.accept(scan(text, from, Math.min(text.length, from + BLOCK)));
    }
  }

  /** The state is held in 128 bits, with its last letter highest. */
  private int scan(byte[] text, int from, int to) {
    int k = layout.stateLength;
    int bits = layout.letterBits;
    int binBits = layout.binBits;
    int width = layout.width;
    int countBits = layout.countBits;
    int nextBits = layout.nextBits;
    int edgeBits = layout.edgeBits();
    boolean set = layout.isSet() && !padding;
    long firstMask = layout.mask(0, k);
    long secondMask = layout.mask(1, k);
    long count = padding ? layout.minCount - 1 : 0;
    long high = 0;
    long low = 0;
    int length = 0;
    boolean fromSource = false;
    int size = 0;
    for (int at = Math.max(0, from - k - 1); at < to; at++) {
      int letter = text[at];
      if (at >= from
          && (length > k
              || ((length == k || fromSource) && (letter >= 0 || (length > 0 && !set))))) {
        long previous = set && length > k ? text[at - k - 1] + 1 : 0;
        long tail =
            (long) Math.min(length, k) << edgeBits
                | (previous << nextBits | Math.max(0, letter + 1)) << countBits
                | count;
        long first = (high << binBits | low >>> 1 >>> ~binBits) >>> 1 & firstMask;
        bins[size] = (int) (high >>> 1 >>> ~binBits);
        if (width == 1) {
          words[size] = first | tail;
        } else {
          words[size * width + width - 1] = 0;
          words[size * width] = first;
          words[size * width + 1] = low << (binBits - 1) >>> 1 & secondMask;
          words[size * width + width - 1] |= tail;
        }
        size++;
      }
      if (letter < 0) {
        high = 0;
        low = 0;
        length = 0;
        fromSource = letter == LetterCodes.END && !set;
      } else {
        low = low >>> bits | high << -bits;
        high = high >>> bits | (long) letter << -bits;
        length++;
      }
    }
    return size;
  }
}
