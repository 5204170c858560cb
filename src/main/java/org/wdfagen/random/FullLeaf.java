package org.wdfagen.random;

import org.wdfagen.bits.RankedBits;

/** A leaf in which every position is a one, so that there is nothing to draw. */
final class FullLeaf implements Leaf {
  private int next;

  @Override
  public int rank(long position) {
    return (int) position;
  }

  @Override
  public void seekOne(int rank) {
    next = rank;
  }

  @Override
  public void readOnes(long base, long[] out, int at, int count) {
    long first = base + next - at;
    for (int i = at; i < at + count; i++) {
      out[i] = first + i;
    }
    next += count;
  }

  @Override
  public void readLowBytes(long base, byte[] out, int at, int count) {
    int first = (int) base + next - at;
    for (int i = at; i < at + count; i++) {
      out[i] = (byte) (first + i);
    }
    next += count;
  }

  @Override
  public void copyBits(long from, int count, long[] out, int at) {
    RankedBits.setRange(out, at, at + count);
  }
}
