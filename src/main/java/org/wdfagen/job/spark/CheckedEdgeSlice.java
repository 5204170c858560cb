package org.wdfagen.job.spark;

import java.util.function.Function;
import java.util.function.LongFunction;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.job.spark.shuffle.EdgeSlice;

/**
 * A task's rows, checked against the first edge of this task and of the next, which the driver has
 * computed. An executor with a different jar or JVM therefore fails, and cannot leave a silent
 * mismatch between two files.
 *
 * @param wider the rows, and the first one of the next block if there is one
 * @param rows the numbers of the rows
 * @param first the block's split point
 * @param end the next split point, or else the last edge
 * @param isLast whether no block follows
 */
public record CheckedEdgeSlice(
    EdgeSlice wider, EdgeRange rows, Edge first, Edge end, boolean isLast) implements EdgeSlice {
  /**
   * Plans a block on the driver.
   *
   * @param limit one past the last row of all blocks
   * @param here streams rows on the driver
   * @param there packs rows for an executor
   */
  public static CheckedEdgeSlice of(
      EdgeRange rows,
      long limit,
      Function<EdgeRange, EdgeCursor> here,
      Function<EdgeRange, EdgeSlice> there) {
    long last = Math.min(rows.to(), limit - 1);
    LongFunction<Edge> edge = row -> here.apply(new EdgeRange(row, row + 1)).toList().get(0);
    return new CheckedEdgeSlice(
        there.apply(new EdgeRange(rows.from(), last + 1)),
        rows,
        edge.apply(rows.from()),
        edge.apply(last),
        rows.to() == limit);
  }

  @Override
  public EdgeCursor open() {
    long[] seen = {0};
    long all = rows.size() + (isLast ? 0 : 1);
    return Cursors.edit(
        wider.open(),
        batch -> {
          if (seen[0] == 0) {
            check("starts", batch.edge(0), first);
          }
          seen[0] += batch.size();
          if (seen[0] >= all) {
            check("ends", batch.edge(batch.size() - 1), end);
            if (!isLast) {
              batch.keep(0, batch.size() - 1);
            }
          }
        });
  }

  private void check(String verb, Edge found, Edge planned) {
    if (!found.equals(planned)) {
      throw new IllegalStateException(
          "the block of rows %s %s at the edge %s, and the driver planned %s: give every machine the same wdfagen jar, and check its JVM"
              .formatted(rows, verb, found, planned));
    }
  }
}
