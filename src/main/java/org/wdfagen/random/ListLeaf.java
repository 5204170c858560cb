package org.wdfagen.random;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.wdfagen.bits.Vectors;

/** A leaf held as its sorted positions, so that its cost follows its ones and not its length. */
final class ListLeaf implements Leaf {
  private long[] positions = new long[0];
  private long[] drawn = new long[0];
  private int[] buckets = new int[0];
  private int size;
  private int next;

  /**
   * Draws positions independently, drops repeats and draws again for those. That treats all
   * positions alike, so the subset is uniform.
   */
  Leaf shuffle(RandomStream random, long length, int ones) {
    reserve(ones);
    size = 0;
    while (size < ones) {
      System.arraycopy(positions, 0, drawn, 0, size);
      random.fillBelow(length, drawn, size, ones - size);
      distribute(length, ones);
      size = sortDistinct(ones);
      // A few repeats are cheaper to replace in place than by another round.
      while (size < ones && ones - size <= 16) {
        insert(random.below(length));
      }
    }
    return this;
  }

  /** Takes the positions from a sequential shuffler. */
  Leaf fill(PrimitiveIterator.OfLong ascending, int ones) {
    reserve(ones);
    for (size = 0; size < ones; size++) {
      positions[size] = ascending.nextLong();
    }
    return this;
  }

  private void reserve(int ones) {
    if (positions.length < ones) {
      positions = new long[2 * ones];
      drawn = new long[2 * ones];
      buckets = new int[16 * ones + 1];
    }
  }

  /** A counting sort on the leading bits, which leaves uniform values very nearly in order. */
  private void distribute(long length, int count) {
    int bucketBits = 33 - Integer.numberOfLeadingZeros(count);
    int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(length - 1) - bucketBits);
    int used = (int) ((length - 1) >>> shift) + 1;
    int[] starts = buckets;
    Arrays.fill(starts, 0, used, 0);
    for (int i = 0; i < count; i++) {
      starts[(int) (drawn[i] >>> shift)]++;
    }
    int total = 0;
    for (int b = 0; b < used; b++) {
      int held = starts[b];
      starts[b] = total;
      total += held;
    }
    for (int i = 0; i < count; i++) {
      positions[starts[(int) (drawn[i] >>> shift)]++] = drawn[i];
    }
  }

  private int sortDistinct(int count) {
    long[] values = positions;
    boolean repeats = false;
    for (int i = 1; i < count; i++) {
      long value = values[i];
      if (value <= values[i - 1]) {
        int j = i;
        for (; j > 0 && values[j - 1] > value; j--) {
          values[j] = values[j - 1];
        }
        values[j] = value;
        repeats |= j > 0 && values[j - 1] == value;
      }
    }
    if (!repeats) {
      return count;
    }
    int distinct = 1;
    for (int i = 1; i < count; i++) {
      if (values[i] != values[distinct - 1]) {
        values[distinct++] = values[i];
      }
    }
    return distinct;
  }

  private void insert(long position) {
    int found = Arrays.binarySearch(positions, 0, size, position);
    if (found < 0) {
      System.arraycopy(positions, ~found, positions, ~found + 1, size++ - ~found);
      positions[~found] = position;
    }
  }

  @Override
  public int rank(long position) {
    int found = Arrays.binarySearch(positions, 0, size, position);
    return found < 0 ? ~found : found;
  }

  @Override
  public void seekOne(int rank) {
    next = rank;
  }

  @Override
  public void readOnes(long base, long[] out, int at, int count) {
    Vectors.copyAdding(positions, next, base, out, at, count);
    next += count;
  }

  @Override
  public void readLowBytes(long base, byte[] out, int at, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] = (byte) (base + positions[next + i]);
    }
    next += count;
  }

  @Override
  public void copyBits(long from, int count, long[] out, int at) {
    for (int i = rank(from); i < size && positions[i] < from + count; i++) {
      int bit = at + (int) (positions[i] - from);
      out[bit >>> 6] |= 1L << bit;
    }
  }
}
