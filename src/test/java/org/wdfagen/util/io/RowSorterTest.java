package org.wdfagen.util.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.wdfagen.testing.Rows;

/** Against the JDK's sort: in memory, in buckets, in buckets that are split again, and on disk. */
class RowSorterTest {
  @Property(tries = 40, seed = "1")
  void rowsAreSorted(
      @ForAll @IntRange(max = 3000) int size,
      @ForAll @IntRange(min = 1, max = 2) int width,
      @ForAll @IntRange(min = 1, max = 63) int bits,
      @ForAll @IntRange(min = 300, max = 8000) int maxRows) {
    check(size, width, bits, maxRows);
  }

  /**
   * The first outgrows the 4 MB that are kept in memory. In the second, equal rows overfill a
   * bucket.
   */
  @Example
  void largeInputsSpill() {
    check(600_000, 1, 40, 50_000);
    check(20_000, 2, 1, 100);
  }

  private static void check(int size, int width, int bits, int maxRows) {
    SplittableRandom random = new SplittableRandom(size);
    // Half of the values are small, so that the first bucket overflows.
    long[] rows =
        random
            .longs((long) size * width)
            .map(value -> value >>> -bits >>> (random.nextBoolean() ? bits / 2 : 0))
            .toArray();
    try (RowSorter sorter = new RowSorter(width, bits, maxRows)) {
      for (int from = 0; from < rows.length; from += 70 * width) {
        sorter.add(
            Arrays.copyOfRange(rows, from, from + 70 * width),
            Math.min(70 * width, rows.length - from));
      }
      List<RowSorter.Run> runs = sorter.finish();
      assertThat(runs.stream().mapToInt(RowSorter.Run::rows).sum()).isEqualTo(size);
      assertThat(
              Arrays.mismatch(
                  runs.stream().flatMapToLong(run -> Arrays.stream(run.sorted().get())).toArray(),
                  Rows.sorted(rows, width)))
          .isEqualTo(-1);
    }
  }
}
