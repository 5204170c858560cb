package org.wdfagen.analysis.search;

import java.io.Serializable;
import java.util.Optional;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.util.io.Heap;

/**
 * The two queries of a forward search in a dense DFA, as ranks in the bitmaps O and I. Each reads
 * one cache line. The other queries go to an index. It is immutable once it is built.
 */
final class BitTables implements Navigator, Serializable {
  private static final long serialVersionUID = 1;

  /** In a sparser O, the bitmap takes over 8 bytes an edge. */
  private static final int MAX_POSITIONS_PER_EDGE = 32;

  /** They are built only for a search with a label for at most this many edges. */
  private static final int EDGES_PER_LABEL = 30;

  private final RankedBits positions;

  /** A one for each edge whose target is the state after that of the edge before it. */
  private final RankedBits newTargets;

  private final long firstTarget;
  private final InMemoryIndex index;

  private BitTables(Builder built, InMemoryIndex index) {
    positions = built.positions.counted();
    newTargets = built.newTargets.counted();
    firstTarget = index.edge(0).dst();
    this.index = index;
  }

  /** Takes the edges in order, while they pass to an index. */
  static final class Builder {
    private final Sizes sizes;
    private final RankedBits positions;
    private final RankedBits newTargets;
    private long edges;
    private long lastTarget;

    Builder(Sizes sizes) {
      this.sizes = sizes;
      positions = new RankedBits(sizes.n() * sizes.sigma());
      newTargets = new RankedBits(sizes.m());
    }

    void add(EdgeBatch batch) {
      long n = sizes.n();
      long last = n * sizes.sigma() - 1;
      long[] srcs = batch.srcs();
      long[] dsts = batch.dsts();
      int[] labels = batch.labels();
      long target = edges == 0 ? dsts[0] : lastTarget;
      for (int i = 0; i < batch.size(); i++) {
        // The index refuses a position that is out of range.
        positions.set(Math.max(0, Math.min(last, labels[i] * n + srcs[i])));
        newTargets.or(edges + i, Long.signum(dsts[i] - target) & 1);
        target = dsts[i];
      }
      lastTarget = target;
      edges += batch.size();
    }

    /** The tables, unless two edges share a position, or the targets skip a state. */
    Optional<BitTables> build(InMemoryIndex index) {
      BitTables tables = new BitTables(this, index);
      return positions.ones() == edges && tables.target(edges - 1) == lastTarget
          ? Optional.of(tables)
          : Optional.empty();
    }
  }

  /**
   * Whether they are worth building for a search of a given number of labels, with a given number
   * of copies in the heap.
   */
  static boolean suit(Sizes sizes, double labels, int copies) {
    long positions = sizes.n() * sizes.sigma();
    return positions / MAX_POSITIONS_PER_EDGE < sizes.m()
        && positions <= RankedBits.MAX_LENGTH
        && (double) sizes.m() <= EDGES_PER_LABEL * labels
        && Heap.holds(2L * copies * (bytes(sizes) + InMemoryIndex.bytes(sizes)));
  }

  static long bytes(Sizes sizes) {
    return RankedBits.bytes(sizes.n() * sizes.sigma()) + RankedBits.bytes(sizes.m());
  }

  /**
   * Replaces each of some positions by the edges below it. With no call in the loop, the reads
   * overlap.
   */
  void edgesBelow(long[] keys, int count) {
    for (int i = 0; i < count; i++) {
      keys[i] = edgesBelow(keys[i]);
    }
  }

  @Override
  public long edgesBelow(long position) {
    return positions.rank(position);
  }

  /** Replaces each of some edges by its target. */
  void targets(long[] keys, int count) {
    for (int i = 0; i < count; i++) {
      keys[i] = target(keys[i]);
    }
  }

  @Override
  public long target(long edge) {
    return firstTarget + newTargets.rank(edge + 1);
  }

  @Override
  public long position(long edge) {
    return index.navigator().position(edge);
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return index.edgesEnteringBelow(state);
  }
}
