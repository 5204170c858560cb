package org.wdfagen.analysis.reach;

import java.util.Optional;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.matrix.Steps;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.util.io.Heap;

/**
 * Finds what the source of a Wheeler automaton reaches, on the bitmaps O and I with rank. At a
 * small σ they take about two bytes a state, and each edge is followed once, however deep the
 * automaton is. An NFA takes four more bytes an edge. There, an "edge" of O is a pair of a source
 * and a label.
 */
final class Frontier {
  /** A round with more than one word in this many takes them in order, which suits the cache. */
  private static final int DENSE_ROUND = 32;

  private static final int EDGES_AT_ONCE = 1 << 11;
  private static final int WORDS_AT_ONCE = 1 << 9;
  private static final int MAX_CYCLE = 12;
  private static final long MAX_WORDS = 1 << 15;
  private static final long EDGES_PER_WORD = 500;
  private final int sigma;

  /**
   * For 64 states and each label in turn: their bits of O, and the edges before them. They share a
   * cache line.
   */
  private final long[] cells;

  private final RankedBits steps;
  private final RankedBits reached;

  /**
   * In an NFA, after one unused entry: twice the last target of each pair, plus one if its first
   * edge steps.
   */
  private final int[] lastTargets;

  /**
   * Edges that wait to be followed. Each step goes over all of them, so that its cache misses
   * overlap.
   */
  private final long[] taken;

  private int takenCount;

  /** What loops that only fetch into the cache have read. Java has no other way to prefetch. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  /** The reached states that have not been left yet, and the words of them that are due next. */
  private final long[] fresh;

  private int[] due;
  private int dueCount;
  private long edges;
  private Edge last = new Edge(-1, -1, 0);

  private Frontier(Sizes sizes, boolean deterministic) {
    lastTargets = new int[deterministic ? 0 : (int) sizes.m() + 1];
    sigma = sizes.sigma();
    cells = new long[(int) cells(sizes)];
    taken = new long[(int) Math.min(sizes.m() + 1, EDGES_AT_ONCE + 64)];
    steps = new RankedBits(sizes.m());
    reached = new RankedBits(sizes.n());
    fresh = new long[(int) (sizes.n() / 64) + 1];
    due = new int[fresh.length + 1];
  }

  /** The heap that a search takes, if the bitmaps can hold a DFA of these sizes at all. */
  static long bytes(Sizes sizes) {
    return cells(sizes) > Heap.MAX_ARRAY || sizes.m() > RankedBits.MAX_LENGTH
        ? Long.MAX_VALUE
        : (sizes.sigma() + 2L) * (RankedBits.bytes(sizes.n()) + 64) + RankedBits.bytes(sizes.m());
  }

  /** The same for an NFA. */
  static long bytesForNfa(Sizes sizes) {
    return sizes.m() >= 1 << 30 || bytes(sizes) == Long.MAX_VALUE
        ? Long.MAX_VALUE
        : bytes(sizes) + Integer.BYTES * sizes.m();
  }

  private static long cells(Sizes sizes) {
    return 2 * (sizes.n() / 64 + 1) * sizes.sigma();
  }

  /** The bitmaps, or nothing if the edges are not those of a DFA, or NFA, in Wheeler order. */
  static Optional<Frontier> of(Edges graph, boolean deterministic) {
    Frontier search = new Frontier(graph.sizes(), deterministic);
    EdgeBatch batch = EdgeBatch.sizedFor(graph.sizes().m());
    try (EdgeCursor cursor = graph.edges()) {
      while (cursor.next(batch)) {
        Reachability.stopIfInterrupted();
        if (!(deterministic ? search.add(batch) : search.addPairs(batch))) {
          return Optional.empty();
        }
      }
    }
    search.count();
    return Optional.of(search);
  }

