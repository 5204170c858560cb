package org.wdfagen.automaton;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/**
 * The uniformly drawn Wheeler DFA that a family, a seed and a sampler stand for.
 *
 * <pre>{@code
 * SeededAutomaton automaton = SeededAutomaton.of(1_000_000, 8_000_000, 128, 42);
 * automaton.edges(new EdgeRange(0, 10)).forEach((src, label, dst) -> System.out.println(dst));
 * }</pre>
 *
 * <p>It holds one number for each label and computes edges on demand. It is immutable, and any
 * number of threads may use it.
 */
public final class SeededAutomaton implements WheelerAutomaton, SlicedSource {
  private static final long serialVersionUID = 1;

  private final Family family;
  private final Key key;
  private final Shuffler shuffler;
  private final int used;
  private final Columns columns;

  private SeededAutomaton(Family family, Key key, Shuffler shuffler, int used, Columns columns) {
    this.family = family;
    this.key = key;
    this.shuffler = shuffler;
    this.used = used;
    this.columns = columns;
  }

  /**
   * The automaton of D(n, m, σ) that the default sampler gives for a seed.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public static SeededAutomaton of(long n, long m, int sigma, long seed) {
    return of(new Family(n, m, sigma), seed, Sampler.TUNED);
  }

  /**
   * The automaton of a family that a sampler gives for a seed. It takes time linear in σ.
   *
   * @throws UsageException if labels may go unused, σ exceeds n/2 and n exceeds 65,536
   */
  public static SeededAutomaton of(Family family, long seed, Sampler sampler) {
    return draw(family, seed, sampler.shuffler(), null);
  }

  /** Refuses at once a family that {@link #of(Family, long, Sampler)} would refuse. */
  @Internal
  public static void checkDrawable(Family family) {
    if (family.allowUnusedLabels()) {
      LabelsUsed.checkSize(family);
    }
  }

  /** Draws with any shuffler, and with a given method for the counts or else the suited one. */
  static SeededAutomaton draw(
      Family family, long seed, Shuffler shuffler, @Nullable ColumnCounts method) {
    long n = family.n();
    long m = family.m();
    int sigma = family.sigma();
    Key key = Key.of(seed, n, m, sigma);
    int used =
        family.allowUnusedLabels()
            ? LabelsUsed.draw(key.stream(Purpose.LABELS_USED.id()), family)
            : sigma;
    int[] labels = null;
    if (used < sigma) {
      long[] chosen = new long[used];
      TreeCursor choice = new TreeCursor();
      choice.seekOne(new SplitTree(key, Purpose.LABEL_CHOICE.id(), 0, sigma, used, shuffler), 0);
      choice.readOnes(chosen, 0, used);
      labels = Arrays.stream(chosen).mapToInt(Math::toIntExact).toArray();
    }
    ColumnCounts counts = method != null ? method : ColumnCounts.suitedTo(n, m, used);
    long[] starts = counts.starts(key.stream(Purpose.COLUMN_COUNTS.id()), n, m, used);
    return new SeededAutomaton(family, key, shuffler, used, new Columns(0, starts, labels));
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    if (family.check(range).isEmpty()) {
      return batch -> false;
    }
    return new SeededCursor(columns, this::column, w(), range);
  }

  @Override
  public long edgesBefore(int label, long src) {
    Objects.checkIndex(label, family.sigma());
    Objects.checkIndex(src, family.n() + 1);
    int column = columns.ofLabel(label);
    boolean inUse = column < columns.end() && columns.label(column) == label;
    return columns.start(column) + (inUse ? column(column).rank(src) : 0);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    Objects.checkIndex(state, family.n() + 1);
    if (state == 0 || state == family.n()) {
      return state == 0 ? 0 : family.m();
    }
    SplitTree w = w();
    // The first edge of column j enters state j + 1 + (the ones of W before it).
    int column = (int) Search.first(0, used, j -> firstDst(w, (int) j) > state) - 1;
    return firstDst(w, column) == state
        ? columns.start(column)
        : w.select(state - column - 2) + column + 1;
  }

  @Internal
  @Override
  public long labelStart(int label) {
    return columns.start(columns.ofLabel(label));
  }

  /** The label of an edge, with nothing drawn. */
  @Internal
  public int labelOf(long edge) {
    return columns.label(columns.ofEdge(edge));
  }

  @Internal
  @Override
  public Slice slice(EdgeRange range) {
    SeededAutomaton part = restrictTo(range);
    return () -> part.edges(range);
  }

  /**
   * A copy with only the column counts that a non-empty range touches. It can stream those columns
   * and answer {@link #edgesBefore} for their labels.
   */
  @Internal
  public SeededAutomaton restrictTo(EdgeRange range) {
    return new SeededAutomaton(family, key, shuffler, used, columns.around(family.check(range)));
  }

  private long firstDst(SplitTree w, int column) {
    return column + 1 + w.rank(columns.start(column) - column);
  }

  private SplitTree column(int column) {
    long ones = columns.start(column + 1) - columns.start(column);
    return new SplitTree(key, Purpose.O.id(), column, family.n(), ones, shuffler);
  }

  private SplitTree w() {
    return new SplitTree(
        key, Purpose.W.id(), 0, family.m() - used, family.n() - used - 1, shuffler);
  }
}
