package org.wdfagen.automaton;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;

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

  /** Rank on O. */
  public long before(int label, long src) {
    int column = columns.ofLabel(label);
    boolean inUse = column < columns.end() && columns.label(column) == label;
    return columns.start(column) + (inUse ? column(column).rank(src) : 0);
  }

  /** Select on I, for a state that is entered. */
  long firstEntering(long state) {
    int column = (int) Search.first(0, used, j -> dst(columns.start((int) j)) > state) - 1;
    return dst(columns.start(column)) == state
        ? columns.start(column)
        : w().select(state - column - 2) + column + 1;
  }

  /** The target of an edge. The first edge of each column steps without a bit of W. */
  public long dst(long edge) {
    int column = columns.ofEdge(edge);
    return column + 1 + w().rank(edge - column);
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
}
