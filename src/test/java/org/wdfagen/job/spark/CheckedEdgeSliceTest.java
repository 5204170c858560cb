package org.wdfagen.job.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Definition;

/** An executor that computes other edges than the driver. */
class CheckedEdgeSliceTest {
  private static final SeededAutomaton DRIVERS = SeededAutomaton.of(1000, 3000, 4, 1);

  @ParameterizedTest
  @CsvSource({"1000,2000,0,starts", "1000,2000,500,ends", "2000,3000,500,ends"})
  void aBlockFailsUnlessItJoinsItsSplitPoints(long from, long to, int soundEdges, String verb) {
    EdgeRange rows = new EdgeRange(from, to);
    assertThat(
            CheckedEdgeSlice.of(rows, 3000, DRIVERS::edges, range -> () -> DRIVERS.edges(range))
                .open()
                .toList())
        .isEqualTo(DRIVERS.edges(rows).toList());
    CheckedEdgeSlice drifting =
        CheckedEdgeSlice.of(
            rows,
            3000,
            DRIVERS::edges,
            range ->
                () -> {
                  List<Edge> edges = new ArrayList<>(DRIVERS.edges(range).toList());
                  edges
                      .subList(soundEdges, edges.size())
                      .replaceAll(edge -> new Edge(edge.src(), edge.label(), edge.dst() + 1));
                  return Definition.cursor(edges);
                });
    assertThatThrownBy(() -> drifting.open().toList())
        .hasMessageContainingAll(rows + " " + verb, "same wdfagen jar");
  }
}
