package org.wdfagen.analysis.search;

import java.io.Serializable;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * An automaton that is ready for pattern search: in memory if that saves time, and otherwise as it
 * is.
 */
public final class SearchIndex implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * One label of a search on a seed or a compact file costs about as much as indexing this many
   * edges.
   */
  private static final double EDGES_PER_LABEL = 5000;

  // It is sent to executors only if it is a draw or an index in memory.
  @SuppressWarnings("serial")
  private final Edges edges;

  private final boolean deterministic;

  /** Null if every state is final. */
  private final @Nullable RankedBits finals;

  /** {@link BitTables} or {@link LookupTables}, where those save time. */
  @SuppressWarnings("serial")
  private final @Nullable Navigator tables;

  private volatile int @Nullable [] usedLabels;

  private SearchIndex(
      Edges edges, @Nullable Navigator tables, boolean deterministic, @Nullable RankedBits finals) {
    this.tables = tables;
    this.edges = edges;
    this.deterministic = deterministic;
    this.finals = finals;
  }

  /** An automaton as it is, in which every state is final. It takes no time. */
  public static SearchIndex unprepared(WheelerNfa automaton) {
    return new SearchIndex(automaton, null, false, null);
  }

  /**
   * Prepares a graph for matching about a given number of labels in all. Renamed states are
   * searched by their ranks.
   *
   * @param copies how many such indexes the heap must hold at once
   */
  public static SearchIndex of(Graph graph, double labels, int copies, Monitor monitor) {
    return of(graph.inWheelerOrder(), labels, false, copies, monitor);
  }

  /** The same for drawing some patterns of a workload. */
  public static SearchIndex of(
      Graph graph, Workload workload, long patterns, int copies, Monitor monitor) {
    return of(
        graph.inWheelerOrder(),
        (double) patterns * workload.length(),
        !workload.isReads(),
        copies,
        monitor);
  }

  private static SearchIndex of(
      Graph graph, double labels, boolean walks, int copies, Monitor monitor) {
    Edges edges = graph.edges();
    Sizes sizes = edges.sizes();
    boolean deterministic = graph.traits().has(Trait.DETERMINISTIC);
    Navigator tables = null;
    boolean savesTime =
        !(edges instanceof WheelerNfa) || (double) sizes.m() < EDGES_PER_LABEL * labels;
    if (savesTime && InMemoryIndex.fits(sizes, copies)) {
      monitor.status("indexing " + Units.count(sizes.m(), "edge", "edges"));
      boolean small = LookupTables.suit(sizes, labels, copies);
      // Only the lookup tables make the backward steps of a walk faster.
      BitTables.Builder bits =
          deterministic && !(small && walks) && BitTables.suit(sizes, labels, copies)
              ? new BitTables.Builder(sizes)
              : null;
      InMemoryIndex index =
          InMemoryIndex.of(
              bits == null
                  ? edges
                  : Edges.of(sizes, range -> Cursors.edit(graph.edges().edges(range), bits::add)));
      tables = bits == null ? null : bits.build(index).orElse(null);
      tables = tables == null && small ? new LookupTables(index.navigator(), sizes) : tables;
      edges = index;
      monitor.status("");
    } else if (!(edges instanceof WheelerNfa)) {
      monitor.say(
          "an index of "
              + Units.bytes((double) InMemoryIndex.bytes(sizes))
              + " does not fit the heap, so the input is read again at each step of a search: a"
              + " larger --driver-memory, or a compact file, is much faster");
    }
    return new SearchIndex(
        edges,
        tables,
        deterministic,
        graph.hasNonFinalStates()
            ? FinalStates.marked(sizes.n(), graph.finals().ascending())
            : null);
  }

  public Sizes sizes() {
    return edges.sizes();
  }

  /** The labels that have an edge, ascending. The array is not copied. */
  public int[] usedLabels() {
    int[] used = usedLabels;
    if (used == null) {
      Sizes sizes = sizes();
      try (Navigator navigator = navigator()) {
        used =
            IntStream.range(0, sizes.sigma())
                .filter(
                    label ->
                        !sizes.allowUnusedLabels()
                            || navigator.edgesBelow(label * sizes.n())
                                < navigator.edgesBelow((label + 1) * sizes.n()))
                .toArray();
      }
      usedLabels = used;
    }
    return used;
  }

  /**
   * About the heap that a copy takes, unless the edges are in a form that cannot be sent to a task.
   */
  public OptionalLong portableBytes() {
    long marks = finals == null ? 0 : RankedBits.bytes(sizes().n());
    return isInMemory()
        ? OptionalLong.of(
            InMemoryIndex.bytes(sizes())
                + marks
                + (tables instanceof BitTables ? BitTables.bytes(sizes()) : 0))
        : edges instanceof Drawn && !edges.isStored()
            ? OptionalLong.of(marks)
            : OptionalLong.empty();
  }

  /** Whether any of the states {@code from..to-1} is final. */
  public boolean accepts(long from, long to) {
    return finals == null ? from < to : finals.rank(from) < finals.rank(to);
  }

  /**
   * The patterns that one thread should take at once. Without an index in memory, more of them
   * share more work.
   */
  public int batchSize(long patterns, int length, int threads) {
    long most = isInMemory() ? 1 << 12 : Math.min(1 << 18, (patterns + threads - 1) / threads);
    return (int) Math.max(1, Math.min(most, batchLabels(false) / Math.max(1, length)));
  }

  /** The most labels that a batch should have. Each may give a row of maximal matches. */
  public int batchLabels(boolean maximal) {
    return isInMemory() || maximal ? 1 << 19 : 1 << 23;
  }

  /** The patterns of one length whose maximal matches a thread should find at once. */
  public int maximalBatchSize(int length) {
    return Math.max(1, batchLabels(true) / length);
  }

  boolean isDeterministic() {
    return deterministic;
  }

  boolean isInMemory() {
    return edges instanceof InMemoryIndex;
  }

  Navigator navigator() {
    return tables != null
        ? tables
        : edges instanceof WheelerNfa automaton ? automaton.navigator() : new ScanNavigator(edges);
  }
}
