package org.wdfagen.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.analysis.CompactAutomaton;
import org.wdfagen.analysis.Counts;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.Written;

class CompactTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "2,1,1,false",
    "5,6,2,false",
    "3000,8192,4,false",
    "3000,8193,4,false",
    "5000,40000,8,false",
    "5000,39000,8,false",
    "30000,29999,9000,false",
    "900,1000,5000,true"
  })
  void aFileGivesBackItsAutomaton(long n, long m, int sigma, boolean unused) throws IOException {
    SeededAutomaton automaton =
        SeededAutomaton.of(new Family(n, m, sigma, unused), 1, Sampler.TUNED);
    try (CompactAutomaton opened = CompactAutomaton.open(write(automaton))) {
      assertThat(opened.family()).isEqualTo(automaton.family());
      assertThat(opened.edges().toList()).isEqualTo(automaton.edges().toList());
      Navigation.check(opened, automaton.edges().toList(), 2);
    }
  }

  @Test
  void anAutomatonThatIsFarFromUniformFitsToo() throws IOException {
    List<Edge> edges = new ArrayList<>();
    LongStream.range(0, 9000).forEach(src -> edges.add(new Edge(src, 0, src + 1)));
    edges.add(new Edge(9001, Family.MAX_SIGMA - 1, 9001));
    try (CompactAutomaton opened =
        CompactAutomaton.open(
            write(Definition.source(new Family(9002, 9001, Family.MAX_SIGMA, true), edges)))) {
      assertThat(opened.edges().toList()).isEqualTo(edges);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 16, 32, 64, 128})
  void theSizeIsNearTheInformationBound(int density) throws IOException {
    long n = 10_240_000 / density;
    Family family = new Family(n, density * n - 1, 128);
    double bits = 8.0 * Files.size(write(SeededAutomaton.of(family, 3, Sampler.TUNED)));
    assertThat(bits).isLessThan(1.1 * Counts.log2(family) + 0.05 * family.m());
  }

  @Test
  void everyAlteredByteAndEveryCutIsAnError() throws IOException {
    byte[] sound = Files.readAllBytes(write(SeededAutomaton.of(100, 9000, 91, 4)));
    Path damaged = folder.resolve("damaged.wdfa");
    for (int at = 0; at < sound.length; at++) {
      byte[] altered = sound.clone();
      altered[at] ^= (byte) (1 << at % 8);
      for (byte[] bytes :
          List.of(altered, Arrays.copyOf(sound, at), Arrays.copyOf(sound, sound.length + 1 + at))) {
        Files.write(damaged, bytes);
        assertThatThrownBy(
                () -> {
                  try (CompactAutomaton opened = CompactAutomaton.open(damaged)) {
                    opened.edges().toList();
                  }
                })
            .isInstanceOfAny(IOException.class, UncheckedIOException.class)
            .hasMessageContaining("damaged.wdfa");
      }
    }
  }

  private Path write(EdgeSource automaton) throws IOException {
    Path file = folder.resolve("a.wdfa");
    return Files.write(
        file,
        Written.write(
            new FileStyle(Written.format("compact"), 0), automaton, automaton.family().allEdges()));
  }
}
