package org.wdfagen.compact;

import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.matrix.Steps;
import org.wdfagen.bits.Vectors;

/** Codes the chunks of one batch, as {@link CompactChunk} reads them. */
final class ChunkEncoder {
  private final CompactLayout layout;
  private final EdgeBatch batch;

  /** The batch's short form, if its positions are its sources plus a constant, and all differ. */
  private final @Nullable Steps simple;

  private final long[] ones;
  private final long[] steps;
  private final long[] repeats;
  private int others;
  private int stepping;

  ChunkEncoder(CompactLayout layout, EdgeBatch batch) {
    this.layout = layout;
    this.batch = batch;
    Steps form = batch.steps();
    simple = form != null && form.hasOneLabel() && !form.mayRepeat() ? form : null;
    int most = Math.min(batch.size(), 1 << layout.chunkBits());
    ones = new long[most];
    steps = new long[most];
    repeats = new long[layout.deterministic() ? 0 : most];
  }

  /** The edge with which a chunk starts. The directory holds it. */
  Edge first(int from) {
    return simple == null
        ? batch.edge(from)
        : new Edge(batch.srcs()[from], simple.firstLabel(), simple.dst(from));
  }

  /** Codes the edges {@code from..to-1}. */
  byte[] encode(int from, int to) {
    if (simple == null) {
      gather(from, to);
    } else {
      gather(from, to, simple.bits());
    }
    BitStream out = new BitStream();
    if (!layout.deterministic()) {
      out.write(to - from - 1L - others, layout.chunkBits());
      SubsetCode.write(out, repeats, to - from - 1 - others, to - from - 1L);
    }
    long span = others == 0 ? 0 : ones[others - 1] + 1;
    out.write(span, CompactChunk.SPAN_BITS);
    SubsetCode.write(out, ones, others, span);
    out.write(stepping, layout.chunkBits());
    SubsetCode.write(out, steps, stepping, others);
    return out.toBytes();
  }

  private void gather(int from, int to) {
    long[] src = batch.srcs();
    int[] label = batch.labels();
    long[] dst = batch.dsts();
    long n = layout.sizes().n();
    long first = label[from] * n + src[from];
    int distinct = 0;
    int stepped = 0;
    long previous = first;
    for (int i = from + 1; i < to; i++) {
      long position = label[i] * n + src[i];
      if (position == previous) {
        repeats[i - from - 1 - distinct] = i - from - 1L;
        continue;
      }
      steps[stepped] = distinct;
      stepped += (int) (dst[i] - dst[i - 1]);
      ones[distinct++] = position - first - 1;
      previous = position;
    }
    others = distinct;
    stepping = stepped;
  }

  /** The same from the bits of I. Chunks start at whole words, and zeros follow the last. */
  private void gather(int from, int to, long[] bits) {
    long[] src = batch.srcs();
    others = to - from - 1;
    Vectors.copyAdding(src, from + 1, -src[from] - 1, ones, 0, others);
    int stepped = 0;
    for (int at = from; at < to; at += 64) {
      for (long rest = bits[at >>> 6] & (at == from ? -2 : -1); rest != 0; rest &= rest - 1) {
        steps[stepped++] = at - from - 1L + Long.numberOfTrailingZeros(rest);
      }
    }
    stepping = stepped;
  }
}
