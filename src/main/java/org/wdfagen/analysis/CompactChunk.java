package org.wdfagen.analysis;

import java.util.Arrays;

/** A run of edges in a compact file: the positions of their ones in O, and their targets. */
final class CompactChunk {
  /** The edges in every chunk but the last. */
  static final int EDGES = 1 << 13;

  private static final int SPAN_BITS = 63;
  private static final int STEP_COUNT_BITS = 13;

  final long[] positions;
  final long[] dsts;

  CompactChunk(int size) {
    positions = new long[size];
    dsts = new long[size];
  }

  /** Codes the first {@code size} edges. The directory holds the first, and the rest follow it. */
  byte[] encode(int size) {
    BitStream out = new BitStream();
    long span = positions[size - 1] - positions[0];
    long[] ones = new long[size - 1];
    long[] steps = new long[size];
    int count = 0;
    for (int i = 1; i < size; i++) {
      ones[i - 1] = positions[i] - positions[0] - 1;
      steps[count] = i - 1L;
      count += (int) (dsts[i] - dsts[i - 1]);
    }
    out.write(span, SPAN_BITS);
    SubsetCode.write(out, ones, span);
    out.write(count, STEP_COUNT_BITS);
    SubsetCode.write(out, Arrays.copyOf(steps, count), size - 1);
    return out.toBytes();
  }

  /** Decodes a chunk, or throws {@link BufferUnderflowException} if the bits are not one. */
  static CompactChunk decode(byte[] bytes, int size, long firstPosition, long firstDst) {
    BitStream in = new BitStream(bytes);
    CompactChunk chunk = new CompactChunk(size);
    long[] ones = SubsetCode.read(in, size - 1, in.read(SPAN_BITS));
    for (long step : SubsetCode.read(in, (int) in.read(STEP_COUNT_BITS), size - 1)) {
      chunk.dsts[(int) step + 1] = 1;
    }
    chunk.positions[0] = firstPosition;
    chunk.dsts[0] = firstDst;
    for (int i = 1; i < size; i++) {
      chunk.positions[i] = firstPosition + 1 + ones[i - 1];
      chunk.dsts[i] += chunk.dsts[i - 1];
    }
    return chunk;
  }
}
