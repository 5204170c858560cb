package org.wdfagen.storage.parquet;

import java.util.Arrays;
import java.util.Optional;
import org.apache.parquet.bytes.BytesInput;
import org.jspecify.annotations.Nullable;

/**
 * Writes one column's pages of random bytes as zstd frames (RFC 8878) that hold only Huffman-coded
 * literals. The library is slower (see docs/performance.md), since it searches each page for
 * repeats and counts its bytes, whereas one code serves here for as long as it fits.
 */
final class HuffmanFrames {
  /** For a shorter page, building a code costs more than it saves. */
  private static final int MIN_PAGE = 1 << 12;

  /** The maximum size of a zstd block. */
  private static final int MAX_PAGE = 1 << 17;

  /**
   * This many bytes are stored uncompressed, since a delta page's header has byte values that never
   * occur in its body.
   */
  private static final int RAW = 16;

  private static final int MAGIC = 0xFD2FB528;
  private static final int ONE_SEGMENT_OF_32_BIT_SIZE = 0xA0;
  private static final int LAST_COMPRESSED_BLOCK = 0b101;
  private static final int FOUR_STREAMS_OF_18_BIT_SIZES = 0b1110;

  // Where the parts of a frame start.
  private static final int RAW_BLOCK = 9;
  private static final int CODED_BLOCK = RAW_BLOCK + 3 + RAW;
  private static final int LITERALS = CODED_BLOCK + 3;
  private static final int WEIGHTS = LITERALS + 5;

  /**
   * If one byte value has a larger share, the library's matches beat a Huffman code, which needs a
   * whole bit for each byte.
   */
  private static final double MAX_SHARE = 0.88;

  /**
   * A page whose compression ratio differs this much from the code's own does not suit the code.
   */
  private static final double MAX_DRIFT = 0.1;

  private byte[] frame = new byte[0];
  private @Nullable HuffmanCode code;
  private int weightsEnd;
  private double usualRatio;
  private boolean fitted;

  /**
   * A frame that is valid until the next call, or empty if the library should compress the page.
   */
  Optional<BytesInput> compress(byte[] page, int from, int to) {
    int size = to - from;
    if (size < MIN_PAGE || size > MAX_PAGE) {
      return Optional.empty();
    }
    frame = frame.length < 2 * size ? Arrays.copyOf(frame, 2 * size) : frame;
    int end = code == null ? -1 : putStreams(code, page, from + RAW, to);
    boolean fits = end >= 0 && Math.abs(end / (usualRatio * size) - 1) <= MAX_DRIFT;
    if (!fits && fitted) {
      // A single unusual page does not trigger a new code.
      fitted = false;
      return Optional.empty();
    }
    fitted = fits;
    if (!fits) {
      code = learn(page, from + RAW, to);
      if (code == null) {
        return Optional.empty();
      }
      weightsEnd = HuffmanWeights.put(code.weights(), frame, WEIGHTS);
      end = putStreams(code, page, from + RAW, to);
      usualRatio = (double) end / size;
    }
    if (end >= size) {
      return Optional.empty();
    }
    put(MAGIC, 4, 0);
    put((long) size << 8 | ONE_SEGMENT_OF_32_BIT_SIZE, 5, 4);
    put(RAW << 3, 3, RAW_BLOCK);
    System.arraycopy(page, from, frame, RAW_BLOCK + 3, RAW);
    put((end + 1L - LITERALS) << 3 | LAST_COMPRESSED_BLOCK, 3, CODED_BLOCK);
    put(
        (long) (end - WEIGHTS) << 22 | (long) (size - RAW) << 4 | FOUR_STREAMS_OF_18_BIT_SIZES,
        5,
        LITERALS);
    // The number of repeats.
    frame[end] = 0;
    return Optional.of(BytesInput.from(frame, 0, end + 1));
  }

  private static @Nullable HuffmanCode learn(byte[] page, int from, int to) {
    int[] counts = new int[256];
    for (int i = from; i < to; i++) {
      counts[page[i] & 255]++;
    }
    if (Arrays.stream(counts).max().orElseThrow() > MAX_SHARE * (to - from)) {
      return null;
    }
    int values = counts.length;
    while (values > HuffmanWeights.MIN_WEIGHTS && counts[values - 1] == 0) {
      values--;
    }
    return new HuffmanCode(Arrays.copyOf(counts, values));
  }

  /**
   * Writes three lengths and four streams, and returns their end, or -1 if some byte has no code.
   */
  private int putStreams(HuffmanCode with, byte[] page, int from, int to) {
    int quarter = (to - from + 3) / 4;
    int end = weightsEnd + 6;
    for (int stream = 0; stream < 4 && end >= 0; stream++) {
      int start = end;
      int first = from + stream * quarter;
      end = with.encode(page, first, Math.min(to, first + quarter), frame, start);
      if (stream < 3) {
        put(end - start, 2, weightsEnd + 2 * stream);
      }
    }
    return end;
  }

  private void put(long value, int bytes, int at) {
    for (int i = 0; i < bytes; i++) {
      frame[at + i] = (byte) (value >>> (Byte.SIZE * i));
    }
  }
}
