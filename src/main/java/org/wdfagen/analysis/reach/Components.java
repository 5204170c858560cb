package org.wdfagen.analysis.reach;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.LongSummaryStatistics;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edges;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.UnionFind;
import org.wdfagen.util.io.Heap;

/**
 * The weakly connected components of a graph.
 *
 * @param count how many there are
 * @param largest the number of states in the largest
 */
public record Components(long count, long largest) {
  /**
   * Finds them in one pass, by union-find. Only the states outside a known component take memory.
   */
  public static Components of(Edges graph, RankedBits joined) {
    long others = graph.sizes().n() - joined.ones();
    if (others == 0) {
      return new Components(1, joined.ones());
    }
    refuseIf(
        others >= Heap.MAX_ARRAY,
        "weak components need fewer than 2^31 unreached states: use a smaller n");
    Heap.require(
        Integer.BYTES * others + RankedBits.bytes(graph.sizes().n()),
        "connectivity for " + graph.sizes());
    UnionFind sets = new UnionFind((int) others + 1);
    LongUnaryOperator number = state -> joined.get(state) ? others : state - joined.rank(state);
    graph
        .edges()
        .forEach(
            (src, label, dst) ->
                sets.join((int) number.applyAsLong(src), (int) number.applyAsLong(dst)));
    int known = sets.root((int) others);
    LongSummaryStatistics sizes =
        IntStream.rangeClosed(0, (int) others)
            .filter(s -> sets.root(s) == s)
            .mapToLong(root -> sets.size(root) + (root == known ? joined.ones() - 1 : 0))
            .summaryStatistics();
    return new Components(sizes.getCount(), sizes.getMax());
  }
}
