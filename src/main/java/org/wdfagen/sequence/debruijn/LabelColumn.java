package org.wdfagen.sequence.debruijn;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Varint;

/**
 * The edges of one label in a {@link Bucket}, with what it takes to decode them alone.
 *
 * @param edges their numbers in the automaton
 * @param firstState the first state of the bucket
 * @param sourceBefore the source of the label's last edge before them, or -1
 * @param targetBefore the target of the last edge before them, or 0
 * @param codes as in {@link PartitionEdges#columns}
 */
@SuppressWarnings("ArrayRecordComponent")
public record LabelColumn(
    int label, EdgeRange edges, long firstState, long sourceBefore, long targetBefore, byte[] codes)
    implements Serializable {
  /** The edge before them, if it has the same label. */
  public Optional<Edge> edgeBefore() {
    return sourceBefore < 0
        ? Optional.empty()
        : Optional.of(new Edge(sourceBefore, label, targetBefore));
  }

  /** Those of its edges that lie in a range. */
  public EdgeCursor open(EdgeRange range) {
    return Cursors.window(open(), edges.intersect(range).relativeTo(edges.from()));
  }

  public EdgeCursor open() {
    return new EdgeCursor() {
      private final Varint in = new Varint(codes, 0);
      private long left = edges.size();
      private long src = firstState - 1;
      private long dst = targetBefore;

      @Override
      public boolean next(EdgeBatch batch) {
        int size = (int) Math.min(left, batch.capacity());
        batch.reset(size);
        long[] srcs = batch.srcs();
        long[] dsts = batch.dsts();
        for (int i = 0; i < size; i++) {
          long code = in.next();
          src += code >>> 1;
          dst += code & 1;
          srcs[i] = src;
          dsts[i] = dst;
        }
        Arrays.fill(batch.labels(), 0, size, label);
        left -= size;
        return size > 0;
      }
    };
  }
}
