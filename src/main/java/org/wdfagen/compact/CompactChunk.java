package org.wdfagen.compact;

/** A run of edges in a compact file: the positions of their ones in O, and their targets. */
final class CompactChunk {
  static final int SPAN_BITS = 63;
  final long[] positions;
  final long[] dsts;

  private CompactChunk(int size) {
    positions = new long[size];
    dsts = new long[size];
  }

  /** Decodes a chunk, or throws {@link BufferUnderflowException} if the bits are not one. */
  static CompactChunk decode(
      CompactLayout layout, byte[] bytes, int size, CompactLayout.Entry entry) {
    BitStream in = new BitStream(bytes);
    long[] repeats =
        layout.deterministic()
            ? new long[0]
            : SubsetCode.read(in, (int) in.read(layout.chunkBits()), size - 1L);
    long[] ones = SubsetCode.read(in, size - 1 - repeats.length, in.read(SPAN_BITS));
    byte[] steps = new byte[ones.length];
    for (long step : SubsetCode.read(in, (int) in.read(layout.chunkBits()), ones.length)) {
      steps[(int) step] = 1;
    }
    CompactChunk chunk = new CompactChunk(size);
    chunk.positions[0] = entry.firstPosition();
    chunk.dsts[0] = entry.firstDst();
    int passed = 0;
    for (int i = 1; i < size; i++) {
      boolean repeat = passed < repeats.length && repeats[passed] == i - 1;
      chunk.positions[i] =
          repeat ? chunk.positions[i - 1] : entry.firstPosition() + 1 + ones[i - 1 - passed];
      chunk.dsts[i] = chunk.dsts[i - 1] + (repeat ? 1 : steps[i - 1 - passed]);
      passed += repeat ? 1 : 0;
    }
    return chunk;
  }
}
