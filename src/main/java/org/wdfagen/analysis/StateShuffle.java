package org.wdfagen.analysis;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.automaton.Search;
import org.wdfagen.automaton.Slice;
import org.wdfagen.automaton.SlicedSource;
import org.wdfagen.random.Permutation;

/**
 * A seeded renaming of the states that keeps the source. Renamed edges are sorted by their label
 * and new source, an order that follows from the renamed graph alone and so gives nothing away.
 */
@Internal
public final class StateShuffle implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BUCKET_BITS = 16;

  private final long n;
  private final Permutation permutation;

  /** The renaming of n states that a seed gives. */
  public StateShuffle(long n, long seed) {
    this.n = n;
    permutation = new Permutation(Purpose.STATE_NAMES.stream(seed), n - 2);
  }

  /** The number of states. */
  public long states() {
    return n;
  }

  /** The new name of the state with this rank in Wheeler order. */
  public long name(long rank) {
    return rank == 0 ? 0 : 1 + permutation.apply(rank - 1);
  }

  /** Renames and sorts all edges of an automaton. */
  public EdgeCursor apply(EdgeCursor edges) {
    return SortedEdges.once(Cursors.renameStates(edges, this::name));
  }

  /** Gives renamed edges back their Wheeler order. */
  public SortedEdges undo(EdgeCursor renamed) {
    return new SortedEdges(Cursors.renameStates(renamed, this::rank));
  }

  /**
   * Some rows of {@link #apply}. Renaming moves no edge out of its label, so a worker computes the
   * labels that its rows touch, and sorts only those edges that land near its rows.
   */
  public Slice slice(SlicedSource source, EdgeRange rows) {
    int sigma = source.family().sigma();
    int first = (int) Search.first(0, sigma, j -> source.labelStart((int) j + 1) > rows.from());
    int end = (int) Search.first(first, sigma, j -> source.labelStart((int) j) >= rows.to());
    long origin = source.labelStart(first);
    Slice labels = source.slice(new EdgeRange(origin, source.labelStart(end)));
    return () -> select(labels, first, end, rows.relativeTo(origin));
  }

  private EdgeCursor select(Slice labels, int first, int end, EdgeRange rows) {
    int shift = Math.max(0, 64 - Long.numberOfLeadingZeros((end - first) * n) - BUCKET_BITS);
    long[] before = new long[(1 << BUCKET_BITS) + 1];
    labels.open().forEach((src, label, dst) -> before[bucket(label - first, src, shift) + 1]++);
    for (int b = 1; b < before.length; b++) {
      before[b] += before[b - 1];
    }
    int low = (int) Search.first(0, before.length, b -> before[(int) b] > rows.from()) - 1;
    int high = (int) Search.first(0, before.length, b -> before[(int) b] >= rows.to());
    EdgeCursor near =
        Cursors.filter(
            labels.open(),
            (src, label) -> {
              int bucket = bucket(label - first, src, shift);
              return bucket >= low && bucket < high;
            });
    return Cursors.window(apply(near), rows.relativeTo(before[low]));
  }

  private int bucket(int column, long src, int shift) {
    return (int) ((column * n + name(src)) >>> shift);
  }

  private long rank(long name) {
    if (name < 0 || name >= n) {
      throw new IllegalStateException("state " + name + " is not below n = " + n + ": run verify");
    }
    return name == 0 ? 0 : 1 + permutation.invert(name - 1);
  }
}
