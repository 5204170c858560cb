package org.wdfagen.bits;

import java.io.Serializable;
import java.util.function.LongConsumer;

/** A bitmap that, once it is counted, tells in one look how many ones come before a position. */
public final class RankedBits implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most positions, which is what one array holds. */
  public static final long MAX_LENGTH = (1L << 36) - 1024;

  /** Each word is followed by the number of ones before it, in the same cache line. */
  private final long[] cells;

  private long ones;

  /** Zeros at the positions {@code 0..length}. */
  public RankedBits(long length) {
    cells = new long[Math.toIntExact(2 * (length / 64 + 2))];
  }

  /** The heap that a bitmap takes. */
  public static long bytes(long length) {
    return length / 4;
  }

  /** The number of ones before a position in plain words, by counting. Its word must exist. */
  public static int countOnes(long[] words, int position) {
    int count = Long.bitCount(words[position >>> 6] & ((1L << position) - 1));
    for (int i = 0; i < position >>> 6; i++) {
      count += Long.bitCount(words[i]);
    }
    return count;
  }

  /** Sets the bits {@code from..to-1} of plain words. */
  public static void setRange(long[] words, int from, int to) {
    for (int bit = from; bit < to; bit = (bit | 63) + 1) {
      words[bit >>> 6] |= (-1L >>> -Math.min(64, to - bit)) << bit;
    }
  }

  public boolean get(long position) {
    return (word(position >>> 6) >>> position & 1) != 0;
  }

  public void set(long position) {
    cells[2 * (int) (position >>> 6)] |= 1L << position;
  }

  /** The 64 bits from position {@code 64·index}. */
  public long word(long index) {
    return cells[2 * (int) index];
  }

  /** Replaces the 64 bits from position {@code 64·index}. */
  public void setWord(int index, long bits) {
    cells[2 * index] = bits;
  }

  /** Sets the ones of a word that starts at any position. */
  public void or(long position, long bits) {
    int cell = 2 * (int) (position >>> 6);
    cells[cell] |= bits << position;
    cells[cell + 2] |= bits >>> 1 >>> ~position;
  }

  /** Counts the ones. {@link #rank} and {@link #ones} hold from then until the next change. */
  public RankedBits counted() {
    ones = 0;
    for (int cell = 0; cell < cells.length; cell += 2) {
      cells[cell + 1] = ones;
      ones += Long.bitCount(cells[cell]);
    }
    return this;
  }

  public long ones() {
    return ones;
  }

  /** The number of ones before a position. */
  public long rank(long position) {
    int cell = 2 * (int) (position >>> 6);
    return cells[cell + 1] + Long.bitCount(cells[cell] & ((1L << position) - 1));
  }

  /** Passes on the positions of the ones, ascending. */
  public void forEach(LongConsumer action) {
    forEach(new Span(0, 32L * cells.length), action);
  }

  /** The same for the ones in a range. */
  public void forEach(Span range, LongConsumer action) {
    for (long index = range.from() / 64; 64 * index < range.to(); index++) {
      for (long word = word(index); word != 0; word &= word - 1) {
        long position = 64 * index + Long.numberOfTrailingZeros(word);
        if (position >= range.from() && position < range.to()) {
          action.accept(position);
        }
      }
    }
  }
}
