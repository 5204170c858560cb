package org.wdfagen.storage.parquet;

import java.util.Arrays;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Vectors;

/**
 * Packs a delta page, as {@link DeltaPacker} does, from a byte for each gap. Few widths occur, so a
 * whole stretch is packed by vector instructions at each of them, and a miniblock is then a copy.
 */
final class GapPacker {
  private static final int STRETCH = 1 << 12;
  private static final int BLOCK = DeltaPacker.BLOCK;
  private static final int MINIBLOCK = DeltaPacker.MINIBLOCK;
  private static final int MINIBLOCKS = BLOCK / MINIBLOCK;

  private final byte[] stretch = new byte[STRETCH];
  private final byte[][] packed = new byte[Byte.SIZE + 1][];

  private final byte[] widths = new byte[STRETCH / MINIBLOCK];

  /** Packs values of which value i exceeds the one before by byte i, which is at least min. */
  int pack(
      long first, byte[] gaps, int count, int min, DeltaPacker.Shape shape, byte[] out, int at) {
    int end =
        DeltaPacker.header(shape.block(), shape.block() / shape.miniblock(), count, first, out, at);
    if (shape.inBytes()) {
      return copy(gaps, count, shape, out, end);
    }
    long mins = min * Lanes.ONES;
    for (int from = 1; from < count; from += STRETCH) {
      int size = Math.min(STRETCH, count - from);
      System.arraycopy(gaps, from, stretch, 0, size);
      Arrays.fill(stretch, size, STRETCH, (byte) min);
      for (int used = findWidths(stretch, mins, widths); used != 0; used &= used - 1) {
        packStretch(mins, Integer.numberOfTrailingZeros(used));
      }
      end = putBlocks((size + BLOCK - 1) / BLOCK, min, out, end);
    }
    return end;
  }

  /** With a least delta of 0 and a width of 8, the gaps are their own code. */
  private static int copy(byte[] gaps, int count, DeltaPacker.Shape shape, byte[] out, int at) {
    int end = at;
    for (int from = 1; from < count; from += shape.block()) {
      int size = Math.min(shape.block(), count - from);
      int filled = (size + shape.miniblock() - 1) / shape.miniblock();
      int start = end + 1 + shape.block() / shape.miniblock();
      Arrays.fill(out, end, start, (byte) 0);
      Arrays.fill(out, end + 1, end + 1 + filled, (byte) Byte.SIZE);
      System.arraycopy(gaps, from, out, start, size);
      end = start + filled * shape.miniblock();
      Arrays.fill(out, start + size, end, (byte) 0);
    }
    return end;
  }

  private int putBlocks(int blocks, int min, byte[] out, int at) {
    byte[][] words = packed;
    byte[] each = widths;
    int end = at;
    for (int mini = 0; mini < blocks * MINIBLOCKS; mini++) {
      if (mini % MINIBLOCKS == 0) {
        Lanes.set(out, end, (long) Lanes.getFour(each, mini) << Byte.SIZE | 2L * min);
        end += 1 + MINIBLOCKS;
      }
      int width = each[mini];
      end = putMiniblock(words[width], mini * MINIBLOCK, width, out, end);
    }
    return end;
  }

  private void packStretch(long mins, int width) {
    if (packed[width] == null) {
      packed[width] = new byte[STRETCH];
    }
    Vectors.pack(stretch, mins, width, packed[width], STRETCH);
  }

  /** Notes each miniblock's width, and returns a bit for each width that occurs. */
  private static int findWidths(byte[] gaps, long mins, byte[] widths) {
    int used = 0;
    for (int at = 0; at < STRETCH; at += MINIBLOCK) {
      long all = spread(gaps, at, mins) | spread(gaps, at + MINIBLOCK / 2, mins);
      all |= all >>> 32;
      all |= all >>> 16;
      int width = BitWidth.of((all | all >>> 8) & 255);
      widths[at >>> 6] = (byte) width;
      used |= 1 << width;
    }
    return used;
  }

  private static long spread(byte[] gaps, int at, long mins) {
    return (Lanes.get(gaps, at) - mins)
        | (Lanes.get(gaps, at + 8) - mins)
        | (Lanes.get(gaps, at + 16) - mins)
        | (Lanes.get(gaps, at + 24) - mins);
  }

  /** Each word holds {@code width} bytes. The JIT would not unroll a loop of these. */
  private static int putMiniblock(byte[] words, int from, int width, byte[] out, int at) {
    // Reading the last word first leaves one range check for all eight.
    long last = Lanes.get(words, from + 56);
    int end = put(Lanes.get(words, from), width, out, at);
    end = put(Lanes.get(words, from + 8), width, out, end);
    end = put(Lanes.get(words, from + 16), width, out, end);
    end = put(Lanes.get(words, from + 24), width, out, end);
    end = put(Lanes.get(words, from + 32), width, out, end);
    end = put(Lanes.get(words, from + 40), width, out, end);
    end = put(Lanes.get(words, from + 48), width, out, end);
    return put(last, width, out, end);
  }

  private static int put(long word, int width, byte[] out, int at) {
    Lanes.set(out, at, word);
    return at + width;
  }
}
