package org.wdfagen.automaton.matrix;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.wdfagen.bits.Search;
import org.wdfagen.random.FactorialLaw;
import org.wdfagen.random.Hypergeometric;
import org.wdfagen.random.RandomStream;

/**
 * How many rows of O have each label as their first, in a family with dead ends.
 *
 * <p>Labels take their turns from the rarest to the commonest. A proposal is accepted by its chance
 * that the last column covers exactly the rows that are left, and a large last column keeps that
 * chance from being small.
 */
public final class FirstLabels implements Serializable {
  public static final int MAX_SIGMA = 256;

  private static final long serialVersionUID = 1;

  /** The turn of each label. */
  private final int[] turns;

  /** For each turn, the rows that the labels before it cover. The last entry is k. */
  private final long[] covered;

  private FirstLabels(int[] turns, long[] covered) {
    this.turns = turns;
    this.covered = covered;
  }

  /**
   * If the pool for some label counts would be too large for a hypergeometric draw, the fewest
   * edges in their proportions for which it is not.
   *
   * @param rows the rows that are not empty
   */
  public static OptionalLong leastDrawableEdges(long[] counts, long rows) {
    long m = Arrays.stream(counts).sum();
    BigInteger largest = BigInteger.valueOf(Columns.MAX_CELLS);
    if (m == rows || new RowPool(largest, counts).covers(rows)) {
      return OptionalLong.empty();
    }
    Apportionment rule = new Apportionment(counts.length, j -> BigInteger.valueOf(counts[j]));
    return OptionalLong.of(
        Search.first(
            m,
            rows * counts.length,
            edges -> new RowPool(largest, rule.shares(edges)).covers(rows)));
  }

  public static FirstLabels draw(RandomStream random, long[] labelCounts, long rows) {
    long[] counts = labelCounts.clone();
    int[] order =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingLong(label -> counts[label]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] turns = new int[order.length];
    for (int turn = 0; turn < order.length; turn++) {
      turns[order[turn]] = turn;
    }
    Arrays.sort(counts);
    long[] covered = new long[counts.length + 1];
    if (rows == Arrays.stream(counts).sum()) {
      System.arraycopy(counts, 0, covered, 1, counts.length);
      Arrays.parallelPrefix(covered, Long::sum);
    } else {
      drawCovers(random, counts, rows, covered);
    }
    return new FirstLabels(turns, covered);
  }

  private static void drawCovers(RandomStream random, long[] counts, long rows, long[] covered) {
    long pool = RowPool.of(counts, rows).size().longValueExact();
    int last = counts.length - 1;
    // With A rows covered, the last column completes the k rows in C(N-A, N-k) · C(A, k-c) ways.
    FactorialLaw completions =
        new FactorialLaw(
            rows - counts[last],
            rows,
            1,
            List.of(
                new FactorialLaw.Factorial(pool, -1, 1), new FactorialLaw.Factorial(rows, -1, -1),
                new FactorialLaw.Factorial(0, 1, 1),
                    new FactorialLaw.Factorial(counts[last] - rows, 1, -1)));
    do {
      for (int turn = 0; turn < last; turn++) {
        covered[turn + 1] =
            covered[turn]
                + counts[turn]
                - Hypergeometric.draw(random, pool, covered[turn], counts[turn]);
      }
    } while (!completions.accept(random, covered[last]));
    covered[last + 1] = rows;
  }

  int sigma() {
    return turns.length;
  }

  int turn(int label) {
    return turns[label];
  }

  /** The rows whose first label has one of the turns {@code from..to-1}. */
  public long rows(int from, int to) {
    return covered[to] - covered[from];
  }
}
