package org.wdfagen.automaton.matrix;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeQuery;

/**
 * The sampler of every model. It draws the matrix O and the vector W as split trees, of which any
 * part can be computed alone. They stand for the edges of a DFA, or in an NFA for one edge of each
 * source and label.
 */
public final class SplitTreeSampler implements Serializable {
  private static final long serialVersionUID = 1;
  private final Key key;
  private final Shuffler shuffler;
  private final long n;
  private final long ones;
  private final long targets;
  private final int used;
  private final Columns columns;

  /** The number of runs of each column, or null if they are free. */
  private final @Nullable Columns runs;

  /** The counts of the rows' first labels, or null if dead ends are free. */
  private final @Nullable FirstLabels firsts;

  /** O has n rows, m ones and σ columns. */
  public record Shape(long n, long m, int sigma) {}

  private SplitTreeSampler(
      Key key,
      Shuffler shuffler,
      Shape sizes,
      long targets,
      Columns columns,
      @Nullable Columns runs,
      @Nullable FirstLabels firsts) {
    this.key = key;
    this.shuffler = shuffler;
    n = sizes.n();
    ones = sizes.m();
    used = sizes.sigma();
    this.targets = targets;
    this.columns = columns;
    this.runs = runs;
    this.firsts = firsts;
  }

  /**
   * The sampler for given column counts.
   *
   * @param runs the runs of each column, or no entry if they are free
   * @param deadEnds the number of empty rows, unless it is free
   */
  public static SplitTreeSampler constrained(
      Key root, Shuffler shuffler, long n, long[] counts, long[] runs, OptionalLong deadEnds) {
    Key key = root.derive(Purpose.LABEL_COUNTS.id(), 0);
    return new SplitTreeSampler(
        key,
        shuffler,
        new Shape(n, Arrays.stream(counts).sum(), counts.length),
        n - 1,
        Columns.of(counts),
        runs.length == 0 ? null : Columns.of(runs),
        deadEnds.isEmpty()
            ? null
            : FirstLabels.draw(
                key.stream(Purpose.FIRST_LABEL_COUNTS.id()), counts, n - deadEnds.getAsLong()));
  }

  /**
   * Draws the column counts.
   *
   * @param targets the number of states that are entered
   * @param labels each column's label, or null if that is its number
   * @param method the method for the counts, or null for the suited one
   */
  public static SplitTreeSampler draw(
      Key key,
      Shuffler shuffler,
      Shape sizes,
      long targets,
      int @Nullable [] labels,
      @Nullable ColumnCounts method) {
    ColumnCounts counts =
        method != null ? method : ColumnCounts.suitedTo(sizes.n(), sizes.m(), sizes.sigma());
    long[] starts =
        counts.starts(key.stream(Purpose.COLUMN_COUNTS.id()), sizes.n(), sizes.m(), sizes.sigma());
    return new SplitTreeSampler(
        key, shuffler, sizes, targets, new Columns(0, starts, labels), null, null);
  }

  public Columns columns() {
    return columns;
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

  /** A copy with only the column counts that the edges {@code first..end-1} touch. */
  public SplitTreeSampler around(long first, long end) {
    int from = columns.ofEdge(first);
    int to = columns.ofEdge(end - 1) + 1;
    return new SplitTreeSampler(
        key,
        shuffler,
        new Shape(n, ones, used),
        targets,
        columns.slice(from, to),
        runs == null ? null : runs.slice(from, to),
        firsts);
  }

  /** A reader of O for one thread. */
  public ColumnReader reader() {
    if (firsts != null) {
      return new CoveringColumns(key, shuffler, n, columns, firsts);
    }
    Columns fixed = runs;
    return fixed == null
        ? new UniformColumns(j -> tree(Purpose.O, j, n, columns.size(j)), columns.first())
        : new RunColumns(
            j -> tree(Purpose.RUN_CUTS, j, columns.size(j) - 1, fixed.size(j) - 1),
            j -> tree(Purpose.RUN_PLACES, j, n - columns.size(j) + 1, fixed.size(j)),
            columns.first());
  }

  private SplitTree tree(Purpose purpose, int index, long length, long size) {
    return new SplitTree(key, purpose.id(), index, length, size, shuffler);
  }

  /** The vector W. */
  public SplitTree w() {
    return tree(Purpose.W, 0, ones - used, targets - used);
  }

  /** The first edge of each column steps without a bit of W. */
  private final class Queries implements Navigator {
    private final TreeQuery w = new TreeQuery(w());
    private final ColumnReader o = reader();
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

    private ColumnReader o(int column) {
      if (column != current) {
        current = column;
        o.open(column);
      }
      return o;
    }
  }
}
