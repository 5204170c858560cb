package org.wdfagen.parquet;

import java.util.Arrays;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Varint;

/**
 * Packs DELTA_BINARY_PACKED pages. parquet-java's encoder takes one value a call, and would be
 * several times slower than everything else together (see docs/performance.md).
 *
 * <p>Each method writes a page at {@code out[at..]} and returns where it ends. It may scribble on
 * up to 16 bytes after that. Strict readers want unused miniblocks to have width zero, so they do.
 */
final class DeltaPacker {
  /** A miniblock of one-bit deltas is then one word of I. */
  static final int MINIBLOCK = 64;

  static final int BLOCK = 4 * MINIBLOCK;

  /**
   * Where the bits vary little or are entropy-coded, headers would be much of a page, so blocks are
   * long.
   */
  private static final int LONG_BLOCK = 2048;

  /** The smallest pages without compression. */
  static final Shape TIGHT = new Shape(BLOCK, MINIBLOCK, false);

  /**
   * How a page is cut.
   *
   * @param block the values that share a least delta
   * @param miniblock those that share a width
   * @param inBytes whether widths below 8 are raised to it, so that an entropy coder sees whole
   *     gaps
   */
  record Shape(int block, int miniblock, boolean inBytes) {
    /**
     * Whole bytes for gaps with some mean. A rare gap above 255 widens its miniblock, so the more
     * of those there are, the shorter it is.
     */
    static Shape forCoder(double meanGap) {
      return meanGap < 1.25 || meanGap > 90
          ? TIGHT
          : new Shape(LONG_BLOCK, meanGap < 24 ? LONG_BLOCK : meanGap < 44 ? 128 : 32, true);
    }

    int width(long spread) {
      return inBytes && spread != 0
          ? Math.max(Byte.SIZE, RadixSort.bitsOf(spread))
          : RadixSort.bitsOf(spread);
    }
  }

  private final long[] deltas = new long[LONG_BLOCK];
  private final long[] spreads = new long[LONG_BLOCK / 32];

  /** The room that a page of this many values may need, in any encoding. */
  static int maxBytes(int count) {
    return 64 + (count / BLOCK + 1) * (8 * BLOCK + 16) + 8 * LONG_BLOCK;
  }

  /** Packs {@code first, first + step, ...}. */
  static int packProgression(long first, int step, int count, byte[] out, int at) {
    int end = header(LONG_BLOCK, 1, count, first, out, at);
    for (int i = 1; i < count; i += LONG_BLOCK) {
      end = Varint.putSigned(step, out, end);
      out[end++] = 0;
    }
    return end;
  }

  /** Packs values of which value i exceeds the one before by bit i. Zeros follow the last bit. */
  static int packSteps(long first, long[] bits, int count, byte[] out, int at) {
    int end = header(BLOCK, BLOCK / MINIBLOCK, count, first, out, at);
    int words = (count - 1 + 63) >>> 6;
    for (int block = 0; block < words; block += 4) {
      int widths = end + 1;
      Lanes.set(out, end, 0L);
      end += 5;
      for (int word = block; word < Math.min(words, block + 4); word++) {
        long shifted = bits[word] >>> 1 | bits[word + 1] << 63;
        int width = (int) ((shifted | -shifted) >>> 63);
        out[widths + word - block] = (byte) width;
        Lanes.set(out, end, shifted);
        end += 8 * width;
      }
    }
    return end;
  }

  /** As {@link #packSteps}, but as plain bits with few headers between, for an entropy coder. */
  static int packStepsPlainly(long first, long[] bits, int count, byte[] out, int at) {
    int end = header(LONG_BLOCK, 1, count, first, out, at);
    int words = (count - 1 + 63) >>> 6;
    for (int block = 0; block < words; block += LONG_BLOCK / 64) {
      out[end++] = 0;
      out[end++] = 1;
      for (int word = block; word < block + LONG_BLOCK / 64; word++, end += 8) {
        Lanes.set(out, end, word < words ? bits[word] >>> 1 | bits[word + 1] << 63 : 0);
      }
    }
    return end;
  }

  /**
   * Packs values of which value i exceeds the one before by byte i, which is at least {@code min}.
   * It overwrites a block after the last.
   */
  static int packGaps(
      long first, byte[] gaps, int count, int min, Shape shape, byte[] out, int at) {
    int minis = shape.block / shape.miniblock;
    int end = header(shape.block, minis, count, first, out, at);
    Arrays.fill(gaps, count, count + shape.block, (byte) min);
    for (int block = 1; block < count; block += shape.block) {
      int widths = Varint.putSigned(min, out, end);
      end = widths + minis;
      for (int mini = 0; mini < minis; mini++) {
        int from = block + mini * shape.miniblock;
        int width = shape.width(spread(gaps, from, shape.miniblock, min * Lanes.ONES));
        out[widths + mini] = (byte) width;
        end = packBytes(gaps, from, shape.miniblock, min * Lanes.ONES, width, out, end);
      }
    }
    return end;
  }

