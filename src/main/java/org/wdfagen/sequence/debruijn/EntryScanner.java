package org.wdfagen.sequence.debruijn;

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
  private final boolean set;
  private final long firstMask;
  private final long secondMask;
  private short[] text = {};

  /** The count of each entry of the chunk, less one. */
  private long extraCount;

  private int size;

  // The state, in 128 bits with its last letter highest.
  private long high;
  private long low;

  /** A scanner of sequences, or of the states of a k-mer set that need paths from the source. */
  EntryScanner(EntryLayout layout, boolean padding) {
    this.layout = layout;
    this.padding = padding;
    set = layout.isSet() && !padding;
    words = new long[BLOCK * layout.width];
    firstMask = layout.mask(0, layout.stateLength);
    secondMask = layout.mask(1, layout.stateLength);
  }

  /**
   * Scans a chunk, and after each block passes on the number of its entries. Their words are left
   * out if only {@code bins} are wanted.
   */
  void scan(byte[] chunk, boolean onlyBins, IntConsumer block) {
    boolean both = layout.bothStrands && !padding;
    int most = (chunk.length + 1) * (both ? 2 : 1);
    text = text.length < most ? new short[most] : text;
    int end = layout.codes.encode(chunk, text, 0);
    text[end++] = LetterCodes.CUT;
    if (both) {
      end = layout.codes.encodeReverseComplement(chunk, text, end);
      text[end++] = LetterCodes.CUT;
    }
    extraCount =
        (padding ? layout.minCount : Math.min(layout.minCount, layout.codes.weight(chunk))) - 1;
    int k = layout.stateLength;
    int length = 0;
    boolean fromSource = false;
    high = 0;
    low = 0;
    for (int at = 0; at < end; ) {
      int letter = text[at];
      if (length > k && letter >= 0) {
        at =
            onlyBins
                ? binsOfRun(at)
                : layout.width == 1 && k * layout.letterBits <= Long.SIZE
                    ? shortRun(at)
                    : longRun(at);
      } else {
        if (length > k || ((length == k || fromSource) && (letter >= 0 || (length > 0 && !set)))) {
          put(
              size++,
              high,
              low,
              tail(
                  Math.min(length, k),
                  set && length > k ? text[at - k - 1] : -1,
                  Math.max(-1, letter)));
        }
        fromSource = letter < 0 ? letter == LetterCodes.END && !set : fromSource;
        length = letter < 0 ? 0 : length + 1;
        low = letter < 0 ? 0 : low >>> layout.letterBits | high << -layout.letterBits;
        high = letter < 0 ? 0 : high >>> layout.letterBits | (long) letter << -layout.letterBits;
        at++;
      }
      if (size == BLOCK || at == end) {
        block.accept(size);
        size = 0;
      }
    }
  }

  private long tail(int length, int previous, int next) {
    return (long) length << layout.edgeBits()
        | ((previous + 1L) << layout.nextBits | (next + 1)) << layout.countBits
        | extraCount;
  }

  private void put(int entry, long upper, long lower, long tail) {
    int binBits = layout.binBits;
    int width = layout.width;
    bins[entry] = (int) (upper >>> 1 >>> ~binBits);
    words[entry * width + width - 1] = 0;
    if (width > 1) {
      words[entry * width + 1] = lower << (binBits - 1) >>> 1 & secondMask;
    }
    words[entry * width] = (upper << binBits | lower >>> 1 >>> ~binBits) >>> 1 & firstMask;
    words[entry * width + width - 1] |= tail;
  }

  /**
   * Adds the entries in the middle of a sequence, up to its end or that of the block, and returns
   * where it stopped.
   */
  private int longRun(int from) {
    short[] letters = text;
    int bits = layout.letterBits;
    int k = layout.stateLength;
    long upper = high;
    long lower = low;
    int count = runLength(from);
    for (int i = 0; i < count; i++) {
      int letter = letters[from + i];
      put(size + i, upper, lower, tail(k, set ? letters[from + i - k - 1] : -1, letter));
      lower = lower >>> bits | upper << -bits;
      upper = upper >>> bits | (long) letter << -bits;
    }
    high = upper;
    low = lower;
    size += count;
    return from + count;
  }

  /**
   * The same for a state and an entry of one word. Its few values stay in registers, which makes it
   * three times as fast.
   */
  private int shortRun(int from) {
    short[] letters = text;
    int bits = layout.letterBits;
    int binBits = layout.binBits;
    int countBits = layout.countBits;
    long mask = firstMask;
    long tail = tail(layout.stateLength, -1, 0) - (1L << countBits);
    long state = high;
    int count = runLength(from);
    int first = size;
    for (int i = 0; i < count; i++) {
      long letter = letters[from + i];
      bins[first + i] = (int) (state >>> 1 >>> ~binBits);
      words[first + i] = (state << binBits >>> 1 & mask) | tail | (letter + 1) << countBits;
      state = state >>> bits | letter << -bits;
    }
    int before = from - layout.stateLength - 1;
    for (int i = 0; set && i < count; i++) {
      words[first + i] |= (letters[before + i] + 1L) << layout.nextBits << countBits;
    }
    high = state;
    size += count;
    return from + count;
  }

  /** The same with no words. */
  private int binsOfRun(int from) {
    short[] letters = text;
    int bits = layout.letterBits;
    int shift = ~layout.binBits;
    long state = high;
    int count = runLength(from);
    int first = size;
    for (int i = 0; i < count; i++) {
      bins[first + i] = (int) (state >>> 1 >>> shift);
      state = state >>> bits | (long) letters[from + i] << -bits;
    }
    high = state;
    size += count;
    return from + count;
  }

  /** The text ends with a cut, so the search stays within it. */
  private int runLength(int from) {
    int end = from + BLOCK - size;
    int at = from;
    while (at + 4 <= Math.min(end, text.length)
        && (text[at] | text[at + 1] | text[at + 2] | text[at + 3]) >= 0) {
      at += 4;
    }
    while (at < end && text[at] >= 0) {
      at++;
    }
    return at - from;
  }
}
