package org.wdfagen.parquet;

/** Unpacks whole DELTA_BINARY_PACKED pages, for the same reason as {@link DeltaPacker}. */
final class DeltaUnpacker {
  /** How many bytes after its page the input must extend. */
  static final int PADDING = 16;

  private final byte[] in;
  private int at;

  DeltaUnpacker(byte[] padded) {
    in = padded;
  }

  /** Writes the page's {@code count} values to the start of {@code out}. */
  void unpack(long[] out, int count) {
    long block = varint();
    int miniblocks = (int) varint();
    if (miniblocks < 1 || block < 32L * miniblocks || block > 1 << 24 || varint() != count) {
      throw new IllegalStateException("a page has an impossible header");
    }
    int miniblock = (int) block / miniblocks;
    out[0] = zigzag();
    for (int done = 1; done < count; ) {
      long min = zigzag();
      int widths = at;
      at += miniblocks;
      for (int mini = 0; mini < miniblocks && done < count; mini++) {
        int width = in[widths + mini];
        int size = Math.min(miniblock, count - done);
        unpack(width, min, out, done, size);
        at += miniblock / 8 * width;
        done += size;
      }
    }
  }

  private void unpack(int width, long min, long[] out, int from, int size) {
    long value = out[from - 1];
    long mask = width == 0 ? 0 : -1L >>> -width;
    int i = 0;
    if (width <= 8) {
      // Eight values come from one load.
      for (; i + 8 <= size; i += 8) {
        long word = (long) DeltaPacker.LONGS.get(in, at + (i >>> 3) * width);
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
      long word = (long) DeltaPacker.LONGS.get(in, start) >>> (bit & 7);
      if (width > 56) {
        word |= (in[start + 8] & 255L) << 1 << ~(bit & 7);
      }
      value += min + (word & mask);
      out[from + i] = value;
    }
  }

  private long zigzag() {
    long coded = varint();
    return (coded >>> 1) ^ -(coded & 1);
  }

  private long varint() {
    long value = 0;
    byte part = -1;
    for (int shift = 0; part < 0; shift += 7) {
      part = in[at++];
      value |= (part & 127L) << shift;
    }
    return value;
  }
}
