package org.wdfagen.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DepositTest {
  /** The densest masks take another path than the rest. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.5, 0.97, 0.995, 1})
  void bitsGoToTheOnesOfTheMaskInOrder(double density) {
    SplittableRandom random = new SplittableRandom(1);
    Deposit deposit = new Deposit(100);
    for (int words = 0; words <= 100; words++) {
      long[] bits = random.longs(words + 2).toArray();
      long[] mask = new long[words];
      long[] out = random.longs(words).map(word -> word & random.nextLong()).toArray();
      long[] expected = out.clone();
      for (int place = 0, taken = 0; place < Long.SIZE * words; place++) {
        if (random.nextDouble() < density) {
          mask[place / Long.SIZE] |= 1L << place;
          expected[place / Long.SIZE] |= (bits[taken / Long.SIZE] >>> taken & 1) << place;
          taken++;
        }
      }
      deposit.or(bits, mask, out, words);
      assertThat(out).isEqualTo(expected);
    }
  }
}
