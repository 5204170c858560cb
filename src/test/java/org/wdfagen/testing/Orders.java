package org.wdfagen.testing;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Edge;

/** The definition of a Wheeler order, pair by pair, and a trial of all n! orders. */
public final class Orders {
  private Orders() {}

  /** Whether an order, which lists the states by rank, is a Wheeler order. */
  public static boolean isWheeler(List<Edge> edges, int[] order) {
    int[] ranks = new int[order.length];
    IntStream.range(0, order.length).forEach(rank -> ranks[order[rank]] = rank);
    boolean[] entered = new boolean[order.length];
    for (Edge a : edges) {
      entered[ranks[(int) a.dst()]] = true;
      for (Edge b : edges) {
        int targets = ranks[(int) a.dst()] - ranks[(int) b.dst()];
        if (a.label() < b.label()
            ? targets >= 0
            : a.label() == b.label()
                && ranks[(int) a.src()] < ranks[(int) b.src()]
                && targets > 0) {
          return false;
        }
      }
    }
    return IntStream.range(1, order.length).noneMatch(rank -> entered[rank - 1] && !entered[rank]);
  }

  public static boolean hasWheelerOrder(int n, List<Edge> edges) {
    return anyPermutation(n, order -> isWheeler(edges, order));
  }

  /** Whether some permutation of {@code 0..n-1} passes a test. */
  public static boolean anyPermutation(int n, Predicate<int[]> test) {
    return tryAll(test, IntStream.range(0, n).toArray(), 0);
  }

  private static boolean tryAll(Predicate<int[]> test, int[] order, int fixed) {
    if (fixed == order.length) {
      return test.test(order);
    }
    for (int i = fixed; i < order.length; i++) {
      int[] next = order.clone();
      next[fixed] = order[i];
      next[i] = order[fixed];
      if (tryAll(test, next, fixed + 1)) {
        return true;
      }
    }
    return false;
  }
}
