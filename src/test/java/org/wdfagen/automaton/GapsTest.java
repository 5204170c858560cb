package org.wdfagen.automaton;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.matrix.Gaps;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.random.Key;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.Shufflers;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/** Sources that are read eight to a word, against their plain twin: a batch that takes no gaps. */
class GapsTest {
  @Property(tries = 200, seed = "15")
  void gapsGiveThePlainSources(
      @ForAll boolean nfa,
      @ForAll @IntRange(max = 5) int density,
      @ForAll @IntRange(max = 3) int leaves,
      @ForAll @IntRange(max = 3) int batches,
      @ForAll long seed) {
    int n = 30_000;
    long m = n * new long[] {2, 8, 16, 31, 32, 32}[density] - (density == 4 ? 3 : 0);
    String shuffler = List.of("tuned", "hidden", "bitmaps of 200", "lists of 100").get(leaves);
    Drawn drawn =
        nfa
            ? SeededNfa.of(n, m, 32, seed)
            : SeededAutomaton.draw(new Family(n, m, 32), seed, Shufflers.named(shuffler), null);
    EdgeRange range = new EdgeRange(m / 3, m / 3 + 35_000);
    List<Edge> edges = new ArrayList<>();
    int[] gapped = {0};
    drawn
        .edges(range)
        .drain(
            new EdgeBatch(new int[] {3, 64, 333, 900}[batches]).acceptingGaps(),
            batch -> {
              gapped[0] += batch.gaps() == null ? 0 : 1;
              batch.forEach((src, label, dst) -> edges.add(new Edge(src, label, dst)));
            });
    assertThat(edges).isEqualTo(drawn.edges(range).toList());
    assertThat(gapped[0] > 0 || (nfa && density == 0)).isTrue();
  }

  @Test
  void aGapThatNoByteHoldsIsNoticed() {
    Set<Boolean> outcomes = new HashSet<>();
    for (int seed = 0; seed < 300; seed++) {
      SplitTree tree = new SplitTree(new Key(seed, 0), 0, 0, 5000, 100, Shuffler.tuned());
      long[] ones = LongStream.range(0, 100).map(tree::select).toArray();
      TreeCursor cursor = new TreeCursor();
      cursor.seekOne(tree, 0);
      boolean fits = new Gaps(100).read(cursor, 100);
      assertThat(fits)
          .isEqualTo(IntStream.range(1, 100).allMatch(i -> ones[i] - ones[i - 1] < 256));
      outcomes.add(fits);
    }
    assertThat(outcomes).hasSize(2);
  }
}
