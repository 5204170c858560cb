package org.wdfagen.parquet;

import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Varint;

/** Unpacks whole DELTA_BINARY_PACKED pages, for the same reason as {@link DeltaPacker}. */
final class DeltaUnpacker {
  /** How many bytes after its page the input must extend. */
  static final int PADDING = 16;

  private final byte[] in;
  private final Varint numbers;

  DeltaUnpacker(byte[] padded) {
    in = padded;
    numbers = new Varint(padded, 0);
  }

  /** Writes the page's {@code count} values to the start of {@code out}. */
  void unpack(long[] out, int count) {
    long block = numbers.next();
    int miniblocks = (int) numbers.next();
    if (miniblocks < 1 || block < 32L * miniblocks || block > 1 << 24 || numbers.next() != count) {
      throw new IllegalStateException("a page has an impossible header");
    }
    int miniblock = (int) block / miniblocks;
    out[0] = numbers.nextSigned();
    for (int done = 1; done < count; ) {
      long min = numbers.nextSigned();
      int widths = numbers.skip(miniblocks);
      for (int mini = 0; mini < miniblocks && done < count; mini++) {
        int width = in[widths + mini];
        int size = Math.min(miniblock, count - done);
        unpack(numbers.skip(miniblock / 8 * width), width, min, out, done, size);
        done += size;
      }
    }
  }

  private void unpack(int at, int width, long min, long[] out, int from, int size) {
    long value = out[from - 1];
    long mask = width == 0 ? 0 : -1L >>> -width;
    int i = 0;
    if (width <= 8) {
      // Eight values come from one load.
      for (; i + 8 <= size; i += 8) {
        long word = Lanes.get(in, at + (i >>> 3) * width);
        for (int k = 0; k < 8; k++) {
          value += min + (word & mask);
          out[from + i + k] = value;
          word >>>= width;
        }
      }
    }
    for (; i < size; i++) {
      int bit = i * width;
      int start = at + (bit >>> 3);
      long word = Lanes.get(in, start) >>> (bit & 7);
      if (width > 56) {
        word |= (in[start + 8] & 255L) << 1 << ~(bit & 7);
      }
      value += min + (word & mask);
      out[from + i] = value;
    }
  }
}
