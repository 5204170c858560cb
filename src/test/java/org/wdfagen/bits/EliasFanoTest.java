package org.wdfagen.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EliasFanoTest {
  /** The gaps range from none at all, for long stretches, to 2^50. */
  @Property(tries = 300, seed = "41")
  void itAnswersAsTheArrayDoes(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3000) int size,
      @ForAll @IntRange(max = 50) int gapBits) {
    SplittableRandom random = new SplittableRandom(seed);
    int rarity = 1 << random.nextInt(10);
    long[] values =
        LongStream.range(0, size)
            .map(i -> random.nextInt(rarity) == 0 ? random.nextLong((1L << gapBits) + 1) : 0)
            .toArray();
    Arrays.parallelPrefix(values, Long::sum);
    long limit = values[size - 1] + random.nextInt(3);
    EliasFano sequence = EliasFano.of(values, limit);
    assertThat(LongStream.range(0, size).map(sequence::get).toArray()).isEqualTo(values);
    long[] bounds =
        LongStream.concat(
                LongStream.of(0, limit),
                Arrays.stream(values)
                    .map(value -> Math.max(0, Math.min(limit, value + random.nextInt(3) - 1))))
            .toArray();
    assertThat(Arrays.stream(bounds).map(sequence::countBelow).toArray())
        .isEqualTo(
            Arrays.stream(bounds)
                .map(bound -> Search.first(0, size, i -> values[(int) i] >= bound))
                .toArray());
  }
}
