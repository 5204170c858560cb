package org.wdfagen.automaton;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeQuery;

/**
 * The split trees of O and W, and the edges that they stand for: those of a DFA, or for an NFA one
 * for each source and label.
 */
@Internal
public final class Trees implements Serializable {
  private static final long serialVersionUID = 1;
  private final Key key;
  private final Shuffler shuffler;
  private final long n;
  private final long ones;
  private final long targets;
  private final int used;
  private final Columns columns;

  private Trees(
      Key key, Shuffler shuffler, long n, long ones, long targets, int used, Columns columns) {
    this.key = key;
    this.shuffler = shuffler;
    this.n = n;
    this.ones = ones;
    this.targets = targets;
    this.used = used;
    this.columns = columns;
  }

  /**
   * Draws the column counts.
   *
   * @param sizes n, the ones of O, and its columns
   * @param targets the number of states that are entered
   * @param labels each column's label, or null if that is its number
   * @param method the method for the counts, or null for the suited one
   */
  public static Trees draw(
      Key key,
      Shuffler shuffler,
      Sizes sizes,
      long targets,
      int @Nullable [] labels,
      @Nullable ColumnCounts method) {
    ColumnCounts counts =
        method != null ? method : ColumnCounts.suitedTo(sizes.n(), sizes.m(), sizes.sigma());
    long[] starts =
        counts.starts(key.stream(Purpose.COLUMN_COUNTS.id()), sizes.n(), sizes.m(), sizes.sigma());
    return new Trees(
        key,
        shuffler,
        sizes.n(),
        sizes.m(),
        targets,
        sizes.sigma(),
        new Columns(0, starts, labels));
  }

  /** Streams a range of the edges. */
  public EdgeCursor edges(EdgeRange range) {
    return range.isEmpty() ? batch -> false : cursor(range);
  }

  /** Streams a range that is not empty. */
  public SeededCursor cursor(EdgeRange range) {
    return new SeededCursor(columns, this::column, w(), range);
  }

  /** The number of edges. */
  public long size() {
    return ones;
  }

  /** A navigator for one thread. */
  public Navigator navigator() {
    return new Queries();
  }

  /** The number of edges whose label is below the given one. */
  public long labelStart(int label) {
    return columns.start(columns.ofLabel(label));
  }

  /** The label of an edge, with nothing drawn. */
  public int labelOf(long edge) {
    return columns.label(columns.ofEdge(edge));
  }

  /** A copy with only the column counts that a non-empty range touches. */
  public Trees around(EdgeRange range) {
    return new Trees(key, shuffler, n, ones, targets, used, columns.around(range));
  }

  private SplitTree column(int column) {
    return new SplitTree(
        key,
        Purpose.O.id(),
        column,
        n,
        columns.start(column + 1) - columns.start(column),
        shuffler);
  }

  private SplitTree w() {
    return new SplitTree(key, Purpose.W.id(), 0, ones - used, targets - used, shuffler);
  }

  /** The first edge of each column steps without a bit of W. */
  private final class Queries implements Navigator {
    private final TreeQuery w = new TreeQuery(w());
    private final TreeQuery o = new TreeQuery(w());
    private final Map<Integer, Long> firstTargets = new HashMap<>();
    private int current = -1;

    @Override
    public long edgesBelow(long position) {
      int label = (int) (position / n);
      int column = columns.ofLabel(label);
      boolean inUse = column < columns.end() && columns.label(column) == label;
      return columns.start(column) + (inUse ? o(column).rank(position % n) : 0);
    }

    @Override
    public long position(long edge) {
      int column = columns.ofEdge(edge);
      return columns.label(column) * n + o(column).select(edge - columns.start(column));
    }

    @Override
    public long edgesEnteringBelow(long state) {
      if (state == 0 || state > targets) {
        return state == 0 ? 0 : ones;
      }
      int column = (int) Search.first(1, used, j -> firstTarget((int) j) > state) - 1;
      return firstTarget(column) == state
          ? columns.start(column)
          : w.select(state - column - 2) + column + 1;
    }

    @Override
    public long target(long edge) {
      int column = columns.ofEdge(edge);
      return column + 1 + w.rank(edge - column);
    }

    private long firstTarget(int column) {
      return firstTargets.computeIfAbsent(column, unknown -> target(columns.start(column)));
    }

    private TreeQuery o(int column) {
      if (column != current) {
        current = column;
        o.reset(column(column));
      }
      return o;
    }
  }
}
