package org.wdfagen.sequence.debruijn;

import java.util.Arrays;

/**
 * A set of entries, sorted within their bins. Equal ones are merged as they are added, so its
 * memory follows the distinct k-mers.
 */
public final class SortedEntries {
  final EntryLayout layout;
  final Bin[] bins;

  public SortedEntries(EntryLayout layout) {
    this.layout = layout;
    bins = new Bin[layout.bins()];
    Arrays.fill(bins, Bin.EMPTY);
  }

  /** The number of entries. */
  public long size() {
    return Arrays.stream(bins).mapToLong(Bin::length).sum() / layout.width;
  }

  /** Adds the entries of a buffer. If this is its last filling, the set may take its array over. */
  public void add(SortBuffer buffer, boolean isLast) {
    boolean takesOver = isLast && size() == 0;
    buffer.forEachSorted(
        bin -> {
          Bin added = buffer.bins[bin];
          bins[bin] =
              takesOver ? added : bins[bin].length() == 0 ? added.copy() : merge(bins[bin], added);
        });
    if (isLast) {
      buffer.release();
    }
  }

  private Bin merge(Bin left, Bin right) {
    int width = layout.width;
    long[] merged = new long[Math.addExact(left.length(), right.length())];
    int l = left.from();
    int r = right.from();
    int size = 0;
    // Which entry is smaller cannot be predicted, so single words are merged with no branch.
    while (width == 1 && l < left.to() && r < right.to()) {
      long difference = left.words()[l] - right.words()[r];
      merged[size++] = right.words()[r] + (difference & difference >> 63);
      l += (int) (difference >>> 63);
      r += (int) (~difference >>> 63);
    }
    for (; l < left.to() && r < right.to(); size += width) {
      boolean leftFirst =
          Arrays.compare(left.words(), l, l + width, right.words(), r, r + width) < 0;
      EntryLayout.copy(
          leftFirst ? left.words() : right.words(), leftFirst ? l : r, merged, size, width);
      l += leftFirst ? width : 0;
      r += leftFirst ? 0 : width;
    }
    System.arraycopy(left.words(), l, merged, size, left.to() - l);
    System.arraycopy(right.words(), r, merged, size + left.to() - l, right.to() - r);
    Bin distinct = mergeEqual(new Bin(merged, 0, merged.length), layout);
    return distinct.length() < merged.length - merged.length / 16 ? distinct.copy() : distinct;
  }

  /**
   * Makes one entry of those that differ only in their counts. A count is stored less one, and
   * stops at the minimum.
   */
  static Bin mergeEqual(Bin sorted, EntryLayout layout) {
    long[] words = sorted.words();
    int width = layout.width;
    int last = width - 1;
    long countMask = (1L << layout.countBits) - 1;
    int kept = sorted.from();
    // Nothing moves before the first two entries that may be equal.
    while (kept + width < sorted.to()
        && (words[kept + last] ^ words[kept + width + last]) > countMask) {
      kept += width;
    }
    for (int at = kept + width; at < sorted.to(); at += width) {
      if ((words[at + last] ^ words[kept + last]) <= countMask
          && (width == 1
              || (words[at] == words[kept] && words[at + last - 1] == words[kept + last - 1]))) {
        long count = (words[kept + last] & countMask) + (words[at + last] & countMask) + 1;
        words[kept + last] =
            (words[kept + last] & ~countMask) | Math.min(count, layout.minCount - 1);
      } else {
        kept += width;
        EntryLayout.copy(words, at, words, kept, width);
      }
    }
    return sorted.upTo(kept + width);
  }
}
