package org.wdfagen.automaton;

import java.util.Arrays;
import org.wdfagen.Internal;

/**
 * The labels and targets of a batch as the sampler draws them: runs of one label, and the bits of
 * I. A sink that can use this form never touches those two columns edge by edge.
 */
@Internal
public final class Steps {
  private final long[] bits;
  private int[] runLabels = new int[4];
  private int[] runEnds = new int[4];
  private int runs;
  private int size;
  private long dstBefore;

  Steps(int capacity) {
    bits = new long[capacity / 64 + 2];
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
    long dst = dstBefore;
    for (int i = 0; i <= size / 64; i++) {
      dst += Long.bitCount(bits[i]);
    }
    return dst;
  }

  /** The label of the first edge. */
  public int firstLabel() {
    return runLabels[0];
  }

  /** Whether all edges have one label, so that their sources rise. */
  public boolean hasOneLabel() {
    return runs == 1;
  }

  void reset(int newSize, long newDstBefore) {
    Arrays.fill(bits, 0, size / 64 + 2, 0);
    size = newSize;
    dstBefore = newDstBefore;
    runs = 0;
  }

  void addRun(int label, int end) {
    if (runs == runEnds.length) {
      runLabels = Arrays.copyOf(runLabels, 2 * runs);
      runEnds = Arrays.copyOf(runEnds, 2 * runs);
    }
    runLabels[runs] = label;
    runEnds[runs++] = end;
  }

  void expand(int[] labels, long[] dsts) {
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