  private static long spread(byte[] gaps, int from, int size, long mins) {
    long all = 0;
    for (int at = from; at < from + size; at += Long.BYTES) {
      all |= Lanes.get(gaps, at) - mins;
    }
    all |= all >>> 32;
    all |= all >>> 16;
    return (all | all >>> 8) & 255;
  }

  private static int packBytes(
      byte[] gaps, int from, int size, long mins, int width, byte[] out, int at) {
    int end = at;
    for (int i = from; i < from + size; i += Long.BYTES, end += width) {
      Lanes.set(out, end, Lanes.pack(Lanes.get(gaps, i) - mins, width));
    }
    return end;
  }

  /**
   * Packs any values. It is fastest where no delta is below {@code usualMin}, or where many are.
   */
  int pack(long[] values, int count, long usualMin, Shape shape, byte[] out, int at) {
    int minis = shape.block / shape.miniblock;
    int end = header(shape.block, minis, count, values[0], out, at);
    long min = usualMin;
    for (int from = 1; from < count; from += shape.block) {
      int size = Math.min(shape.block, count - from);
      if (min < usualMin || !subtract(values, from, size, min, shape)) {
        min = Math.min(usualMin, minDelta(values, from, size));
        subtract(values, from, size, min, shape);
      }
      int widths = Varint.putSigned(min, out, end);
      end = widths + minis;
      for (int mini = 0; mini < minis; mini++) {
        int width = shape.width(spreads[mini]);
        out[widths + mini] = (byte) width;
        packMiniblock(mini * shape.miniblock, shape.miniblock, width, out, end);
        end += shape.miniblock / 8 * width;
      }
    }
    return end;
  }

  /** Fills a block with deltas less {@code min}, and tells whether none is negative. */
  private boolean subtract(long[] values, int from, int size, long min, Shape shape) {
    long[] block = deltas;
    long previous = values[from - 1];
    long all = 0;
    for (int mini = 0; mini * shape.miniblock < shape.block; mini++) {
      long spread = 0;
      int end = Math.min(size, (mini + 1) * shape.miniblock);
      for (int i = mini * shape.miniblock; i < end; i++) {
        long value = values[from + i];
        long delta = value - previous - min;
        block[i] = delta;
        spread |= delta;
        previous = value;
      }
      spreads[mini] = spread;
      all |= spread;
    }
    Arrays.fill(block, size, shape.block, 0);
    return all >= 0;
  }

  private static long minDelta(long[] values, int from, int size) {
    long min = Long.MAX_VALUE;
    for (int i = from; i < from + size; i++) {
      min = Math.min(min, values[i] - values[i - 1]);
    }
    return min;
  }

  private void packMiniblock(int from, int size, int width, byte[] out, int at) {
    if (width > 28) {
      packWide(from, size, width, out, at);
    } else if (width >= 16) {
      packPairs(from, size, width, out, at);
    } else if (width > 8) {
      packMedium(from, size, width, out, at);
    } else if (width > 0) {
      packNarrow(from, size, width, out, at);
    }
  }

  // Eight values fill exactly `width` bytes, so each group is one or two stores and no branch.
  private void packNarrow(int from, int size, int width, byte[] out, int at) {
    for (int i = from, end = at; i < from + size; i += 8, end += width) {
      Lanes.set(out, end, four(i, width) | four(i + 4, width) << (4 * width));
    }
  }

  private void packMedium(int from, int size, int width, byte[] out, int at) {
    for (int i = from, end = at; i < from + size; i += 8, end += width) {
      long high = four(i + 4, width);
      Lanes.set(out, end, four(i, width) | high << (4 * width));
      Lanes.set(out, end + 8, high >>> -(4 * width));
    }
  }

  private long four(int i, int width) {
    long[] d = deltas;
    return d[i] | (d[i + 1] | (d[i + 2] | d[i + 3] << width) << width) << width;
  }

  /** Two values and the odd bits before them fit a word. */
  private void packPairs(int from, int size, int width, byte[] out, int at) {
    long word = 0;
    for (int i = from, bit = 0; i < from + size; i += 2, bit += 2 * width) {
      word |= (deltas[i] | deltas[i + 1] << width) << (bit & 7);
      Lanes.set(out, at + (bit >>> 3), word);
      word >>>= ((bit & 7) + 2 * width) & -8;
    }
  }

  private void packWide(int from, int size, int width, byte[] out, int at) {
    long word = 0;
    int used = 0;
    int end = at;
    for (int i = from; i < from + size; i++) {
      word |= deltas[i] << used;
      if (used + width >= 64) {
        Lanes.set(out, end, word);
        end += 8;
        word = deltas[i] >>> 1 >>> ~used;
      }
      used = (used + width) & 63;
    }
    Lanes.set(out, end, word);
  }

  private static int header(int block, int miniblocks, int count, long first, byte[] out, int at) {
    return Varint.putSigned(
        first,
        out,
        Varint.put(count, out, Varint.put(miniblocks, out, Varint.put(block, out, at))));
  }
}
