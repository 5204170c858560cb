package org.wdfagen.job.report;

import java.util.function.LongConsumer;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.bits.Search;
import org.wdfagen.bits.Span;

/**
 * Gathers {@link EdgeStatistics} on one thread, for a window of states at a time, so that its
 * memory does not grow with n.
 *
 * <p>An edge is counted in the window of its source. In Wheeler order a state's in-edges are
 * consecutive, and its in-degree is counted with the first of them.
 */
@Internal
public final class EdgeCounter {
  /** The states of a window whose edges can be found by a search. */
  public static final int WINDOW = 1 << 22;

  /** The heap that each state of a window takes, if the graph is not in Wheeler order. */
  public static final int BYTES_PER_STATE = SourceCounter.BYTES_PER_STATE + Integer.BYTES;

  /** Finding a label's edges in a window costs about as much as reading this many. */
  private static final long EDGES_PER_SEEK = 1 << 15;

  private final EdgeStatistics totals = new EdgeStatistics();
  private final EdgeBatch batch = new EdgeBatch(1 << 11);
  private final int[] targetStarts = new int[batch.capacity() + 1];
  private final long[] sourcesBefore = new long[batch.capacity()];
  private final LongConsumer progress;
  private final SourceCounter sources = new SourceCounter();
  private int[] in = new int[0];
  private Span states = new Span(0, 0);

  // The edge before.
  private int lastLabel;
  private long lastSrc;
  private long lastDst;
  private long sharing;

  /** The in-edges of its target so far, or 0 if they are not counted here. */
  private long entering;

  /** A counter that reports the numbers of edges that it has counted. */
  public EdgeCounter(LongConsumer progress) {
    this.progress = progress;
  }

  public EdgeStatistics totals() {
    return totals;
  }

  /** Counts some states of an automaton in Wheeler order, in windows of a given size. */
  public void addStates(WheelerNfa automaton, Span all, int window) {
    Sizes sizes = automaton.sizes();
    for (long from = all.from(); from < all.to(); from += window) {
      begin(new Span(from, Math.min(all.to(), from + window)));
      boolean seeks =
          (double) sizes.m() * (1 - (double) states.size() / (double) sizes.n())
              > (double) (sizes.sigma() * EDGES_PER_SEEK);
      for (int label = 0; label < (seeks ? sizes.sigma() : 1); label++) {
        EdgeRange edges =
            seeks
                ? new EdgeRange(
                    automaton.edgesBefore(label, from), automaton.edgesBefore(label, sizes.n()))
                : sizes.allEdges();
        try (EdgeCursor cursor = openAfterOne(automaton, edges, 0)) {
          while (cursor.next(batch)) {
            addBySource(true);
            if (seeks && lastSrc >= states.to() && entering == 0) {
              break;
            }
          }
        }
        endTarget();
      }
      totals.inDegrees.add(0, from == 0 ? 1 : 0);
      sources.end(totals);
    }
  }

  /**
   * Counts a window of an automaton in Wheeler order, if the edges that enter any one state all
   * leave the same window. The stream has the window's edges of each label, after the label's last
   * earlier edge.
   */
  public void addClosedWindow(EdgeCursor edges, Span window) {
    begin(window);
    edges.drain(batch, read -> addBySource(true));
    endTarget();
    totals.inDegrees.add(0, window.from() == 0 ? 1 : 0);
    sources.end(totals);
  }

  /** Counts any graph, and reads it once for each window. */
  public void addGraph(Edges graph, int window) {
    for (long from = 0; from < graph.sizes().n(); from += window) {
      addWindow(graph.edges(), new Span(from, Math.min(graph.sizes().n(), from + window)));
    }
  }

  /**
   * Counts a window of any graph. The sorted stream has every edge that enters it, or leaves it or
   * the state before it.
   */
  public void addWindow(EdgeCursor edges, Span window) {
    begin(window);
    in = in.length < window.size() ? new int[(int) window.size()] : in;
    edges.drain(
        batch,
        read -> {
          addBySource(false);
          long[] dst = read.dsts();
          for (int i = 0; i < read.size(); i++) {
            if (dst[i] >= window.from() && dst[i] < window.to()) {
              in[(int) (dst[i] - window.from())]++;
            }
          }
        });
    for (int i = 0; i < window.size(); i++) {
      totals.inDegrees.add(in[i], 1);
      in[i] = 0;
    }
    sources.end(totals);
  }

  /**
   * Counts some edges of a stored part of an automaton in Wheeler order. That gives no out-degree,
   * and no in-degree of a state whose in-edges may cross an end of the part. A pair of a source and
   * a label is taken to start with the part.
   */
  public void addPart(Edges automaton, EdgeRange stored, EdgeRange own) {
    begin(new Span(0, 0));
    long left = own.size();
    boolean cut = own.from() > 0 && own.from() == stored.from();
    try (EdgeCursor cursor =
        openAfterOne(automaton, new EdgeRange(own.from(), stored.to()), stored.from())) {
      while ((left > 0 || entering > 0 || sharing > 0) && cursor.next(batch)) {
        lastDst = cut && left == own.size() ? batch.dsts()[0] : lastDst;
        int counted = (int) Math.min(left, batch.size());
        for (int from = 0; from < counted; ) {
          int to = Math.min(counted, batch.endOfLabel(from));
          count(from, to, true);
          from = to;
        }
        pass(counted, batch.size());
        left -= counted;
      }
    }
    entering = stored.to() < automaton.sizes().m() ? 0 : entering;
    endTarget();
  }

  private void begin(Span window) {
    states = window;
    sources.begin(window);
    forget();
  }

  private void forget() {
    lastLabel = -1;
    lastDst = -1;
    sharing = 0;
  }

  /** Opens a range, and notes the edge before it unless it starts at {@code first}. */
  private EdgeCursor openAfterOne(Edges automaton, EdgeRange range, long first) {
    forget();
    boolean looksBack = range.from() > first;
    EdgeCursor cursor =
        automaton.edges(looksBack ? new EdgeRange(range.from() - 1, range.to()) : range);
    EdgeBatch one = new EdgeBatch(1);
    if (looksBack && cursor.next(one)) {
      note(one, 0);
    }
    return cursor;
  }

  private void addBySource(boolean ordered) {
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
  private void count(int from, int to, boolean ordered) {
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
  private void pass(int from, int to) {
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

  private void endTarget() {
    totals.inDegrees.add(entering, Long.signum(entering));
    entering = 0;
  }

  private void note(EdgeBatch edges, int index) {
    lastLabel = edges.labels()[index];
    lastSrc = edges.srcs()[index];
    lastDst = edges.dsts()[index];
  }
}
