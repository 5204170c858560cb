package org.wdfagen.sequence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.Edge;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.graph.Labels;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.Strings;
import org.wdfagen.util.text.Monitor;

class SequenceGraphTest {
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  @Test
  void twoSequencesShareTheirLastStates() throws IOException {
    assertThat(Definition.edges(build(List.of("ACGT", "TCGT"), OptionalInt.of(2))))
        .hasToString("[(0,0,1), (1,1,2), (5,1,3), (2,2,4), (3,2,4), (0,3,5), (4,3,6)]");
  }

  @Property(tries = 400, seed = "1")
  void theDeBruijnAutomatonIsThatOfTheDefinition(
      @ForAll @IntRange(min = 1, max = 26) int sigma, @ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed + sigma);
    List<String> sequences = repetitive(sigma, random);
    int most = Long.SIZE / DeBruijn.bitsPerLetter(sigma);
    for (int k : new int[] {1, 2, 1 + random.nextInt(most), most}) {
      ArrayDfa automaton = build(sequences, OptionalInt.of(k));
      List<Edge> expected = Strings.edges(sequences, k);
      assertThat(Definition.edges(automaton)).as("k=%s", k).isEqualTo(expected);
      if (k == 2) {
        Navigation.check(automaton, expected, seed);
      }
    }
  }

  @Property(tries = 300, seed = "2")
  void theTrieIsThatOfTheDefinition(
      @ForAll @IntRange(min = 1, max = 26) int sigma, @ForAll long seed) throws IOException {
    List<String> sequences = repetitive(sigma, new SplittableRandom(seed + sigma));
    assertThat(Definition.edges(build(sequences, OptionalInt.empty())))
        .isEqualTo(Strings.edges(sequences, Integer.MAX_VALUE));
  }

  @Test
  void aLargeTrieEqualsTheDeBruijnAutomatonOfAnOrderPastItsDepth() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    String shared = Strings.random("ACGT", 14, random);
    List<String> reads =
        Stream.generate(
                () -> Strings.random("ACGT", 8, random) + shared + Strings.random("AC", 9, random))
            .limit(12_000)
            .toList();
    List<Edge> trie = Definition.edges(build(reads, OptionalInt.empty()));
    assertThat(trie).hasSizeGreaterThan(200_000);
    assertThat(trie.equals(Definition.edges(build(reads, OptionalInt.of(32))))).isTrue();
  }

  /** Sequences of a few pieces that recur, so that long states tie. */
  private static List<String> repetitive(int sigma, SplittableRandom random) {
    List<String> pieces =
        Stream.generate(
                () -> Strings.random(LETTERS.substring(0, sigma), 1 + random.nextInt(40), random))
            .limit(3)
            .toList();
    return Stream.generate(
            () ->
                random
                    .ints(1 + random.nextInt(5), 0, 3)
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining()))
        .limit(1 + random.nextInt(5))
        .toList();
  }

  private static ArrayDfa build(List<String> sequences, OptionalInt order) throws IOException {
    SequenceGraph graph = new SequenceGraph(order, Optional.of(Labels.ofCharacters(LETTERS)));
    SequenceCollector letters = new SequenceCollector(graph);
    for (String sequence : sequences) {
      letters.add(sequence.getBytes(UTF_8), 0, sequence.length());
      letters.endRecord();
    }
    return graph.build(letters.finish("test", Monitor.SILENT), Monitor.SILENT);
  }
}
