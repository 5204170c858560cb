package org.wdfagen.automaton.matrix;

import java.util.Arrays;
import java.util.Optional;
import org.wdfagen.bits.RankedBits;

/**
 * The labels and targets of a batch as the sampler draws them: runs of one label, and the bits of
 * I. A sink that can use this form never touches those two columns edge by edge.
 */
public final class Steps {
  /**
   * Bits have this many words more than their whole ones, since a packer reads a block at a time.
   */
  public static final int SPARE_WORDS = 6;

  private static final long UNCOUNTED = -1;

  private final long[] bits;
  private int[] runLabels = new int[4];
  private int[] runEnds = new int[4];
  private int runs;
  private int size;
  private long dstBefore;
  private long lastDst;
  private boolean repeating;

  public Steps(int capacity) {
    bits = new long[capacity / 64 + SPARE_WORDS];
  }

  /** Bit i is set where edge i enters a later state than the edge before. Zeros follow the end. */
  public long[] bits() {
    return bits;
  }

  /** The target of the first edge. */
  public long firstDst() {
    return dstBefore + (bits[0] & 1);
  }

  /** The target of the last edge. */
  public long lastDst() {
    // The cursor and the writer both ask.
    lastDst = lastDst == UNCOUNTED ? dst(size - 1) : lastDst;
    return lastDst;
  }

  /** The target of an edge, in time that follows its index. */
  public long dst(int index) {
    return dstBefore + RankedBits.countOnes(bits, index + 1);
  }

  /** The label of the first edge. */
  public int firstLabel() {
    return runLabels[0];
  }

  /** The label of the last edge. */
  public int lastLabel() {
    return runLabels[runs - 1];
  }

  /** Whether all edges have one label, so that their sources never fall. */
  public boolean hasOneLabel() {
    return runs == 1;
  }

  /** Bit i is set where edge i has the next label, or nothing if some label is skipped. */
  public Optional<long[]> labelBits() {
    if (lastLabel() - firstLabel() != runs - 1) {
      return Optional.empty();
    }
    long[] starts = new long[size / 64 + SPARE_WORDS];
    for (int run = 0; run < runs - 1; run++) {
      starts[runEnds[run] >>> 6] |= 1L << runEnds[run];
    }
    return Optional.of(starts);
  }

  /** Whether a source may occur twice under one label. */
  public boolean mayRepeat() {
    return repeating;
  }

  /**
   * Puts an edge in at each set bit. It has the label of the edge before it, and the next target.
   *
   * @param labelBefore the label of the edge before the batch
   * @param targetBefore its target
   */
  public void insertRepeats(long[] repeats, int newSize, int labelBefore, long targetBefore) {
    int[] oldLabels = Arrays.copyOf(runLabels, runs);
    int[] oldEnds = Arrays.copyOf(runEnds, runs);
    int oldSize = size;
    int taken = size;
    for (int word = (newSize - 1) / 64; word >= 0; word--) {
      int plain = Math.min(64, newSize - 64 * word) - Long.bitCount(repeats[word]);
      taken -= plain;
      long spread =
          (bits[taken >>> 6] >>> taken | bits[(taken >>> 6) + 1] << 1 << ~taken)
              & (plain == 0 ? 0 : -1L >>> -plain);
      // Adding the bits from some place on to themselves opens a gap there.
      for (long rest = repeats[word]; rest != 0; rest &= rest - 1) {
        spread += spread & -Long.lowestOneBit(rest);
      }
      bits[word] = spread | repeats[word];
    }
    size = newSize;
    dstBefore = targetBefore;
    lastDst = UNCOUNTED;
    repeating = true;
    runs = 0;
    PlainEdges places = new PlainEdges(repeats);
    if ((repeats[0] & 1) != 0 && (oldSize == 0 || oldLabels[0] != labelBefore)) {
      addRun(labelBefore, oldSize == 0 ? newSize : places.find(0));
    }
    for (int run = 0; run < oldEnds.length; run++) {
      addRun(oldLabels[run], oldEnds[run] == oldSize ? newSize : places.find(oldEnds[run]));
    }
  }

  /** Finds the edges that are no repeats, in ascending order. */
  private static final class PlainEdges {
    private final long[] repeats;
    private int word;
    private int before;

    PlainEdges(long[] repeats) {
      this.repeats = repeats;
    }

    int find(int rank) {
      while (before + Long.bitCount(~repeats[word]) <= rank) {
        before += Long.bitCount(~repeats[word++]);
      }
      long rest = ~repeats[word];
      for (int skip = rank - before; skip > 0; skip--) {
        rest &= rest - 1;
      }
      return 64 * word + Long.numberOfTrailingZeros(rest);
    }
  }

  public void reset(int newSize, long newDstBefore) {
    lastDst = UNCOUNTED;
    repeating = false;
    Arrays.fill(bits, 0, size / 64 + 2, 0);
    size = newSize;
    dstBefore = newDstBefore;
    runs = 0;
  }

  public void addRun(int label, int end) {
    if (runs == runEnds.length) {
      runLabels = Arrays.copyOf(runLabels, 2 * runs);
      runEnds = Arrays.copyOf(runEnds, 2 * runs);
    }
    runLabels[runs] = label;
    runEnds[runs++] = end;
  }

  public void expand(int[] labels, long[] dsts) {
    for (int run = 0; run < runs; run++) {
      Arrays.fill(labels, run == 0 ? 0 : runEnds[run - 1], runEnds[run], runLabels[run]);
    }
    long dst = dstBefore;
    for (int i = 0; i < size; i++) {
      dst += (bits[i >>> 6] >>> i) & 1;
      dsts[i] = dst;
    }
  }
}
