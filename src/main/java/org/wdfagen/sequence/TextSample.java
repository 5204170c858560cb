package org.wdfagen.sequence;

import java.io.ByteArrayOutputStream;

/**
 * Samples a text evenly, to choose the borders of its partitions. Each fragment gives a k-mer or
 * two.
 */
public final class TextSample {
  private final ByteArrayOutputStream fragments = new ByteArrayOutputStream();
  private final int length;
  private final long stride;
  private long next;

  /** A sample with a fragment for about every {@code stride} letters. */
  public TextSample(SequenceGraph graph, long stride) {
    length = graph.stateLength() + 1;
    // An odd stride seldom has the period of reads that are equally long.
    this.stride = Math.max(1, stride) | 1;
  }

  public void add(byte[] chunk) {
    for (; next < chunk.length; next += stride) {
      fragments.write(chunk, (int) next, Math.min(length, chunk.length - (int) next));
      fragments.write(Sequences.CUT);
    }
    next -= chunk.length;
  }

  /** The fragments, as one chunk. */
  public byte[] toChunk() {
    return fragments.toByteArray();
  }
}
