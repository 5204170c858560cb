package org.wdfagen.sequence.debruijn;

import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Varint;
import org.wdfagen.graph.ArrayDfa;

/**
 * Puts the buckets of an automaton together in one heap. They may come in any order, and from any
 * thread.
 */
public final class BucketAssembler {
  private final PartitionOffsets index;
  private final int[] srcs;
  private final RankedBits steps;

  public BucketAssembler(PartitionOffsets index) {
    this.index = index;
    srcs = new int[Math.toIntExact(index.sizes().m())];
    steps = new RankedBits(srcs.length);
  }

  public void add(Bucket bucket) {
    for (LabelColumn column : index.columns(bucket)) {
      EdgeRange edges = column.edges();
      long[] own = new long[(int) ((edges.size() + Long.SIZE - 1) / Long.SIZE)];
      Varint codes = new Varint(column.codes(), 0);
      int src = (int) column.firstState() - 1;
      for (int word = 0; word < own.length; word++) {
        int first = (int) edges.from() + word * Long.SIZE;
        int count = (int) Math.min(Long.SIZE, edges.to() - first);
        own[word] = decode(codes, src, first, count);
        src = srcs[first + count - 1];
      }
      // Two columns may share a word of the bitmap.
      synchronized (steps) {
        for (int word = 0; word < own.length; word++) {
          steps.or(edges.from() + (long) word * Long.SIZE, own[word]);
        }
      }
    }
  }

  /** The automaton, once every bucket has been added. */
  public ArrayDfa finish() {
    return new ArrayDfa(index.labelStarts().mapToInt(Math::toIntExact).toArray(), srcs, steps);
  }

  /**
   * Decodes the sources of up to 64 edges that follow one from {@code before}, and returns their
   * steps.
   */
  private long decode(Varint codes, int before, int first, int count) {
    long word = 0;
    int src = before;
    for (int i = 0; i < count; i++) {
      long code = codes.next();
      src += (int) (code >>> 1);
      srcs[first + i] = src;
      word |= (code & 1) << i;
    }
    return word;
  }
}
