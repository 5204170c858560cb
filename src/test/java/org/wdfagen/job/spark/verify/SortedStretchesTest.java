package org.wdfagen.job.spark.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Tables;

/** The check with no shuffle accepts sorted files in any order, and nothing that is invalid. */
class SortedStretchesTest {
  private static final List<Edge> EDGES = SeededAutomaton.of(5000, 15_000, 7, 1).edges().toList();

  /** Two tasks read the same number of files. The numbers are each file's first row and end. */
  private static Optional<CheckResult> check(List<Edge> edges, int... borders) {
    List<ArrayList<Edge>> tasks = List.of(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < borders.length; i += 2) {
      tasks.get(2 * i / borders.length).addAll(edges.subList(borders[i], borders[i + 1]));
    }
    Tables.spark();
    try (Cluster cluster = new Cluster("test")) {
      return SortedStretches.check(
          cluster,
          cluster.context().parallelize(tasks, 2).map(Definition::cursor),
          id -> Claim.NONE);
    }
  }

  @Test
  void sortedFilesPassInAnyOrder() {
    CheckResult verdict = check(EDGES, 9000, 15_000, 100, 4196, 0, 100, 4196, 9000).orElseThrow();
    assertThat(verdict.edges()).isEqualTo(15_000);
    assertThat(verdict.automata()).isEqualTo(1);
    assertThat(verdict.last().n()).isEqualTo(5000);
  }

  @Test
  void anythingElseIsLeftToTheSort() {
    assertThat(check(EDGES, 0, 9001, 9000, 15_000)).as("a row twice").isEmpty();
    assertThat(check(EDGES, 0, 9000, 9100, 15_000)).as("missing rows").isEmpty();
    List<Edge> mixed = new ArrayList<>(EDGES);
    Collections.shuffle(mixed.subList(14_000, 15_000), new Random(1));
    assertThat(check(mixed, 0, 9000, 9000, 15_000)).as("an unsorted tail").isEmpty();
  }

  /** The stretches that it has read would pass on their own, as a smaller automaton. */
  @Test
  void aTaskThatStopsEarlyGivesNoVerdict() {
    List<Edge> rows = new ArrayList<>();
    for (int first = 640; first >= 0; first -= 10) {
      for (int state = first; state < first + 10; state++) {
        rows.add(new Edge(state, 0, state + 1));
      }
    }
    rows.add(new Edge(5, 0, 400));
    assertThat(check(rows, 0, 640, 640, 650)).isPresent();
    assertThat(check(rows, 0, 651, 0, 0)).isEmpty();
  }
}
