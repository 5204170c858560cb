package org.wdfagen.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Draws made in bulk, against their plain twins: one word and one bit at a time. */
class BitmapTest {
  private static final int[] LENGTHS = {1, 2, 63, 64, 65, 1000, 4096, 131_073, 200_000, 1 << 18};
  private static final double[] SHARES = {0, 0.004, 0.008, 0.06, 0.09, 0.25, 0.3, 0.5, 0.95, 1};

  @Property(tries = 60, seed = "16")
  void aBitmapIsThePlainOne(@ForAll long seed, @ForAll @IntRange(max = 99) int first) {
    // One buffer serves leaves of all lengths in turn, and none may see what the last one left.
    Bitmap bitmap = new Bitmap();
    for (int i = first; i < first + 5 * 37; i += 37) {
      int length = LENGTHS[i % 10];
      int ones = (int) (length * SHARES[i / 10 % 10]);
      BitSet plain = plain(new Key(seed, i).stream(0), length, ones);
      bitmap.shuffle(new Key(seed, i).stream(0), length, ones);
      assertThat(BitSet.valueOf(bitmap.words()).get(0, length + 64)).isEqualTo(plain);
      if (bitmap.canList()) {
        long[] listed = new long[ones + 3];
        bitmap.list(7, listed, 2);
        assertThat(LongStream.of(listed).skip(2).limit(ones).toArray())
            .isEqualTo(plain.stream().mapToLong(position -> 7 + position).toArray());
      }
    }
  }

  private static BitSet plain(RandomStream random, int length, int ones) {
    int minority = Math.min(ones, length - ones);
    int bias = minority * 12 < length ? 0 : minority * 65 / length;
    long[] words = new long[(length + 63) / 64];
    for (int digit = Integer.numberOfTrailingZeros(bias); digit < 6; digit++) {
      for (int i = 0; i < words.length; i++) {
        words[i] = (bias >> digit & 1) == 1 ? words[i] | random.word() : words[i] & random.word();
      }
    }
    BitSet bits = BitSet.valueOf(words).get(0, length);
    boolean adds = bits.cardinality() < minority;
    int range = Math.max(2, 2 * Integer.highestOneBit(length - 1));
    for (int left = Math.abs(minority - bits.cardinality()); left > 0; ) {
      long word = random.word();
      for (int take = left >= 3 ? 3 : 1; take > 0; take--, word >>>= 21) {
        int position = (int) word & (range - 1);
        if (position < length && bits.get(position) != adds) {
          bits.flip(position);
          left--;
        }
      }
    }
    if (minority != ones) {
      bits.flip(0, length);
    }
    return bits;
  }

  /** The largest bounds reject up to a third of all words. */
  @Property(tries = 200, seed = "17")
  void boundedDrawsAreThePlainOnes(@ForAll long seed, @ForAll @IntRange(max = 62) int shift) {
    long bound = Long.divideUnsigned(-1, 3) + 1 >>> shift;
    RandomStream plain = new Key(seed, 0).stream(0);
    RandomStream bulk = new Key(seed, 0).stream(0);
    long[] values = new long[50];
    bulk.fillBelow(bound, values, 0, 20);
    bulk.fillBelow(bound, values, 20, 30);
    assertThat(values).isEqualTo(LongStream.generate(() -> plain.below(bound)).limit(50).toArray());
    assertThat(bulk.word()).isEqualTo(plain.word());
  }
}
