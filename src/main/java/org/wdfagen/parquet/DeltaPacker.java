package org.wdfagen.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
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

  /** Blocks without any bits cost only their headers, so pages of them use long blocks. */
  private static final int FLAT_BLOCK = 2048;

  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final long[] deltas = new long[BLOCK];
  private final long[] spreads = new long[BLOCK / MINIBLOCK];

  /** The room that a page of this many values may need, in any encoding. */
  static int maxBytes(int count) {
    return 64 + (count / BLOCK + 1) * (8 * BLOCK + 16);
  }

  /** Packs {@code first, first + step, ...}. */
  static int packProgression(long first, int step, int count, byte[] out, int at) {
    int end = header(FLAT_BLOCK, 1, count, first, out, at);
    for (int i = 1; i < count; i += FLAT_BLOCK) {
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
      out[end] = 0;
      int widths = end + 1;
      LONGS.set(out, widths, 0L);
      end += 5;
      for (int word = block; word < Math.min(words, block + 4); word++) {
        long shifted = bits[word] >>> 1 | bits[word + 1] << 63;
        int width = (int) ((shifted | -shifted) >>> 63);
        out[widths + word - block] = (byte) width;
        LONGS.set(out, end, shifted);
        end += 8 * width;
      }
    }
    return end;
  }

  /** Packs any values. It is fastest where no delta is below {@code usualMin}. */
  int pack(long[] values, int count, long usualMin, byte[] out, int at) {
    int end = header(BLOCK, spreads.length, count, values[0], out, at);
    for (int from = 1; from < count; from += BLOCK) {
      int size = Math.min(BLOCK, count - from);
      long min = usualMin;
      if (!subtract(values, from, size, min)) {
        min = minDelta(values, from, size);
        subtract(values, from, size, min);
      }
      int widths = Varint.putSigned(min, out, end);
      end = widths + spreads.length;
      for (int mini = 0; mini < spreads.length; mini++) {
        int width = 64 - Long.numberOfLeadingZeros(spreads[mini]);
        out[widths + mini] = (byte) width;
        if (width >= 16) {
          packWide(mini * MINIBLOCK, width, out, end);
        } else if (width > 8) {
          packMedium(mini * MINIBLOCK, width, out, end);
        } else if (width > 0) {
          packNarrow(mini * MINIBLOCK, width, out, end);
        }
        end += MINIBLOCK / 8 * width;
      }
    }
    return end;
  }

  /** Fills a block with deltas less {@code min}, and tells whether none is negative. */
  private boolean subtract(long[] values, int from, int size, long min) {
    long[] block = deltas;
    long previous = values[from - 1];
    long all = 0;
    for (int mini = 0; mini < spreads.length; mini++) {
      long spread = 0;
      int end = Math.min(size, (mini + 1) * MINIBLOCK);
      for (int i = mini * MINIBLOCK; i < end; i++) {
        long value = values[from + i];
        long delta = value - previous - min;
        block[i] = delta;
        spread |= delta;
        previous = value;
      }
      spreads[mini] = spread;
      all |= spread;
    }
    Arrays.fill(block, size, BLOCK, 0);
    return all >= 0;
  }

  private static long minDelta(long[] values, int from, int size) {
    long min = Long.MAX_VALUE;
    for (int i = from; i < from + size; i++) {
      min = Math.min(min, values[i] - values[i - 1]);
    }
    return min;
  }

  // Eight values fill exactly `width` bytes, so each group is one or two stores and no branch.
  private void packNarrow(int from, int width, byte[] out, int at) {
    for (int group = 0; group < MINIBLOCK / 8; group++) {
      int i = from + 8 * group;
      LONGS.set(out, at + group * width, four(i, width) | four(i + 4, width) << (4 * width));
    }
  }

  private void packMedium(int from, int width, byte[] out, int at) {
    for (int group = 0; group < MINIBLOCK / 8; group++) {
      int i = from + 8 * group;
      long high = four(i + 4, width);
      LONGS.set(out, at + group * width, four(i, width) | high << (4 * width));
      LONGS.set(out, at + group * width + 8, high >>> -(4 * width));
    }
  }

  private long four(int i, int width) {
    long[] d = deltas;
    return d[i] | (d[i + 1] | (d[i + 2] | d[i + 3] << width) << width) << width;
  }

  private void packWide(int from, int width, byte[] out, int at) {
    long word = 0;
    int used = 0;
    int end = at;
    for (int i = from; i < from + MINIBLOCK; i++) {
      word |= deltas[i] << used;
      if (used + width >= 64) {
        LONGS.set(out, end, word);
        end += 8;
        word = deltas[i] >>> 1 >>> ~used;
      }
      used = (used + width) & 63;
    }
  }

  private static int header(int block, int miniblocks, int count, long first, byte[] out, int at) {
    int sizes = Varint.put(miniblocks, out, Varint.put(block, out, at));
    return Varint.putSigned(first, out, Varint.put(count, out, sizes));
  }
}
