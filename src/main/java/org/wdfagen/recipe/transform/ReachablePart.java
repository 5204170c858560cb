package org.wdfagen.recipe.transform;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Search;

/**
 * The part of an automaton that its source reaches, with states and labels renumbered in their
 * order. It is a Wheeler automaton, but not a uniform one.
 */
final class ReachablePart implements Edges, Serializable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK_BITS = 16;

  /** A bitmap of more states is too large for a small executor. */
  private static final long MAX_SHARED_STATES = 1 << 30;

  // It is sent to executors only when it comes from a model.
  @SuppressWarnings("serial")
  private final Edges whole;

  private final RankedBits reached;
  private final Sizes sizes;
  private final int[] oldLabels;

  /** For each block of the whole automaton's edges, the number of kept edges before it. */
  private final long[] keptBefore;

  private ReachablePart(Edges whole, RankedBits reached) {
    this.whole = whole;
    this.reached = reached;
    long m = whole.sizes().m();
    long[] perLabel = new long[whole.sizes().sigma()];
    long[] perBlock = new long[(int) (m >>> BLOCK_BITS) + 2];
    long[] edge = {0};
    whole
        .edges()
        .forEach(
            (src, label, dst) -> {
              int kept = reached.get(src) ? 1 : 0;
              perLabel[label] += kept;
              perBlock[(int) (edge[0]++ >>> BLOCK_BITS) + 1] += kept;
            });
    Arrays.parallelPrefix(perBlock, Long::sum);
    keptBefore = perBlock;
    oldLabels = IntStream.range(0, perLabel.length).filter(label -> perLabel[label] > 0).toArray();
    sizes = new Sizes(reached.ones(), perBlock[perBlock.length - 1], oldLabels.length, false);
  }

  /** The reachable part, or empty if the source has no out-edge. */
  static Optional<ReachablePart> find(Edges whole, boolean ordered) {
    RankedBits reached = Reachability.of(whole, ordered);
    return reached.ones() == 1 ? Optional.empty() : Optional.of(new ReachablePart(whole, reached));
  }

  /** The number that each label had in the whole. */
  int[] oldLabels() {
    return oldLabels;
  }

  /** The new number of a state of the whole, or -1 if it is not reached. */
  long name(long state) {
    return reached.get(state) ? reached.rank(state) : -1;
  }

  @Override
  public Sizes sizes() {
    return sizes;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    sizes.check(range);
    int block = (int) Search.first(0, keptBefore.length, b -> keptBefore[(int) b] > range.from());
    long start = Math.min((block - 1L) << BLOCK_BITS, whole.sizes().m());
    EdgeCursor rest = whole.edges(new EdgeRange(start, whole.sizes().m()));
    EdgeCursor kept = Cursors.filter(rest, (src, label, dst) -> reached.get(src));
    EdgeCursor wanted = Cursors.window(kept, range.relativeTo(keptBefore[block - 1]));
    return Cursors.renameLabels(
        Cursors.renameStates(wanted, reached::rank),
        label -> Arrays.binarySearch(oldLabels, label));
  }

  @Override
  public boolean isStored() {
    return whole.isStored() || whole.sizes().n() > MAX_SHARED_STATES;
  }
}
