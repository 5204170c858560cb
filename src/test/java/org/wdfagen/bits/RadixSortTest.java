package org.wdfagen.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import org.wdfagen.testing.Rows;

/** Against the JDK's sort, at sizes around those at which the method changes. */
class RadixSortTest {
  @Provide
  Arbitrary<Integer> sizes() {
    return Arbitraries.frequencyOf(
        Tuple.of(9, Arbitraries.integers().between(0, 300)),
        Tuple.of(1, Arbitraries.of(24, 25, 4097, (1 << 17) - 1, (1 << 17) + 1)));
  }

  @Property(tries = 100, seed = "1")
  void rowsAreSorted(
      @ForAll("sizes") int size,
      @ForAll @IntRange(min = 1, max = 3) int width,
      @ForAll @IntRange(min = 1, max = 63) int bits) {
    long[] rows =
        new SplittableRandom(size)
            .longs((long) size * width)
            .map(value -> value >>> -bits)
            .toArray();
    long[] expected = Rows.sorted(rows, width);
    RadixSort.sort(rows, width);
    assertThat(Arrays.mismatch(rows, expected)).isEqualTo(-1);
  }

  @Property(tries = 100, seed = "2")
  void theOrderIsThatOfAStableSort(
      @ForAll("sizes") int size, @ForAll @IntRange(min = 1, max = 63) int bits) {
    long[] keys = new SplittableRandom(size).longs(size).map(value -> value >>> -bits).toArray();
    assertThat(
            Arrays.mismatch(
                RadixSort.order(keys),
                IntStream.range(0, size)
                    .boxed()
                    .sorted(Comparator.comparingLong(i -> keys[i]))
                    .mapToInt(i -> i)
                    .toArray()))
        .isEqualTo(-1);
  }
}
