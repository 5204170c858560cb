package org.wdfagen.sequence.debruijn;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;

/**
 * Applies the minimum count to the entries of a k-mer set. A k-mer's count is spread over the
 * entries of a state that have each letter on its other side, so one pass shows which k-mers enter
 * the state and which leave it.
 */
public final class KmerSet {
  private final EntryLayout layout;
  private final long[] entering;
  private final long[] leaving;

  private KmerSet(EntryLayout layout) {
    this.layout = layout;
    entering = new long[layout.sigma() + 1];
    leaving = new long[layout.sigma() + 1];
  }

  /** The states that a k-mer leaves but none enters, as chunks with a sequence for each. */
  public static List<byte[]> unentered(SortedEntries sorted) {
    KmerSet set = new KmerSet(sorted.layout);
    List<byte[]> chunks = new ArrayList<>();
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    for (int number = 0; number < sorted.bins.length; number++) {
      Bin bin = sorted.bins[number];
      for (int start = bin.from(); start < bin.to(); ) {
        int end = set.count(bin, start);
        if (!set.reachesMinimum(set.entering) && set.reachesMinimum(set.leaving)) {
          set.spell(number, bin, start, chunk);
        }
        if (chunk.size() >= TextCutter.CHUNK) {
          chunks.add(chunk.toByteArray());
          chunk.reset();
        }
        start = end;
      }
    }
    chunks.add(chunk.toByteArray());
    return chunks;
  }

  /**
   * Rewrites a bin in place as the entries of an ordinary de Bruijn automaton: one for each edge,
   * or one for a state that has only in-edges. The paths to the unentered states must have been
   * added.
   */
  static Bin resolve(Bin bin, EntryLayout layout) {
    KmerSet set = new KmerSet(layout);
    long[] words = bin.words();
    int width = layout.width;
    int size = bin.from();
    for (int start = bin.from(); start < bin.to(); ) {
      int end = set.count(bin, start);
      boolean onlyEntered = set.reachesMinimum(set.entering) && !set.reachesMinimum(set.leaving);
      for (int next = 0; next < set.leaving.length; next++) {
        if (next == 0 ? onlyEntered : set.leaving[next] >= layout.minCount) {
          EntryLayout.copy(words, start, words, size, width);
          size += width;
          words[size - 1] =
              (words[size - 1] & -1L << layout.edgeBits()) | (long) next << layout.countBits;
        }
      }
      start = end;
    }
    return bin.upTo(size);
  }

  /** Sums the counts of the state whose entries start at a word, and returns where they end. */
  private int count(Bin bin, int start) {
    for (int letter = 0; letter < entering.length; letter++) {
      entering[letter] = 0;
      leaving[letter] = 0;
    }
    long[] words = bin.words();
    int last = layout.width - 1;
    int letterMask = (1 << layout.nextBits) - 1;
    int end = start;
    do {
      long tail = words[end + last];
      long count = (tail & ((1L << layout.countBits) - 1)) + 1;
      leaving[(int) (tail >>> layout.countBits) & letterMask] += count;
      entering[(int) (tail >>> layout.countBits >>> layout.nextBits) & letterMask] += count;
      end += layout.width;
    } while (end < bin.to()
        && (words[end + last] ^ words[start + last]) >>> layout.edgeBits() == 0
        && (last == 0
            || (words[end] == words[start] && words[end + last - 1] == words[start + last - 1])));
    return end;
  }

  /** Index 0 stands for no letter. */
  private boolean reachesMinimum(long[] counts) {
    long below = -1;
    for (int letter = 1; letter < counts.length; letter++) {
      below &= counts[letter] - layout.minCount;
    }
    return below >= 0;
  }

  private void spell(int number, Bin bin, int start, ByteArrayOutputStream chunk) {
    chunk.write(Sequences.END);
    for (int distance = layout.stateLength - 1; distance >= 0; distance--) {
      layout.codes.spell(layout.letter(number, bin.words(), start, distance), chunk);
    }
  }
}