  /**
   * Whether some short cycle has no other edge into it. The states that a word leads to, over and
   * over, soon shrink to the cycle that spells it, if there is one. That finds what is wrong with
   * most sparse automata in a hundredth of the time of a search.
   */
  boolean hasClosedCycle() {
    long budget = Math.min(MAX_WORDS, edges / EDGES_PER_WORD);
    for (int length = 1;
        length <= MAX_CYCLE && Math.pow(sigma, length) <= (double) budget;
        length++) {
      int[] word = new int[length];
      for (long code = 0; code < (long) Math.pow(sigma, length); code++) {
        long rest = code;
        for (int i = 0; i < length; i++, rest /= sigma) {
          word[i] = (int) (rest % sigma);
        }
        if (spellsClosedCycle(word)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean spellsClosedCycle(int[] word) {
    long from = 0;
    long to = last.dst() + 1;
    for (int round = 0; round < Long.SIZE; round++) {
      long start = from;
      boolean closed = to - from == 1;
      for (int label : word) {
        long first = before(label, from);
        long end = before(label, to);
        if (first == end) {
          return false;
        }
        from = steps.rank(first + 1);
        to = steps.rank(end) + 1;
        closed &= steps.get(first) && (end == edges || steps.get(end));
      }
      if (closed && from == start) {
        return true;
      }
    }
    return false;
  }

  private long before(int label, long src) {
    int cell = 2 * ((int) (src >>> 6) * sigma + label);
    return cells[cell + 1] + Long.bitCount(cells[cell] & ((1L << src) - 1));
  }

  private boolean addPairs(EdgeBatch batch) {
    long[] src = batch.srcs();
    int[] labels = batch.labels();
    long[] dst = batch.dsts();
    long lastSrc = last.src();
    int lastLabel = last.label();
    long lastDst = last.dst();
    int pairs = (int) edges;
    for (int i = 0; i < batch.size(); i++) {
      long step = dst[i] - lastDst;
      long gap = labels[i] == lastLabel ? src[i] - lastSrc : labels[i] - lastLabel;
      if (gap < 0 || step >>> 1 != 0) {
        return false;
      }
      int isNew = (int) (-gap >>> 63);
      pairs += isNew;
      mark(src[i], labels[i]);
      lastTargets[pairs] = (int) (2 * dst[i]) | (lastTargets[pairs] & 1) | (isNew & (int) step);
      lastSrc = src[i];
      lastLabel = labels[i];
      lastDst = dst[i];
    }
    edges = pairs;
    last = new Edge(lastSrc, lastLabel, lastDst);
    return true;
  }

  private boolean add(EdgeBatch batch) {
    Steps drawn = batch.steps();
    long[] src = batch.srcs();
    if (drawn != null
        && drawn.hasOneLabel()
        && !drawn.mayRepeat()
        && follows(src[0], drawn.firstLabel(), drawn.firstDst())
        && drawn.firstDst() - last.dst() == (drawn.bits()[0] & 1)) {
      int label = drawn.firstLabel();
      for (int i = 0; i < batch.size(); i++) {
        mark(src[i], label);
      }
      for (int word = 0; word * 64 < batch.size(); word++) {
        steps.or(edges + 64L * word, drawn.bits()[word]);
      }
      edges += batch.size();
      last = new Edge(src[batch.size() - 1], drawn.firstLabel(), drawn.lastDst());
      return true;
    }
    for (int i = 0; i < batch.size(); i++) {
      Edge edge = batch.edge(i);
      if (!follows(edge.src(), edge.label(), edge.dst())) {
        return false;
      }
      mark(edge.src(), edge.label());
      steps.or(edges++, edge.dst() - last.dst());
      last = edge;
    }
    return true;
  }

  private void mark(long src, int label) {
    cells[2 * ((int) (src >>> 6) * sigma + label)] |= 1L << src;
  }

  private boolean follows(long src, int label, long dst) {
    return (label > last.label() || (label == last.label() && src > last.src()))
        && (dst - last.dst()) >>> 1 == 0;
  }

  private void count() {
    steps.counted();
    long before = 0;
    for (int label = 0; label < sigma; label++) {
      for (int cell = 2 * label; cell < cells.length; cell += 2 * sigma) {
        cells[cell + 1] = before;
        before += Long.bitCount(cells[cell]);
      }
    }
  }

  /** The states that the source reaches. */
  RankedBits search() {
    reach(0);
    int[] round = new int[due.length];
    while (dueCount > 0) {
      Reachability.stopIfInterrupted();
      int count = dueCount;
      int[] spare = round;
      round = due;
      due = spare;
      dueCount = 0;
      if (count > fresh.length / DENSE_ROUND) {
        count = 0;
        for (int word = 0; word < fresh.length; word++) {
          round[count] = word;
          count += fresh[word] == 0 ? 0 : 1;
        }
      }
      for (int from = 0; from < count; from += WORDS_AT_ONCE) {
        leave(round, from, Math.min(count, from + WORDS_AT_ONCE));
      }
      follow();
    }
    return reached.counted();
  }

  private void leave(int[] words, int from, int to) {
    long read = 0;
    for (int i = from; i < to; i++) {
      read += fresh[words[i]] + cells[2 * words[i] * sigma] + cells[2 * (words[i] + 1) * sigma - 1];
    }
    fetched += read;
    for (int i = from; i < to; i++) {
      leave(words[i]);
    }
  }

  /** Follows the edges of the fresh states in one word. */
  private void leave(int word) {
    long states = fresh[word];
    fresh[word] = 0;
    for (int cell = 2 * word * sigma; cell < 2 * (word + 1) * sigma; cell += 2) {
      long ones = cells[cell];
      long rest = ones & states;
      // In a deep automaton there is mostly one edge or none, and a branch would be mispredicted.
      do {
        taken[takenCount] = cells[cell + 1] + Long.bitCount(ones & (Long.lowestOneBit(rest) - 1));
        takenCount += (int) ((rest | -rest) >>> 63);
        rest &= rest - 1;
      } while (rest != 0);
      if (takenCount >= EDGES_AT_ONCE) {
        follow();
      }
    }
  }

  private void followPairs() {
    for (int i = 0; i < takenCount; i++) {
      int entry = lastTargets[(int) taken[i] + 1];
      taken[i] = (long) ((lastTargets[(int) taken[i]] >>> 1) + (entry & 1)) << 32 | entry >>> 1;
    }
    for (int i = 0; i < takenCount; i++) {
      for (long state = taken[i] >>> 32; state <= (int) taken[i]; state++) {
        reach(state);
      }
    }
    takenCount = 0;
  }

  private void follow() {
    if (lastTargets.length > 0) {
      followPairs();
      return;
    }
    for (int i = 0; i < takenCount; i++) {
      taken[i] = steps.rank(taken[i] + 1);
    }
    long read = 0;
    for (int i = 0; i < takenCount; i++) {
      read += reached.word(taken[i] >>> 6) + fresh[(int) (taken[i] >>> 6)];
    }
    fetched += read;
    for (int i = 0; i < takenCount; i++) {
      reach(taken[i]);
    }
    takenCount = 0;
  }

  private void reach(long state) {
    int word = (int) (state >>> 6);
    long added = ~reached.word(word) & 1L << state;
    long waiting = fresh[word];
    reached.set(state);
    fresh[word] = waiting | added;
    due[dueCount] = word;
    dueCount += (int) (((added | -added) & ~(waiting | -waiting)) >>> 63);
  }
}
