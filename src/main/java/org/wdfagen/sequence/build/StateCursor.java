package org.wdfagen.sequence.build;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.bits.Span;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.util.Iterators;

/** Walks the states of a range of bins in their order, and finds the edges of each. */
@Internal
public final class StateCursor {
  /** The labels of the current state's out-edges. */
  final int[] labels;

  int outDegree;

  /** True if the state is shorter than the others, and so lies on a path from the source. */
  boolean isPadding;

  boolean isSource;

  /** It changes where a state differs from the one before in more than its first letter. */
  long group;

  private final EntryLayout layout;
  private final long[][] bins;
  private final int endBin;
  private final long[] groupMasks;
  private final long[] stateMasks;
  private final long[] seen;
  private long[] entries = {};
  private int bin;
  private int start;
  private int end;
  private int groupLength;
  private boolean isEntered;

  StateCursor(SortedEntries sorted, Span range) {
    layout = sorted.layout;
    bins = sorted.bins;
    bin = (int) range.from() - 1;
    endBin = (int) range.to();
    labels = new int[layout.sigma()];
    seen = new long[2 << layout.nextBits];
    groupMasks =
        IntStream.range(0, layout.width)
            .mapToLong(word -> layout.mask(word, layout.stateLength - 1))
            .toArray();
    stateMasks =
        IntStream.range(0, layout.width)
            .mapToLong(word -> word < layout.width - 1 ? -1 : -1L << layout.edgeBits())
            .toArray();
  }

  /** The states of a k-mer set that no k-mer enters, as chunks with a sequence for each. */
  public static Iterator<byte[]> unentered(SortedEntries sorted) {
    StateCursor states = new StateCursor(sorted, new Span(0, sorted.bins.length));
    return Iterators.of(
        () -> {
          ByteArrayOutputStream chunk = new ByteArrayOutputStream();
          while (chunk.size() < TextCutter.CHUNK && states.next()) {
            if (!states.isEntered) {
              states.spell(chunk);
            }
          }
          return chunk.size() == 0 ? null : chunk.toByteArray();
        });
  }

  /**
   * Moves to the next state, or returns false after the last. A state whose k-mers are all too rare
   * is passed.
   */
  boolean next() {
    do {
      int before = start;
      start = end;
      while (start == entries.length) {
        if (bin + 1 >= endBin) {
          return false;
        }
        entries = bins[++bin];
        before = -1;
        start = 0;
        end = 0;
      }
      do {
        end += layout.width;
      } while (end < entries.length && agree(start, end, stateMasks));
      int length =
          (int) (entries[start + layout.width - 1] >>> layout.edgeBits())
              & ((1 << layout.lengthBits) - 1);
      int shared = Math.min(length, layout.stateLength - 1);
      group += before >= 0 && agree(before, start, groupMasks) && shared == groupLength ? 0 : 1;
      groupLength = shared;
      isPadding = length < layout.stateLength;
      isSource = length == 0;
      findEdges();
    } while (outDegree == 0 && !isEntered);
    return true;
  }

  private boolean agree(int one, int other, long[] masks) {
    long difference = (entries[one] ^ entries[other]) & masks[0];
    for (int word = 1; word < masks.length; word++) {
      difference |= (entries[one + word] ^ entries[other + word]) & masks[word];
    }
    return difference == 0;
  }

  private void findEdges() {
    int letterMask = (1 << layout.nextBits) - 1;
    outDegree = 0;
    isEntered = isPadding || !layout.isSet();
    for (int at = start + layout.width - 1; at < end; at += layout.width) {
      int next = (int) (entries[at] >>> layout.countBits) & letterMask;
      if (layout.isSet()) {
        // A k-mer's count is spread over the entries with each letter on its other side.
        int previous = (int) (entries[at] >>> layout.countBits >>> layout.nextBits) & letterMask;
        long count = (entries[at] & ((1L << layout.countBits) - 1)) + 1;
        isEntered |= reachesMinimum(letterMask + 1 + previous, count) && previous > 0;
        next = reachesMinimum(next, count) ? next : 0;
      }
      if (next > 0) {
        labels[outDegree++] = next - 1;
      }
    }
    if (layout.isSet()) {
      Arrays.fill(seen, 0);
    }
  }

  /** Adds to a count, and returns true if that makes it reach the minimum. */
  private boolean reachesMinimum(int slot, long count) {
    seen[slot] += count;
    return seen[slot] >= layout.minCount && seen[slot] - count < layout.minCount;
  }

  private void spell(ByteArrayOutputStream chunk) {
    chunk.write(Sequences.END);
    for (int distance = layout.stateLength - 1; distance >= 0; distance--) {
      chunk.write(layout.codes.letters().charAt(layout.letter(bin, entries, start, distance)));
    }
  }
}
