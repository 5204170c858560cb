package org.wdfagen.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Search;
import org.wdfagen.automaton.Slice;
import org.wdfagen.automaton.SlicedSource;

/**
 * The part of an automaton that its source reaches, with states and labels renumbered in their
 * order. It is a Wheeler DFA, but not a uniform one.
 */
@Internal
public final class ReachablePart implements SlicedSource {
  private static final long serialVersionUID = 1;
  private static final int BLOCK_BITS = 16;

  private final EdgeSource whole;
  private final StateSet reached;
  private final Family family;
  private final int[] newLabels;
  private final long[] labelStarts;

  /** For each block of the whole automaton's edges, the number of kept edges before it. */
  private final long[] keptBefore;

  private ReachablePart(EdgeSource whole, StateSet reached) {
    this.whole = whole;
    this.reached = reached;
    long m = whole.family().m();
    long[] perLabel = new long[whole.family().sigma()];
    long[] perBlock = new long[(int) (m >>> BLOCK_BITS) + 2];
    long[] edge = {0};
    whole
        .edges()
        .forEach(
            (src, label, dst) -> {
              int kept = reached.contains(src) ? 1 : 0;
              perLabel[label] += kept;
              perBlock[(int) (edge[0]++ >>> BLOCK_BITS) + 1] += kept;
            });
    Arrays.parallelPrefix(perBlock, Long::sum);
    keptBefore = perBlock;
    newLabels = new int[perLabel.length];
    labelStarts = new long[(int) Arrays.stream(perLabel).filter(count -> count > 0).count() + 1];
    int sigma = 0;
    for (int label = 0; label < perLabel.length; label++) {
      if (perLabel[label] > 0) {
        newLabels[label] = sigma++;
        labelStarts[sigma] = labelStarts[sigma - 1] + perLabel[label];
      }
    }
    family = new Family(reached.size(), labelStarts[sigma], sigma);
  }

  /** The reachable part, or nothing if the source has no out-edge. */
  public static Optional<ReachablePart> find(EdgeSource whole) {
    StateSet reached = Reachability.of(whole);
    return reached.size() == 1 ? Optional.empty() : Optional.of(new ReachablePart(whole, reached));
  }

  /** The reachable part, which must have an edge. */
  public static ReachablePart of(EdgeSource whole) {
    return find(whole)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the source has no out-edge, so it reaches nothing: use another seed or more"
                        + " edges"));
  }

  @Override
  public Family family() {
    return family;
  }

  @Override
  public EdgeCursor edges(EdgeRange range) {
    family.check(range);
    int block = (int) Search.first(0, keptBefore.length, b -> keptBefore[(int) b] > range.from());
    long start = Math.min((block - 1L) << BLOCK_BITS, whole.family().m());
    EdgeCursor rest = whole.edges(new EdgeRange(start, whole.family().m()));
    EdgeCursor kept = Cursors.filter(rest, (src, label) -> reached.contains(src));
    EdgeCursor wanted = Cursors.window(kept, range.relativeTo(keptBefore[block - 1]));
    return Cursors.edit(Cursors.renameStates(wanted, reached.ranks()), this::renameLabels);
  }

  @Override
  public Slice slice(EdgeRange range) {
    return () -> edges(range);
  }

  @Override
  public long labelStart(int label) {
    return labelStarts[label];
  }

  private void renameLabels(EdgeBatch batch) {
    int[] labels = batch.labels();
    for (int i = 0; i < batch.size(); i++) {
      labels[i] = newLabels[labels[i]];
    }
  }
}
