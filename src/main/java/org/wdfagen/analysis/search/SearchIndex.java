package org.wdfagen.analysis.search;

import java.io.Serializable;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.InMemoryIndex;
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
 * An automaton that is ready for pattern search: in memory if that pays, and otherwise as it is.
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
  private final int[] usedLabels;

  /** Null if every state is final. */
  private final @Nullable RankedBits finals;

  private final @Nullable LookupTables tables;

  private SearchIndex(Edges edges, @Nullable LookupTables tables, Graph graph) {
    this.tables = tables;
    this.edges = edges;
    deterministic = graph.traits().has(Trait.DETERMINISTIC);
    Sizes sizes = edges.sizes();
    try (Navigator navigator = navigator()) {
      usedLabels =
          IntStream.range(0, sizes.sigma())
              .filter(
                  label ->
                      !sizes.allowUnusedLabels()
                          || navigator.edgesBelow(label * sizes.n())
                              < navigator.edgesBelow((label + 1) * sizes.n()))
              .toArray();
    }
    finals =
        graph.finals().count() == sizes.n()
            ? null
            : FinalStates.marked(sizes.n(), graph.finals().ascending());
  }

  /**
   * Prepares a graph for a search of about a given number of labels in all. Renamed states are
   * searched by their ranks.
   *
   * @param copies how many such indexes the heap must hold at once
   */
  public static SearchIndex of(Graph graph, double labels, int copies, Monitor monitor) {
    Edges edges = graph.inWheelerOrder().edges();
    Sizes sizes = edges.sizes();
    boolean pays = !(edges instanceof WheelerNfa) || (double) sizes.m() < EDGES_PER_LABEL * labels;
    if (pays && InMemoryIndex.fits(sizes, copies)) {
      monitor.status("indexing " + Units.count(sizes.m(), "edge", "edges"));
      edges = InMemoryIndex.of(edges);
      monitor.status("");
    } else if (!(edges instanceof WheelerNfa)) {
      monitor.say(
          "an index of "
              + Units.bytes((double) InMemoryIndex.bytes(sizes))
              + " does not fit the heap, so the input is read again for each label of a pattern: a"
              + " larger --driver-memory, or a compact file, is much faster");
    }
    return new SearchIndex(
        edges,
        edges instanceof InMemoryIndex index && LookupTables.suit(sizes, labels, copies)
            ? new LookupTables(index.navigator(), sizes)
            : null,
        graph.inWheelerOrder());
  }

  public Sizes sizes() {
    return edges.sizes();
  }

  /** The labels that have an edge, ascending. The array is not copied. */
  public int[] usedLabels() {
    return usedLabels;
  }

  /**
   * About the heap that a copy takes, unless the edges are in a form that cannot be sent to a task.
   */
  public OptionalLong portableBytes() {
    long marks = finals == null ? 0 : RankedBits.bytes(sizes().n());
    return isInMemory()
        ? OptionalLong.of(InMemoryIndex.bytes(sizes()) + marks)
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
    return (int) Math.max(1, Math.min(most, (1 << 23) / Math.max(1, length)));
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
