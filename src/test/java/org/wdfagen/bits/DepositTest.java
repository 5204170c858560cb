package org.wdfagen.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DepositTest {
  /** The densest masks, and the sparsest bits, each take a path of their own. */
  @ParameterizedTest
  @CsvSource({
    "0, 0.5",
    "0.02, 0.5",
    "0.5, 0.5",
    "0.97, 0.5",
    "0.995, 0.5",
    "1, 0.5",
    "0.5, 0.005",
    "0.97, 0.003"
  })
  void bitsGoToTheOnesOfTheMaskInOrder(double density, double ones) {
    SplittableRandom random = new SplittableRandom(1);
    Deposit deposit = new Deposit(100);
    for (int words = 0; words <= 100; words++) {
      long[] bits = new long[words + 2];
      for (int place = 0; place < Long.SIZE * bits.length; place++) {
        bits[place / Long.SIZE] |= (random.nextDouble() < ones ? 1L : 0) << place;
      }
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
