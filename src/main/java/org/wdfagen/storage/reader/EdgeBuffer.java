package org.wdfagen.storage.reader;

import java.util.Arrays;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.graph.EdgeSpool;

/** Collects parsed edges in an {@link EdgeSpool}, and tracks the range of their numbers. */
final class EdgeBuffer {
  private final EdgeBatch batch = new EdgeBatch(1 << 10);
  private EdgeSpool spool = new EdgeSpool();
  private long count;
  private long lowest = Long.MAX_VALUE;
  private long highest = Long.MIN_VALUE;
  private long lowestDst = Long.MAX_VALUE;
  private long firstAutomaton = Long.MAX_VALUE;
  private long lastAutomaton;

  void add(long automaton, long src, int label, long dst) {
    if (batch.size() == batch.capacity() || automaton != batch.automaton()) {
      flush();
      batch.setAutomaton(automaton);
    }
    batch.add(src, label, dst);
    count++;
  }

  void addAll(long srcOrigin, long[] srcs, int label, long dstOrigin, long[] dsts, int more) {
    if (batch.size() + more > batch.capacity()) {
      flush();
    }
    int at = batch.size();
    batch.reset(at + more);
    long[] src = batch.srcs();
    long[] dst = batch.dsts();
    for (int i = 0; i < more; i++) {
      src[at + i] = srcOrigin + srcs[i];
      dst[at + i] = dstOrigin + dsts[i];
    }
    Arrays.fill(batch.labels(), at, at + more, label);
    count += more;
  }

  EdgeCursor read() {
    flush();
    return spool.edges();
  }

  EdgeSpool restart() {
    flush();
    EdgeSpool old = spool;
    spool = new EdgeSpool();
    count = 0;
    lowest = Long.MAX_VALUE;
    lowestDst = Long.MAX_VALUE;
    highest = Long.MIN_VALUE;
    return old;
  }

  long count() {
    return count;
  }

  ParsedEdgeList.Extent extent() {
    flush();
    return new ParsedEdgeList.Extent(lowest, highest, lowestDst, firstAutomaton, lastAutomaton);
  }

  void close() {
    spool.close();
  }

  private void flush() {
    long[] src = batch.srcs();
    long[] dst = batch.dsts();
    long lowSrc = lowest;
    long lowDst = lowestDst;
    long high = highest;
    for (int i = 0; i < batch.size(); i++) {
      lowSrc = Math.min(lowSrc, src[i]);
      lowDst = Math.min(lowDst, dst[i]);
      high = Math.max(high, Math.max(src[i], dst[i]));
    }
    lowest = Math.min(lowSrc, lowDst);
    lowestDst = lowDst;
    highest = high;
    if (batch.size() > 0) {
      firstAutomaton = Math.min(firstAutomaton, batch.automaton());
      lastAutomaton = Math.max(lastAutomaton, batch.automaton());
      spool.add(batch);
    }
    batch.reset(0);
  }
}
