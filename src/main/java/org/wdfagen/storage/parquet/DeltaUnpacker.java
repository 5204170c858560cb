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

  /** This many values stay in the CPU cache until they are used. A whole page would not. */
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

  /** True if a piece has already been located, and starts below a value. */
  boolean startsBelow(int piece, long value) {
    return piece <= reached && firsts[piece] < value;
  }

  /**
   * Writes a piece to {@code out[at..]}, which has room for a full one, and returns whether all its
   * values are equal.
   */
  boolean unpack(int piece, long[] out, int at) {
    while (reached < piece) {
      unpack(reached, out, at);
    }
    // Each delta leads from a value to the next, which after a whole piece opens the next piece.
    int end = at + Math.min(count - 1 - piece * PIECE, PIECE);
    Varint numbers = new Varint(in, offsets[piece]);
    long value = firsts[piece];
    long varies = 0;
    int done = at;
    while (done < end) {
      long min = numbers.nextSigned();
      int widths = numbers.skip(miniblocks);
      // A last miniblock is padded to its full length.
      for (int mini = 0; mini < miniblocks && done < end; mini++, done += miniblock) {
        int width = in[widths + mini];
        int from = numbers.skip(miniblock / 8 * width);
        varies |= width | min;
        if (width == 0 && min == 0) {
          Arrays.fill(out, done, done + miniblock, value);
        } else {
          value =
              width <= 8
                  ? unpackNarrow(from, width, min, value, out, done)
                  : unpackWide(from, width, min, value, out, done);
        }
      }
    }
    if (done < at + PIECE) {
      out[done] = value;
    }
    firsts[piece + 1] = value;
    offsets[piece + 1] = numbers.skip(0);
    reached = Math.max(reached, piece + 1);
    return varies == 0;
  }

  /** Eight values come from one load. The JIT would not unroll an inner loop. */
  private long unpackNarrow(int at, int width, long min, long first, long[] out, int from) {
    long value = first;
    long mask = (1L << width) - 1;
    for (int i = from, next = at; i < from + miniblock; i += 8, next += width) {
      long word = Lanes.get(in, next);
      value =
          putFour(
              putFour(value, word, width, mask, min, out, i),
              word >>> (4 * width),
              width,
              mask,
              min,
              out,
              i + 4);
    }
    return value;
  }

  private static long putFour(
      long first, long word, int width, long mask, long min, long[] out, int at) {
    long second = first + (min + (word & mask));
    long third = second + (min + ((word >>> width) & mask));
    long fourth = third + (min + ((word >>> width >>> width) & mask));
    out[at + 3] = fourth;
    out[at] = first;
    out[at + 1] = second;
    out[at + 2] = third;
    return fourth + (min + ((word >>> width >>> width >>> width) & mask));
  }

  private long unpackWide(int at, int width, long min, long first, long[] out, int from) {
    long value = first;
    long mask = -1L >>> -width;
    for (int i = 0; i < miniblock; i++) {
      int bit = i * width;
      int start = at + (bit >>> 3);
      long word = Lanes.get(in, start) >>> (bit & 7);
      if (width > 56) {
        word |= (in[start + 8] & 255L) << 1 << ~(bit & 7);
      }
      out[from + i] = value;
      value += min + (word & mask);
    }
    return value;
  }
}
