package org.wdfagen.parquet;

import java.util.Arrays;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.Vectors;

/**
 * Packs a delta page, as {@link DeltaPacker} does, from a byte for each gap. Few widths occur, so a
 * whole stretch is packed by vector instructions at each of them, and a miniblock is then a copy.
 */
final class GapPacker {
  private static final int STRETCH = 1 << 12;
  private static final int BLOCK = DeltaPacker.BLOCK;
  private static final int MINIBLOCK = DeltaPacker.MINIBLOCK;

  private final byte[] stretch = new byte[STRETCH];
  private final byte[][] packed = new byte[Byte.SIZE + 1][];

  /** Bit w is set if the stretch has been packed at width w. */
  private int ready;

  /** Packs values of which value i exceeds the one before by byte i, which is at least min. */
  int pack(
      long first, byte[] gaps, int count, int min, DeltaPacker.Shape shape, byte[] out, int at) {
    int end =
        DeltaPacker.header(shape.block(), shape.block() / shape.miniblock(), count, first, out, at);
    if (shape.inBytes()) {
      return copy(gaps, count, shape, out, end);
    }
    for (int from = 1; from < count; from += STRETCH) {
      int size = Math.min(STRETCH, count - from);
      System.arraycopy(gaps, from, stretch, 0, size);
      Arrays.fill(stretch, size, STRETCH, (byte) min);
      ready = 0;
      for (int block = 0; block < size; block += BLOCK) {
        end = packBlock(block, min, out, end);
      }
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

  private int packBlock(int from, int min, byte[] out, int at) {
    long mins = min * Lanes.ONES;
    out[at] = (byte) (2 * min);
    int end = at + 1 + BLOCK / MINIBLOCK;
    for (int mini = 0; mini < BLOCK / MINIBLOCK; mini++) {
      int width = width(stretch, from + mini * MINIBLOCK, mins);
      out[at + 1 + mini] = (byte) width;
      if ((ready >>> width & 1) == 0) {
        packStretch(mins, width);
      }
      copyMiniblock(packed[width], from + mini * MINIBLOCK, width, out, end);
      end += Byte.SIZE * width;
    }
    return end;
  }

  private void packStretch(long mins, int width) {
    if (packed[width] == null) {
      packed[width] = new byte[STRETCH];
    }
    Vectors.pack(stretch, mins, width, packed[width], STRETCH);
    ready |= 1 << width;
  }

  private static int width(byte[] gaps, int from, long mins) {
    long all = 0;
    for (int i = 0; i < 8; i++) {
      all |= Lanes.get(gaps, from + 8 * i) - mins;
    }
    all |= all >>> 32;
    all |= all >>> 16;
    return RadixSort.bitsOf((all | all >>> 8) & 255);
  }

  /** Each word holds {@code width} bytes. The JIT would not unroll a loop of these. */
  private static void copyMiniblock(byte[] words, int from, int width, byte[] out, int at) {
    Lanes.set(out, at, Lanes.get(words, from));
    Lanes.set(out, at + width, Lanes.get(words, from + 8));
    Lanes.set(out, at + 2 * width, Lanes.get(words, from + 16));
    Lanes.set(out, at + 3 * width, Lanes.get(words, from + 24));
    Lanes.set(out, at + 4 * width, Lanes.get(words, from + 32));
    Lanes.set(out, at + 5 * width, Lanes.get(words, from + 40));
    Lanes.set(out, at + 6 * width, Lanes.get(words, from + 48));
    Lanes.set(out, at + 7 * width, Lanes.get(words, from + 56));
  }
}
