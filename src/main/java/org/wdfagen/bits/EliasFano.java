package org.wdfagen.bits;

import java.io.Serializable;

/**
 * A sequence of numbers that never fall, in about {@code 2 + log2(limit / size)} bits each (Elias,
 * JACM 1974). The low bits of each are packed, and the high bits are coded in unary.
 */
public final class EliasFano implements Serializable {
  private static final long serialVersionUID = 1;

  private final long size;
  private final int width;
  private final long[] lows;
  private final SelectBits highs;

  private EliasFano(Builder built) {
    size = built.size;
    width = built.width;
    lows = built.lows;
    highs = new SelectBits(built.highs);
  }

  /** Takes the numbers in order. */
  public static final class Builder {
    private final int width;
    private final long[] lows;
    private final long[] highs;
    private long size;

    /** For {@code size} numbers from 0 to {@code limit}. */
    public Builder(long size, long limit) {
      width = width(size, limit);
      lows = new long[Math.toIntExact(size / 64 * width + width + 2)];
      highs = new long[Math.toIntExact(SelectBits.wordsFor(size + (limit >>> width)))];
    }

    /** Appends the first {@code count} values. */
    public void addAll(long[] values, int count) {
      for (int i = 0; i < count; i++) {
        long position = (values[i] >>> width) + size + i;
        highs[(int) (position >>> 6)] |= 1L << position;
      }
      long mask = (1L << width) - 1;
      long bit = size * width;
      for (int i = 0; width > 0 && i < count; i++, bit += width) {
        lows[(int) (bit >>> 6)] |= (values[i] & mask) << bit;
        lows[(int) (bit >>> 6) + 1] = (values[i] & mask) >>> 1 >>> ~bit;
      }
      size += count;
    }

    public EliasFano build() {
      return new EliasFano(this);
    }
  }

  /** The sequence of an array. */
  public static EliasFano of(long[] values, long limit) {
    Builder builder = new Builder(values.length, limit);
    builder.addAll(values, values.length);
    return builder.build();
  }

  /** The heap that a sequence takes. */
  public static double bytes(long size, long limit) {
    int width = width(size, limit);
    return ((double) size * width + 1.2 * ((double) size + (double) (limit >>> width))) / 8;
  }

  public long get(long index) {
    return (highs.selectOne(index) - index) << width | low(index);
  }

  /** How many of the numbers are below a bound, which is at most the limit. */
  public long countBelow(long bound) {
    long high = bound >>> width;
    long position = high == 0 ? 0 : highs.selectZero(high - 1) + 1;
    long from = position - high;
    long low = bound & ((1L << width) - 1);
    if (low == 0 || from == size) {
      return from;
    }
    int run = highs.onesFrom(position);
    long to = run < 64 ? from + run : highs.selectZero(high) - high;
    while (from < to) {
      long middle = (from + to) >>> 1;
      if (low(middle) < low) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  private long low(long index) {
    long bit = index * width;
    int word = (int) (bit >>> 6);
    return (lows[word] >>> bit | lows[word + 1] << 1 << ~bit) & ((1L << width) - 1);
  }

  private static int width(long size, long limit) {
    return Math.max(0, BitWidth.of(limit / Math.max(1, size)) - 1);
  }
}
