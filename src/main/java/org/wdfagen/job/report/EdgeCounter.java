package org.wdfagen.job.report;

import java.util.function.LongConsumer;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;

/**
 * Counts labels, runs, repeats, self-loops and in-degrees along a sorted stream of edges, of which
 * some stretches are counted elsewhere. In Wheeler order a state's in-edges are consecutive, and
 * its in-degree is counted with the first of them.
 */
final class EdgeCounter {
  final EdgeBatch batch = new EdgeBatch(1 << 11);
  private final int[] targetStarts = new int[batch.capacity() + 1];
  private final long[] sourcesBefore = new long[batch.capacity()];
  private final LongConsumer progress;
  private final EdgeStatistics totals;

  // The edge before.
  private int lastLabel;
  private long lastSrc;
  private long lastDst;
  private long sharing;

  /** The in-edges of its target so far, or 0 if they are not counted here. */
  private long entering;

  /** A counter that reports the numbers of edges that it has counted. */
  EdgeCounter(EdgeStatistics totals, LongConsumer progress) {
    this.totals = totals;
    this.progress = progress;
  }

  /** True if the in-edges of a target that is counted here may go on. */
  boolean isInsideTarget() {
    return entering > 0;
  }

  /** True if the edges of a source and a label that are counted here may go on. */
  boolean isInsidePair() {
    return sharing > 0;
  }

  long lastSource() {
    return lastSrc;
  }

  /** Leaves the in-degree of a state uncounted, since it may have edges that are not stored. */
  void skipTarget(long state) {
    lastDst = state;
  }

  /** Starts a stream that has no edge before it. */
  void restart() {
    lastLabel = -1;
    lastDst = -1;
    sharing = 0;
    entering = 0;
  }

  /** Opens a range, and notes the edge before it unless it starts at {@code first}. */
  EdgeCursor openAfterOne(Edges automaton, EdgeRange range, long first) {
    restart();
    boolean looksBack = range.from() > first;
    EdgeCursor cursor =
        automaton.edges(looksBack ? new EdgeRange(range.from() - 1, range.to()) : range);
    EdgeBatch one = new EdgeBatch(1);
    if (looksBack && cursor.next(one)) {
      note(one, 0);
    }
    return cursor;
  }

  /** Counts the edges of the batch that leave a window of states, and passes the others. */
  void addBySource(SourceCounter sources, boolean ordered) {
    Span states = sources.window();
    long[] src = batch.srcs();
    for (int from = 0; from < batch.size(); ) {
      int to = batch.endOfLabel(from);
      int first = (int) Search.first(from, to, i -> src[(int) i] >= states.from());
      int end = (int) Search.first(first, to, i -> src[(int) i] >= states.to());
      pass(from, first);
      if (first < end) {
        count(first, end, ordered);
        sources.add(src, first, end, lastLabel);
      }
      pass(end, to);
      from = to;
    }
  }

  /**
   * Counts edges of one label. The long loops have no branch, as any would often be mispredicted.
   */
  void count(int from, int to, boolean ordered) {
    long[] src = batch.srcs();
    long[] dst = batch.dsts();
    int label = batch.labels()[from];
    long firstRise = src[from] - (label == lastLabel ? lastSrc : -2);
    long runs = firstRise > 1 ? 1 : 0;
    long repeats = firstRise == 0 ? 1 : 0;
    // With each value's predecessor at the same index, the JIT can vectorize the loop.
    long[] before = sourcesBefore;
    System.arraycopy(src, from, before, from + 1, to - from - 1);
    long counts = 0;
    for (int i = from + 1; i < to; i++) {
      long rise = src[i] - before[i];
      counts += ((1 - rise) >>> 63) + ((rise - 1) >>> 63 << Integer.SIZE);
    }
    runs += (int) counts;
    repeats += counts >>> Integer.SIZE;
    // In Wheeler order, sources and targets seldom have a state in common.
    for (int i = ordered && (src[to - 1] < dst[from] || dst[to - 1] < src[from]) ? to : from;
        i < to;
        i++) {
      totals.selfLoops += src[i] == dst[i] ? 1 : 0;
    }
    totals.addEdges(label, to - from);
    totals.runs += runs;
    totals.repeats += repeats;

    countSharing(repeats == 0 ? to - 1 : from, to, repeats > 0);
    if (ordered) {
      countTargets(dst, from, to);
    }
    note(batch, to - 1);
    progress.accept(to - from);
  }

  /** A pair of a source and a label is counted with its first edge. */
  private void countSharing(int from, int to, boolean repeating) {
    long[] src = batch.srcs();
    for (int i = from; i < to; i++) {
      boolean repeat =
          repeating
              && (i == from
                  ? batch.labels()[i] == lastLabel && src[i] == lastSrc
                  : src[i] == src[i - 1]);
      sharing = repeat ? sharing + Long.signum(sharing) : 1;
      totals.mostSharing = Math.max(totals.mostSharing, sharing);
    }
  }

  private void countTargets(long[] dst, int from, int to) {
    int[] starts = targetStarts;
    long before = lastDst;
    int targets = 0;
    // Where in-degrees are large, most stretches of eight edges have no new target.
    int stride = 8 * (dst[to - 1] - dst[from]) < to - from ? 8 : to - from;
    for (int block = from; block < to; block += stride) {
      int end = Math.min(to, block + stride);
      for (int i = dst[end - 1] == before ? end : block; i < end; i++) {
        starts[targets] = i;
        targets += (int) ((before - dst[i]) >>> 63);
        before = dst[i];
      }
    }
    targetStarts[targets] = to;
    entering += entering > 0 ? targetStarts[0] - from : 0;
    for (int k = 0; k < targets; k++) {
      endTarget();
      entering = (long) targetStarts[k + 1] - targetStarts[k];
    }
  }

  /**
   * Passes edges that are counted elsewhere. They may still end an in-degree, or a pair, that is
   * counted here.
   */
  void pass(int from, int to) {
    if (from == to) {
      return;
    }
    if (entering > 0) {
      int end = (int) Search.first(from, to, i -> batch.dsts()[(int) i] != lastDst);
      entering += end - from;
      if (end < to) {
        endTarget();
      }
    }
    if (sharing > 0) {
      int end =
          (int)
              Search.first(
                  from,
                  to,
                  i -> batch.labels()[(int) i] != lastLabel || batch.srcs()[(int) i] != lastSrc);
      totals.mostSharing = Math.max(totals.mostSharing, sharing + end - from);
      sharing = end < to ? 0 : sharing + end - from;
    }
    note(batch, to - 1);
  }

  void endTarget() {
    totals.inDegrees.add(entering, Long.signum(entering));
    entering = 0;
  }

  private void note(EdgeBatch edges, int index) {
    lastLabel = edges.labels()[index];
    lastSrc = edges.srcs()[index];
    lastDst = edges.dsts()[index];
  }
}
