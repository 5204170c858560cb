package org.wdfagen.analysis;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.automaton.trie.SeededTrie;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Strings;

class LcpArrayTest {
  private static final int INF = LcpArray.INFINITE;

  @Test
  void theArrayOfTwoSequences() {
    assertThat(
            entries(
                LcpArray.of(
                    Definition.source(
                        new Family(7, 7, 4), Strings.edges(List.of("ACGT", "TCGT"), 2)))))
        .containsExactly(0, INF, 0, INF, 0, INF, 1, INF, 0, 2, 0, INF, 1, 3);
  }

  @Provide
  Arbitrary<Family> families() {
    return Definition.families(40, 6);
  }

  @Property(tries = 400, seed = "1")
  void smallArraysAreThoseOfTheDefinition(@ForAll("families") Family family, @ForAll long seed) {
    check(SeededAutomaton.of(family, seed, Sampler.TUNED));
  }

  /** Rare labels give long intervals, and few edges long values. */
  @Property(tries = 24, seed = "2")
  void soAreLargerOnes(@ForAll @IntRange(min = 1, max = 200) int sigma, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed + sigma);
    int n = 1500;
    long m = Math.min((long) n * sigma, n - 1 + (long) Math.pow(n, random.nextDouble()));
    check(
        SeededAutomaton.constrained(
            ConstrainedFamily.weighted(
                n,
                m,
                ConstrainedFamily.nearestCounts(
                    random.ints(sigma, 0, 14).mapToLong(bits -> 1L << bits).toArray(), m, n)),
            seed,
            Sampler.TUNED));
  }

  @Test
  void aPathCountsUp() {
    assertThat(LcpArray.of(SeededTrie.of(300_000, 1, 1, Sampler.TUNED)).finite().skip(1).toArray())
        .isEqualTo(IntStream.range(0, 299_999).toArray());
  }

  @Test
  void otherGraphsAreRefused() {
    assertThatThrownBy(() -> LcpArray.of(SeededNfa.of(20, 50, 2, 1)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("not those of a DFA");
    assertThatThrownBy(() -> LcpArray.of(SeededAutomaton.of(1L << 40, 1L << 41, 4, 1)))
        .hasMessageContaining("smaller");
  }

  private static int[] entries(LcpArray array) {
    return IntStream.range(0, array.states())
        .flatMap(state -> IntStream.of(array.before(state), array.within(state)))
        .toArray();
  }

  /** Walks backward from each pair of neighbours. Two strings that agree on 2n labels are equal. */
  private static void check(WheelerNfa automaton) {
    int n = (int) automaton.sizes().n();
    Edge[][] steps = new Edge[2][n];
    for (Edge edge : Definition.edges(automaton)) {
      steps[0][(int) edge.dst()] = requireNonNullElse(steps[0][(int) edge.dst()], edge);
      steps[1][(int) edge.dst()] = edge;
    }
    int[] expected = new int[2 * n];
    for (int i = 1; i < 2 * n; i++) {
      int a = (i - 1) / 2;
      int b = i / 2;
      while (expected[i] <= 2 * n
          && a > 0
          && b > 0
          && steps[(i - 1) % 2][a].label() == steps[i % 2][b].label()) {
        a = (int) steps[(i - 1) % 2][a].src();
        b = (int) steps[i % 2][b].src();
        expected[i]++;
      }
      expected[i] = expected[i] > 2 * n || a + b == 0 ? INF : expected[i];
    }
    assertThat(entries(LcpArray.of(automaton))).isEqualTo(expected);
  }
}
