package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.analysis.CompactAutomaton;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Outcome;

class LargeFileIT {
  @Test
  void aCompactFileIsNavigatedPastTwoBillionEdges(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large.wdfa");
    Outcome.ok("generate -n 20M -m 2.5G -s 1 -o", file);
    SeededAutomaton seeded = SeededAutomaton.of(20_000_000, 2_500_000_000L, 128, 1);
    try (CompactAutomaton stored = CompactAutomaton.open(file)) {
      for (long index : new long[] {0, (1L << 31) - 1, 1L << 31, 2_499_999_999L}) {
        Edge edge = seeded.edge(index);
        assertThat(stored.edge(index)).isEqualTo(edge);
        assertThat(stored.transition(edge.src(), edge.label())).hasValue(edge.dst());
        assertThat(stored.inEdges(edge.dst())).isEqualTo(seeded.inEdges(edge.dst()));
        assertThat(stored.match(edge.label(), 127)).isEqualTo(seeded.match(edge.label(), 127));
      }
    }
  }
}
