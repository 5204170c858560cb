package org.wdfagen.analysis.search;

import java.io.Serializable;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.util.io.Heap;

/**
 * The four queries of a small automaton as plain arrays, which is several times faster than a
 * succinct index. It is immutable.
 */
final class LookupTables implements Navigator, Serializable {
  private static final long serialVersionUID = 1;

  /** Beyond this, most look-ups would miss the cache. */
  private static final long MAX_ENTRIES = 1 << 23;

  private final int[] edgesBelow;
  private final int[] positions;
  private final int[] edgesEnteringBelow;
  private final int[] targets;

  LookupTables(Navigator source, Sizes sizes) {
    positions = new int[(int) sizes.m()];
    targets = new int[positions.length];
    edgesBelow = new int[(int) (sizes.n() * sizes.sigma()) + 1];
    edgesEnteringBelow = new int[(int) sizes.n() + 1];
    for (int edge = 0; edge < positions.length; edge++) {
      positions[edge] = (int) source.position(edge);
      targets[edge] = (int) source.target(edge);
      edgesBelow[positions[edge] + 1]++;
      edgesEnteringBelow[targets[edge] + 1]++;
    }
    RadixSort.accumulate(edgesBelow);
    RadixSort.accumulate(edgesEnteringBelow);
  }

  /**
   * Whether they are worth building for a search of a given number of labels, with a given number
   * of copies in the heap.
   */
  static boolean suit(Sizes sizes, double labels, int copies) {
    double entries = (double) sizes.n() * (sizes.sigma() + 1) + 2.0 * (double) sizes.m();
    return entries <= Math.min(MAX_ENTRIES, 8 * labels)
        && Heap.holds(2L * copies * Integer.BYTES * (long) entries);
  }

  @Override
  public long edgesBelow(long position) {
    return edgesBelow[(int) position];
  }

  @Override
  public long position(long edge) {
    return positions[(int) edge];
  }

  @Override
  public long edgesEnteringBelow(long state) {
    return edgesEnteringBelow[(int) state];
  }

  @Override
  public long target(long edge) {
    return targets[(int) edge];
  }
}
