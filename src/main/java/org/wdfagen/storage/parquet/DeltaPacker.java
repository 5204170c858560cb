package org.wdfagen.storage.parquet;

import java.util.Arrays;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Varint;
import org.wdfagen.bits.Vectors;

/**
 * Packs DELTA_BINARY_PACKED pages. parquet-java's encoder takes one value a call, and would be
 * several times slower than everything else together (see docs/performance.md).
 *
 * <p>Each method writes a page at {@code out[at..]} and returns where it ends. It may overwrite up
 * to 16 bytes after that. Strict readers want unused miniblocks to have width zero, so they do.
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
   * The block structure of a page.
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
          ? Math.max(Byte.SIZE, BitWidth.of(spread))
          : BitWidth.of(spread);
    }
  }

  private final long[] deltas = new long[LONG_BLOCK];
  private final long[] earlier = new long[LONG_BLOCK];
  private final long[] spreads = new long[LONG_BLOCK / 32];

  /**
   * The largest size of a page in any encoding, if no delta has more than a given number of bits.
   */
  static int maxBytes(int count, int width) {
    return 64 + (count + LONG_BLOCK) / BLOCK * (BLOCK / Byte.SIZE * width + 16);
  }

  /** Packs {@code first, first + step, ...}, for a step of 0 or 1. */
  static int packProgression(long first, int step, int count, byte[] out, int at) {
    int end = header(LONG_BLOCK, 1, count, first, out, at);
    for (int i = 1; i < count; i += LONG_BLOCK) {
      out[end++] = (byte) (2 * step);
      out[end++] = 0;
    }
    return end;
  }

  /**
   * Packs values of which value i exceeds the one before by bit i. They are read a block at a time,
   * up to five zero words past the last whole one.
   */
  static int packSteps(long first, long[] bits, int count, byte[] out, int at) {
    int end = header(BLOCK, BLOCK / MINIBLOCK, count, first, out, at);
    for (int word = 0; word < (count - 1 + 63) >>> 6; word += 4) {
      long a = bits[word] >>> 1 | bits[word + 1] << 63;
      long b = bits[word + 1] >>> 1 | bits[word + 2] << 63;
      long c = bits[word + 2] >>> 1 | bits[word + 3] << 63;
      long d = bits[word + 3] >>> 1 | bits[word + 4] << 63;
      Lanes.set(out, end, width(a) << 8 | width(b) << 16 | width(c) << 24 | width(d) << 32);
      end = putSteps(d, out, putSteps(c, out, putSteps(b, out, putSteps(a, out, end + 5))));
    }
    return end;
  }

  private static long width(long steps) {
    return (steps | -steps) >>> 63;
  }

  private static int putSteps(long steps, byte[] out, int at) {
    Lanes.set(out, at, steps);
    return at + 8 * (int) width(steps);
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

  /** Packs any values. It is fastest where no delta is below {@code usualMin}. */
  int pack(long[] values, int count, long usualMin, Shape shape, byte[] out, int at) {
    int end = header(shape.block, shape.block / shape.miniblock, count, values[0], out, at);
    for (int from = 1; from < count; from += LONG_BLOCK) {
      int size = Math.min(LONG_BLOCK, count - from);
      System.arraycopy(values, from, deltas, 0, size);
      System.arraycopy(values, from - 1, earlier, 0, size);
      Vectors.subtract(deltas, earlier, usualMin, size);
      Arrays.fill(deltas, size, (size + shape.block - 1) & -shape.block, 0);
      for (int block = 0; block < size; block += shape.block) {
        end = packBlock(block, Math.min(shape.block, size - block), usualMin, shape, out, end);
      }
    }
    return end;
  }

  private int packBlock(int from, int size, long usualMin, Shape shape, byte[] out, int at) {
    long least = 0;
    if (findSpreads(from, shape) < 0) {
      least = least(from, shape);
      Vectors.add(-least, deltas, from, size);
      findSpreads(from, shape);
    }
    int minis = shape.block / shape.miniblock;
    int widths = Varint.putSigned(usualMin + least, out, at);
    int end = widths + minis;
    for (int mini = 0; mini < minis; mini++) {
      int width = shape.width(spreads[mini]);
      out[widths + mini] = (byte) width;
      packMiniblock(from + mini * shape.miniblock, shape.miniblock, width, out, end);
      end += shape.miniblock / 8 * width;
    }
    return end;
  }

  /** The least delta of a block, from the miniblocks that have a negative one. */
  private long least(int from, Shape shape) {
    long least = 0;
    for (int mini = 0, at = from; at < from + shape.block; mini++, at += shape.miniblock) {
      for (int i = at; spreads[mini] < 0 && i < at + shape.miniblock; i++) {
        least = Math.min(least, deltas[i]);
      }
    }
    return least;
  }

  /** Notes the OR of each miniblock of a block, and returns that of all. */
  private long findSpreads(int from, Shape shape) {
    long[] d = deltas;
    long all = 0;
    for (int mini = 0, at = from; at < from + shape.block; mini++) {
      long spread = 0;
      for (int end = at + shape.miniblock; at < end; at += 32) {
        for (int i = 0; i < 32; i += 4) {
          spread |= d[at + i] | d[at + i + 1] | d[at + i + 2] | d[at + i + 3];
        }
      }
      spreads[mini] = spread;
      all |= spread;
    }
    return all;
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
    long[] d = deltas;
    int pair = 2 * width;
    for (int i = from, end = at; i < from + size; i += 8, end += width) {
      long a = d[i] | d[i + 1] << width;
      long b = d[i + 2] | d[i + 3] << width;
      long c = d[i + 4] | d[i + 5] << width;
      Lanes.set(out, end, a);
      Lanes.set(out, end + pair / 8, join(a, b, pair & 7, pair));
      Lanes.set(out, end + pair / 4, join(b, c, 2 * pair & 7, pair));
      Lanes.set(out, end + 3 * pair / 8, join(c, d[i + 6] | d[i + 7] << width, 3 * pair & 7, pair));
    }
  }

  /** A pair, after the highest {@code odd} bits of the one before. */
  private static long join(long before, long pair, int odd, int bits) {
    return before >>> (bits - odd) | pair << odd;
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

  static int header(int block, int miniblocks, int count, long first, byte[] out, int at) {
    return Varint.putSigned(
        first,
        out,
        Varint.put(count, out, Varint.put(miniblocks, out, Varint.put(block, out, at))));
  }
}
