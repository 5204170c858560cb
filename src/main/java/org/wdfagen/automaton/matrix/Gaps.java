package org.wdfagen.automaton.matrix;

import java.util.Arrays;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Vectors;
import org.wdfagen.random.TreeCursor;

/**
 * The sources of a batch with one label, as a byte for each one's distance from the one before.
 * Where O is dense, a sink that takes this form works on eight edges at a time, and never sees a
 * source.
 */
public final class Gaps {
  /** Whole words are written and read past the end. */
  private static final int SPARE = 64;

  private byte[] bytes;
  private byte[] spare;
  private long first;
  private long last;
  private boolean consecutive;

  public Gaps(int capacity) {
    bytes = new byte[capacity + SPARE];
    spare = new byte[capacity + SPARE];
  }

  public long first() {
    return first;
  }

  public long last() {
    return last;
  }

  /** Byte i is source i less source i-1, unless every gap is 1. */
  public byte[] bytes() {
    return bytes;
  }

  void setConsecutive(long from, int size) {
    first = from;
    last = from + size - 1;
    consecutive = true;
  }

  /** Ends a batch whose gaps the caller has written to {@link #bytes}. */
  void setEnds(long from, long to) {
    first = from;
    last = to;
    consecutive = false;
  }

  /** Reads two or more ones, and is false if some gap does not fit a byte. */
  public boolean read(TreeCursor ones, int size) {
    long[] end = new long[1];
    ones.readOnes(end, 0, 1);
    long from = end[0];
    ones.readLowBytes(bytes, 1, size - 2);
    ones.readOnes(end, 0, 1);
    return fromLowBytes(from, end[0], size);
  }

  /** The same, once the caller has written the lowest byte of each source between the two ends. */
  boolean fromLowBytes(long from, long to, int size) {
    setEnds(from, to);
    bytes[0] = (byte) first;
    bytes[size - 1] = (byte) last;
    spare[0] = bytes[0];
    System.arraycopy(bytes, 0, spare, 1, size - 1);
    Vectors.subtract(bytes, spare, size);
    // A gap that lost its high bits is missing from the sum.
    Lanes.set(bytes, size, 0);
    return Vectors.sum(bytes, size) == last - first;
  }

  /**
   * Puts a gap of 0 in at each set bit, unless the batch opens with one and the next gap is too
   * wide.
   *
   * @param before the source before the batch
   */
  public boolean insertRepeats(long[] repeats, int newSize, long before) {
    boolean opens = (repeats[0] & 1) != 0;
    if (opens && first - before > 255) {
      return false;
    }
    if (consecutive) {
      Arrays.fill(bytes, 0, newSize, (byte) 1);
    }
    bytes[0] = (byte) (first - before);
    first = opens ? before : first;
    consecutive = false;
    byte[] from = bytes;
    byte[] to = spare;
    int taken = 0;
    for (int at = 0; at < newSize; at += Long.BYTES) {
      int holes = (int) (repeats[at >>> 6] >>> at) & 255;
      Lanes.set(to, at, Lanes.spread(Lanes.get(from, taken), holes));
      taken += Long.BYTES - Integer.bitCount(holes);
    }
    bytes = to;
    spare = from;
    return true;
  }

  public void expand(long[] srcs, int size) {
    long src = first;
    srcs[0] = src;
    for (int i = 1; i < size; i++) {
      src += consecutive ? 1 : bytes[i] & 255;
      srcs[i] = src;
    }
  }
}
