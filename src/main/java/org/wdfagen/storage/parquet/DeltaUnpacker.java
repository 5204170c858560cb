package org.wdfagen.storage.parquet;

import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Varint;

/** Unpacks a DELTA_BINARY_PACKED page, for the same reason as {@link DeltaPacker}. */
final class DeltaUnpacker {
  /** How many bytes after its page the input must extend. */
  static final int PADDING = 16;

  /** So many values stay in the cache until they are used, as those of a long page would not. */
  private static final int PIECE = 1 << 16;

  private final byte[] in;
  private final Varint numbers;
  private final int miniblocks;
  private final int miniblock;
  private final int piece;
  private long next;
  private int left;

  /** Opens a page of {@code count} values. */
  DeltaUnpacker(byte[] padded, int count) {
    in = padded;
    numbers = new Varint(padded, 0);
    long block = numbers.next();
    miniblocks = (int) numbers.next();
    if (miniblocks < 1 || block < 32L * miniblocks || block > 1 << 24 || numbers.next() != count) {
      throw new IllegalStateException("a page has an impossible header");
    }
    miniblock = (int) block / miniblocks;
    piece = Math.max(1, PIECE / (miniblock * miniblocks)) * miniblock * miniblocks;
    next = numbers.nextSigned();
    left = count;
  }

  boolean hasNext() {
    return left > 0;
  }

  /** The length that {@link #unpack} needs. */
  int room() {
    return Math.min(left, piece) + 1;
  }

  /** Writes some further values to the start of {@code out}, and returns how many. */
  int unpack(long[] out) {
    // Whole blocks give one value more than a piece, which opens the next.
    int count = Math.min(left, piece + 1);
    out[0] = next;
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
    int given = Math.min(left, piece);
    next = out[given];
    left -= given;
    return given;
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
