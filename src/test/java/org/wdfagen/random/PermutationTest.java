package org.wdfagen.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The vectorized permutation against its plain twin. */
class PermutationTest {
  /** Nearly all values walk on in a small range, and half of them just above a power of two. */
  @ParameterizedTest
  @ValueSource(longs = {0, 5, 255, 256, 1 << 20, 31_999_998, (1L << 62) - 1})
  void aBatchGivesTheImageOfEachValueAndLeavesTheRest(long last) {
    Permutation permutation = new Permutation(new Key(1, 2).stream(0), last);
    long[] values = new SplittableRandom(1).longs(2600, 0, last + 1).toArray();
    long[] expected = values.clone();
    Arrays.setAll(expected, i -> i < 2500 ? permutation.apply(values[i]) : values[i]);
    permutation.applyAll(values, 2500);
    assertThat(values).isEqualTo(expected);
  }
}
