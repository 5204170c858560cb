package org.wdfagen.analysis.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.SeededAutomaton;

class DeadEndCountTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 64, 100, 1 << 20})
  void anyWindowGivesTheSameCounts(long window) {
    List<SeededAutomaton> automata =
        List.of(SeededAutomaton.of(300, 350, 3, 1), SeededAutomaton.of(70, 80, 3, 2));
    Map<Long, Long> found =
        DeadEnds.count(
            () -> Cursors.concat(0, 2, id -> Cursors.numbered(automata.get((int) id).edges(), id)),
            id -> automata.get((int) id).sizes().n(),
            window);
    assertThat(found.values())
        .containsExactlyElementsOf(
            automata.stream()
                .map(
                    one ->
                        one.sizes().n()
                            - one.edges().toList().stream().map(Edge::src).distinct().count())
                .toList());
  }
}
