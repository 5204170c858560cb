package org.wdfagen.job.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.wdfagen.automaton.EdgeBatch;

/** Against a map, with codes that fit the table, that spill over it, and that stand for names. */
class StateIndexTest {
  @Property(tries = 200, seed = "1")
  void codesAreNumberedInTheOrderOfArrival(
      @ForAll @IntRange(min = 1, max = 40) int bits,
      @ForAll @IntRange(min = 1, max = 200) int expected,
      @ForAll boolean named) {
    SplittableRandom random = new SplittableRandom(bits + 100L * expected);
    long[] codes =
        random
            .longs(600)
            .map(value -> value >>> -bits)
            .map(code -> named && code % 3 == 0 ? ~code : code)
            .toArray();
    LongSummaryStatistics range = Arrays.stream(codes).summaryStatistics();
    StateIndex index = new StateIndex(range.getMin(), range.getMax(), expected);
    Map<Long, Integer> plain = new HashMap<>();
    LongUnaryOperator number = code -> plain.computeIfAbsent(code, absent -> plain.size());
    for (int i = 0; i < 200; i++) {
      assertThat(index.find(codes[i])).isEqualTo(plain.getOrDefault(codes[i], -1));
      assertThat(index.add(codes[i])).isEqualTo(number.applyAsLong(codes[i]));
    }
    EdgeBatch batch = new EdgeBatch(200);
    IntStream.range(200, 400).forEach(i -> batch.add(codes[i], 0, codes[i + 200]));
    index.addAll(batch);
    assertThat(batch.srcs()).isEqualTo(Arrays.stream(codes, 200, 400).map(number).toArray());
    assertThat(batch.dsts()).isEqualTo(Arrays.stream(codes, 400, 600).map(number).toArray());
    assertThat(index.size()).isEqualTo(plain.size());
    plain.forEach((code, place) -> assertThat(index.code(place)).isEqualTo(code));
  }
}
