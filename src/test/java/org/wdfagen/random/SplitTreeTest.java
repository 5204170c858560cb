package org.wdfagen.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Evidence;

/** The word-at-a-time loops of the leaves against their plain twin: one position a call. */
class SplitTreeTest {
  @Provide
  Arbitrary<SplitTree> trees() {
    return Combinators.combine(
            Arbitraries.longs(),
            Arbitraries.oneOf(
                Arbitraries.integers().between(1, 300),
                Arbitraries.integers().between(200_000, 700_000)),
            Arbitraries.of(0.0, 0.0005, 0.005, 0.018, 0.03, 0.08, 0.1, 0.25, 0.5, 0.8, 0.999, 1.0),
            Arbitraries.of("tuned", "tuned", "tuned", "hidden", "bitmaps of 200", "lists of 100"))
        .as(
            (seed, length, share, name) ->
                new SplitTree(
                    new Key(seed, 0),
                    1,
                    2,
                    length,
                    Math.round(share * length),
                    Shufflers.named(name)));
  }

  @Property(tries = 150, seed = "1")
  void allWaysOfReadingAgree(
      @ForAll("trees") SplitTree tree, @ForAll @IntRange(min = 1, max = 5000) int step) {
    int ones = (int) tree.ones();
    int length = (int) tree.length();
    long[] positions = read(tree, 0, 1);
    BitSet bits = new BitSet();
    Arrays.stream(positions).forEach(position -> bits.set((int) position));
    assertThat(bits.stream().asLongStream().toArray()).isEqualTo(positions).hasSize(ones);
    assertThat(bits.length()).isLessThanOrEqualTo(length);
    assertThat(read(tree, ones / 3, step)).isEqualTo(Arrays.copyOfRange(positions, ones / 3, ones));
    assertThat(read(tree, 0, Integer.MAX_VALUE)).isEqualTo(positions);

    assertThat(readLowBytes(tree, step))
        .isEqualTo(Arrays.stream(positions).map(position -> (byte) position).toArray());

    int from = length / 3;
    TreeCursor cursor = new TreeCursor();
    assertThat(cursor.seekPosition(tree, from))
        .isEqualTo(bits.get(0, from).cardinality())
        .isEqualTo(tree.rank(from));
    long[] words = new long[length / 64 + 2];
    for (int at = 0; at < length - from; at += step) {
      cursor.readBits(words, at, Math.min(step, length - from - at));
    }
    assertThat(BitSet.valueOf(words)).isEqualTo(bits.get(from, length));
    if (ones > 0) {
      assertThat(tree.select(step % ones)).isEqualTo(positions[step % ones]);
    }
  }

  /** Leaves of several words, at densities that take each way of filling a bitmap. */
  @Tag("evidence")
  @ParameterizedTest
  @CsvSource({
    "tuned,150,2",
    "tuned,150,148",
    "tuned,14,5",
    "tuned,70,68",
    "tuned,16,9",
    "tuned,24,2",
    "lists of 100,14,9",
    "hidden,14,9",
    "hidden,150,2"
  })
  void everySubsetOfALeafIsEquallyLikely(String shuffler, int length, int ones) {
    int subsets = (int) Math.round(Math.exp(LogGamma.logChoose(length, ones)));
    Map<BitSet, Long> counts = new HashMap<>();
    TreeCursor cursor = new TreeCursor();
    for (int i = 0; i < subsets * Evidence.size(25, 500); i++) {
      long[] words = new long[5];
      cursor.seekPosition(
          new SplitTree(new Key(length, ones), 0, i, length, ones, Shufflers.named(shuffler)), 0);
      cursor.readBits(words, 0, length);
      counts.merge(BitSet.valueOf(words), 1L, Long::sum);
    }
    assertThat(counts).hasSize(subsets);
    Evidence.accept(
        shuffler + " leaf, " + ones + " of " + length,
        Evidence.uniform(counts.values().stream().mapToLong(c -> c).toArray()));
  }

  @Property(tries = 50, seed = "2")
  void aPermutationHasAnInverse(@ForAll long seed, @ForAll @IntRange(max = 3000) int last) {
    Permutation permutation = new Permutation(new Key(seed, 0).stream(0), last);
    long[] all = LongStream.rangeClosed(0, last).toArray();
    assertThat(Arrays.stream(all).map(permutation::apply).sorted().toArray()).isEqualTo(all);
    assertThat(Arrays.stream(all).map(permutation::apply).map(permutation::invert).toArray())
        .isEqualTo(all);
  }

  private static long[] read(SplitTree tree, int from, int step) {
    long[] positions = new long[(int) tree.ones() - from];
    TreeCursor cursor = new TreeCursor();
    if (positions.length > 0) {
      cursor.seekOne(tree, from);
    }
    for (long at = 0; at < positions.length; at += step) {
      cursor.readOnes(positions, (int) at, (int) Math.min(step, positions.length - at));
    }
    return positions;
  }

  private static long[] readLowBytes(SplitTree tree, int step) {
    int ones = (int) tree.ones();
    byte[] bytes = new byte[ones + 64];
    TreeCursor cursor = new TreeCursor();
    if (ones > 0) {
      cursor.seekOne(tree, 0);
    }
    for (int at = 0; at < ones; at += step) {
      cursor.readLowBytes(bytes, at, Math.min(step, ones - at));
    }
    return LongStream.range(0, ones).map(i -> bytes[(int) i]).toArray();
  }
}
