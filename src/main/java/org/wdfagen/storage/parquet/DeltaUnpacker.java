package org.wdfagen.storage.parquet;

import java.util.Arrays;
import org.wdfagen.bits.Lanes;
import org.wdfagen.bits.Varint;

/**
 * Unpacks a DELTA_BINARY_PACKED page, for the same reason as {@link DeltaPacker}. It works in
 * pieces, which may be read in any order.
 */
final class DeltaUnpacker {
  /** How many bytes after its page the input must extend. */
  static final int PADDING = 16;

  /** So many values stay in the cache until they are used, as those of a whole page would not. */
  static final int PIECE = 1 << 11;

  private final byte[] in;
  private final int count;
  private final int miniblocks;
  private final int miniblock;

  // The first value and the offset of each piece up to the furthest that has been reached.
  private final long[] firsts;
  private final int[] offsets;
  private int reached;

  /** Opens a page of {@code count} values at an offset. */
  DeltaUnpacker(byte[] padded, int at, int count) {
    in = padded;
    this.count = count;
    Varint numbers = new Varint(padded, at);
    long block = numbers.next();
    miniblocks = (int) numbers.next();
    if (miniblocks < 1
        || block < 32L * miniblocks
        || PIECE % block != 0
        || numbers.next() != count) {
      throw new IllegalStateException("a page has a header that wdfagen does not write");
    }
    miniblock = (int) block / miniblocks;
    firsts = new long[count / PIECE + 2];
    offsets = new int[firsts.length];
    firsts[0] = numbers.nextSigned();
    offsets[0] = numbers.skip(0);
  }

  /** Whether a piece is known, with no more work, to start below a value. */
  boolean startsBelow(int piece, long value) {
    return piece <= reached && firsts[piece] < value;
  }

  /**
   * Writes a piece to {@code out}, which has room for one value more, and tells whether all its
   * values are equal.
   */
  boolean unpack(int piece, long[] out) {
    while (reached < piece) {
      unpack(reached, out);
    }
    // Whole blocks give one value more than a piece, which opens the next.
    int size = Math.min(count - piece * PIECE, PIECE + 1);
    Varint numbers = new Varint(in, offsets[piece]);
    out[0] = firsts[piece];
    long varies = 0;
    for (int done = 1; done < size; ) {
      long min = numbers.nextSigned();
      int widths = numbers.skip(miniblocks);
      for (int mini = 0; mini < miniblocks && done < size; mini++) {
        int width = in[widths + mini];
        int at = numbers.skip(miniblock / 8 * width);
        varies |= width | min;
        // A last miniblock is padded to its full length.
        if (width == 0 && min == 0) {
          Arrays.fill(out, done, done + miniblock, out[done - 1]);
        } else if (width <= 8) {
          unpackNarrow(at, width, min, out, done);
        } else {
          unpackWide(at, width, min, out, done);
        }
        done += miniblock;
      }
    }
    firsts[piece + 1] = out[size - 1];
    offsets[piece + 1] = numbers.skip(0);
    reached = Math.max(reached, piece + 1);
    return varies == 0;
  }

  /** Eight values come from one load. The JIT would not unroll the inner loop. */
  private void unpackNarrow(int at, int width, long min, long[] out, int from) {
    long value = out[from - 1];
    long mask = (1L << width) - 1;
    for (int i = from, next = at; i < from + miniblock; i += 8, next += width) {
      long low = Lanes.get(in, next);
      long high = low >>> (4 * width);
      long a = value + (min + (low & mask));
      long b = a + (min + ((low >>> width) & mask));
      long c = b + (min + ((low >>> (2 * width)) & mask));
      long d = c + (min + ((low >>> (3 * width)) & mask));
      out[i] = a;
      out[i + 1] = b;
      out[i + 2] = c;
      out[i + 3] = d;
      a = d + (min + (high & mask));
      b = a + (min + ((high >>> width) & mask));
      c = b + (min + ((high >>> (2 * width)) & mask));
      value = c + (min + ((high >>> (3 * width)) & mask));
      out[i + 4] = a;
      out[i + 5] = b;
      out[i + 6] = c;
      out[i + 7] = value;
    }
  }

  private void unpackWide(int at, int width, long min, long[] out, int from) {
    long value = out[from - 1];
    long mask = -1L >>> -width;
    for (int i = 0; i < miniblock; i++) {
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
