package org.wdfagen.compact;

import org.wdfagen.automaton.EdgeBatch;

/** A run of edges in a compact file: the positions of their ones in O, and their targets. */
final class CompactChunk {
  private static final int SPAN_BITS = 63;
  final long[] positions;
  final long[] dsts;

  private CompactChunk(int size) {
    positions = new long[size];
    dsts = new long[size];
  }

  /** Codes the edges {@code from..to-1} of a batch. The directory holds the first. */
  static byte[] encode(CompactLayout layout, EdgeBatch batch, int from, int to) {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    long n = layout.sizes().n();
    long first = label[from] * n + src[from];
    long[] ones = new long[to - from];
    long[] steps = new long[to - from];
    long[] repeats = new long[layout.deterministic() ? 0 : to - from];
    int others = 0;
    int stepping = 0;
    long previous = first;
    for (int i = from + 1; i < to; i++) {
      long position = label[i] * n + src[i];
      if (position == previous) {
        repeats[i - from - 1 - others] = i - from - 1L;
        continue;
      }
      steps[stepping] = others;
      stepping += (int) (dst[i] - dst[i - 1]);
      ones[others++] = position - first - 1;
      previous = position;
    }
    BitStream out = new BitStream();
    if (!layout.deterministic()) {
      out.write(to - from - 1L - others, layout.chunkBits());
      SubsetCode.write(out, repeats, to - from - 1 - others, to - from - 1L);
    }
    out.write(previous - first, SPAN_BITS);
    SubsetCode.write(out, ones, others, previous - first);
    out.write(stepping, layout.chunkBits());
    SubsetCode.write(out, steps, stepping, others);
    return out.toBytes();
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
