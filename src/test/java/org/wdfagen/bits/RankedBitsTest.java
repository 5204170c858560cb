package org.wdfagen.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Against a BitSet, at lengths and offsets on both sides of a word's border. */
class RankedBitsTest {
  @Property(tries = 300, seed = "1")
  void everyQueryAgrees(@ForAll @IntRange(min = 1, max = 400) int length, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    RankedBits bits = new RankedBits(length);
    BitSet plain = new BitSet();
    random
        .ints(random.nextInt(length), 0, length)
        .forEach(
            position -> {
              bits.set(position);
              plain.set(position);
            });
    int from = random.nextInt(length);
    long word = random.nextLong() >>> Math.max(0, 64 - (length - from));
    bits.or(from, word);
    BitSet.valueOf(new long[] {word}).stream().forEach(bit -> plain.set(from + bit));
    assertThat(bits.counted().ones()).isEqualTo(plain.cardinality());
    long[] words = Arrays.copyOf(plain.toLongArray(), length / 64 + 1);
    for (int position = 0; position <= length; position++) {
      assertThat(bits.get(position)).isEqualTo(plain.get(position));
      assertThat(bits.rank(position))
          .isEqualTo(plain.get(0, position).cardinality())
          .isEqualTo(RankedBits.countOnes(words, position));
    }
    List<Integer> listed = new ArrayList<>();
    bits.forEach(position -> listed.add((int) position));
    assertThat(listed).isEqualTo(plain.stream().boxed().toList());
    int to = random.nextInt(from, length + 1);
    RankedBits.setRange(words, from, to);
    plain.set(from, to);
    assertThat(BitSet.valueOf(words)).isEqualTo(plain);
  }
}
