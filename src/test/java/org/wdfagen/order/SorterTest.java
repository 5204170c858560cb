package org.wdfagen.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.graph.Naming;
import org.wdfagen.util.text.Monitor;

/** The single steps of the search. A later step would hide most faults of an earlier one. */
class SorterTest {
  private static final Duration LIMIT = Duration.ofHours(1);

  @Test
  void aWrongOrderIsNeverReported() {
    List<Edge> edges = List.of(new Edge(0, 0, 1), new Edge(0, 1, 2));
    Sorter sorter =
        new Sorter(
            WheelerOrder.arrays(3, edges), new Deadline(LIMIT), Naming.NUMBERS, Monitor.SILENT);
    assertThat(sorter.checked(WheelerOrder.found(new int[] {0, 1, 2})).states())
        .containsExactly(0, 1, 2);
    assertThatThrownBy(() -> sorter.checked(WheelerOrder.found(new int[] {0, 2, 1})))
        .hasMessageContaining("fails its check");
  }

  /** With the source's own digit, three labels take two bits each, so a key holds 31 of them. */
  @Test
  void aKeyHoldsTheLabelsOfABackwardPath() {
    SplittableRandom random = new SplittableRandom(36);
    int n = 300;
    List<Edge> edges =
        IntStream.range(1, n)
            .mapToObj(
                i -> new Edge(Math.max(0, i - 1 - random.nextInt(3)), 10 * random.nextInt(3), i))
            .toList();
    BackwardPaths paths = new BackwardPaths(WheelerOrder.arrays(n, edges));
    assertThat(paths.enter()).isEmpty();
    long[] keys = paths.keys();
    for (int state = 0; state < n; state++) {
      long digits = 0;
      int above = state;
      for (int step = 0; step < 31; step++) {
        digits = 4 * digits + (above == 0 ? 0 : 1 + edges.get(above - 1).label() / 10);
        above = above == 0 ? 0 : (int) edges.get(above - 1).src();
      }
      assertThat(keys[state] >> 1).isEqualTo(digits);
    }
  }

  @Test
  void statesAreTiedOnlyIfTheyShareAKey() {
    Blocks blocks = new Blocks(new int[] {2, 0, 3, 1}, new long[] {5, 9, 1, 5});
    assertThat(IntStream.range(0, 4).filter(blocks::isTied)).containsExactly(0, 3);
    assertThat(blocks.hasTies()).isTrue();
    assertThat(new Blocks(new int[] {1, 0}, new long[] {2, 1}).hasTies()).isFalse();
  }

  /**
   * The sources are one block, which is too large for the solver. They must be grouped by their
   * target of label 1, and their own targets of label 0 must then follow them.
   */
  @Test
  void sweepsOrderABlockThatTheSolverCannotTake() {
    int k = 47_000;
    int groups = 5;
    int n = 2 * k + groups;
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < k; i++) {
      edges.add(new Edge(i, 0, k + i * 7919L % k));
      edges.add(new Edge(i, 1, 2L * k + i % groups));
    }
    // These edges join the groups, which would otherwise be ordered one by one.
    IntStream.range(1, groups).forEach(group -> edges.add(new Edge(group - 1, 1, 2L * k + group)));
    WheelerOrder found = WheelerOrder.find(n, edges, LIMIT);
    assertThat(found.verdict()).as(found.reason()).isEqualTo(WheelerOrder.Verdict.WHEELER);
    assertThat(WheelerOrder.check(n, edges, found.states())).isEmpty();
  }

  @Test
  void aSourceComesFirstInAGraphOfSeveralBatches() {
    int n = EdgeBatch.DEFAULT_CAPACITY + 10;
    List<Edge> fanIn = IntStream.range(1, n).mapToObj(i -> new Edge(i, 0, 0)).toList();
    int[] order =
        SourceFirst.find(WheelerOrder.arrays(n, fanIn), new int[] {77}, LIMIT, Monitor.SILENT)
            .states();
    assertThat(order[0]).isEqualTo(77);
    assertThat(WheelerOrder.check(n, fanIn, order)).isEmpty();
  }

  @Test
  void theSolversRefutationNamesTheTiedStates() {
    assertThat(refutationOfCompleteLayers(6)).containsPattern("the states (\\d+, ){11}\\d+ tied,");
    assertThat(refutationOfCompleteLayers(10))
        .containsPattern("the states (\\d+, ){11}\\d+ and 8 more tied,");
  }

  private static String refutationOfCompleteLayers(int width) {
    List<Edge> edges =
        IntStream.range(0, width * width)
            .mapToObj(i -> new Edge(i / width, 0, width + i % width))
            .toList();
    return WheelerOrder.find(2 * width, edges, LIMIT).reason();
  }
}
