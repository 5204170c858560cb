package org.wdfagen.sequence.debruijn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.sequence.LetterCensus;
import org.wdfagen.sequence.LetterCodes;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.SequenceGraph.Kind;
import org.wdfagen.sequence.Sequences;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Navigation;
import org.wdfagen.testing.Strings;
import org.wdfagen.util.text.Monitor;

/** The builder against the definitions, with chunks so short that every k-mer meets a cut. */
class InMemoryBuilderTest {
  private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  private record Chunks(SequenceGraph graph, LetterCodes codes, long letters, List<byte[]> all)
      implements Sequences {
    @Override
    public int parts() {
      return all.size();
    }

    @Override
    public Iterator<byte[]> chunks(int part) {
      return List.of(all.get(part)).iterator();
    }
  }

  @Test
  void theExamplesOfTheManualHold() throws IOException {
    assertThat(edges(List.of("ACGT", "TCGT"), new SequenceGraph(Kind.KMER, 2, 1, false, ""), 9))
        .hasToString("[(0,0,1), (1,1,2), (5,1,3), (2,2,4), (3,2,4), (0,3,5), (4,3,6)]");
    assertThat(
            edges(
                List.of("ACGT", "CGTT", "TCG"),
                new SequenceGraph(Kind.KMER_SET, 3, 1, false, ""),
                9))
        .hasToString("[(0,0,1), (1,1,2), (5,1,3), (2,2,4), (3,2,4), (0,3,5), (4,3,6), (6,3,7)]");
  }

  @Property(tries = 250, seed = "1")
  void theDeBruijnAutomatonIsThatOfTheDefinition(
      @ForAll @IntRange(min = 1, max = 26) int sigma, @ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed + sigma);
    List<String> sequences = Strings.repetitive(LETTERS.substring(0, sigma), random);
    int most = SequenceGraph.MAX_KMER_BITS / SequenceGraph.bitsPerLetter(sigma);
    for (int k : new int[] {1, 2, 1 + random.nextInt(most), most / 2, most}) {
      WheelerNfa automaton =
          build(
              sequences,
              new SequenceGraph(Kind.KMER, k, 1, false, LETTERS),
              1 + random.nextInt(200));
      List<Edge> expected = Strings.edges(sequences, k);
      assertThat(Definition.edges(automaton)).as("k=%s", k).isEqualTo(expected);
      if (k == 2) {
        Navigation.check(automaton, expected, seed);
      }
    }
  }

  @Property(tries = 400, seed = "3")
  void aKmerSetIsThatOfTheDefinition(
      @ForAll @IntRange(min = 1, max = 26) int sigma, @ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed + sigma);
    int k =
        2 + random.nextInt(SequenceGraph.MAX_KMER_BITS / SequenceGraph.bitsPerLetter(sigma) - 1);
    checkSet(
        Strings.repetitive(LETTERS.substring(0, sigma), random),
        new SequenceGraph(Kind.KMER_SET, k, 1 + random.nextInt(4), false, LETTERS),
        random);
  }

  @Property(tries = 400, seed = "4")
  void bothStrandsAddTheReverseComplements(
      @ForAll @IntRange(min = 2, max = 64) int k, @ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed + k);
    List<String> sequences = Strings.repetitive(random.nextBoolean() ? "ACGT" : "AC", random);
    List<String> both = Strings.withBothStrands(sequences);
    assertThat(
            edges(sequences, new SequenceGraph(Kind.KMER, k, 1, true, ""), 1 + random.nextInt(99)))
        .isEqualTo(Strings.edges(both, k));
    assertThat(
            edges(sequences, new SequenceGraph(Kind.TRIE, 0, 1, true, ""), 1 + random.nextInt(99)))
        .isEqualTo(Strings.edges(both, Integer.MAX_VALUE));
    checkSet(
        sequences, new SequenceGraph(Kind.KMER_SET, k, 1 + random.nextInt(3), true, ""), random);
  }

  @Test
  void aHighCountOfLongKmersTakesAThirdWord() throws IOException {
    SplittableRandom random = new SplittableRandom(5);
    List<String> sequences =
        new ArrayList<>(Collections.nCopies(300, Strings.random("ACGT", 90, random)));
    sequences.addAll(Collections.nCopies(299, Strings.random("ACGT", 90, random)));
    SequenceGraph graph = new SequenceGraph(Kind.KMER_SET, 64, 300, false, "");
    assertThat(new EntryLayout(graph, text(sequences, graph, 9).codes()).width()).isEqualTo(3);
    assertThat(edges(sequences, graph, 999))
        .hasSize(90)
        .isEqualTo(Strings.kmerSet(sequences, 64, 300));
  }

  @Property(tries = 100, seed = "6")
  void roundsAddUpToTheSameSet(@ForAll @IntRange(min = 2, max = 64) int k, @ForAll long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed + k);
    SequenceGraph graph = new SequenceGraph(Kind.KMER_SET, k, 1 + random.nextInt(5), true, "");
    Sequences text = text(Strings.repetitive("ACGT", random), graph, 40);
    assertThat(inRounds(text, 1)).isEqualTo(inRounds(text, Long.MAX_VALUE));
  }

  @Test
  void distinctEntriesAreEstimatedWithinATenth() throws IOException {
    String genome = Strings.random("ACGT", 100_000, new SplittableRandom(7));
    for (int k : new int[] {31, 63}) {
      Sequences text =
          text(
              List.of(genome, genome, genome), new SequenceGraph(Kind.KMER, k, 1, false, ""), 9999);
      assertThat(DistinctEntries.estimate(text, new EntryLayout(text.graph(), text.codes())))
          .isBetween(90_000L, 110_000L);
    }
  }

  @Property(tries = 300, seed = "2")
  void theTrieIsThatOfTheDefinition(
      @ForAll @IntRange(min = 1, max = 26) int sigma, @ForAll long seed) throws IOException {
    List<String> sequences =
        Strings.repetitive(LETTERS.substring(0, sigma), new SplittableRandom(seed + sigma));
    assertThat(edges(sequences, new SequenceGraph(Kind.TRIE, 0, 1, false, LETTERS), 50))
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
    List<Edge> trie = edges(reads, new SequenceGraph(Kind.TRIE, 0, 1, false, ""), 9999);
    assertThat(trie).hasSizeGreaterThan(200_000);
    assertThat(trie.equals(edges(reads, new SequenceGraph(Kind.KMER, 32, 1, false, ""), 9999)))
        .isTrue();
  }

  private static void checkSet(List<String> sequences, SequenceGraph graph, SplittableRandom random)
      throws IOException {
    List<Edge> expected =
        Strings.kmerSet(
            graph.bothStrands() ? Strings.withBothStrands(sequences) : sequences,
            graph.k(),
            graph.minCount());
    if (expected.isEmpty()) {
      assertThatThrownBy(() -> edges(sequences, graph, 9)).hasMessageContaining("no k-mer");
    } else {
      assertThat(edges(sequences, graph, 1 + random.nextInt(200)))
          .as("%s", graph)
          .isEqualTo(expected);
    }
  }

  private static List<String> inRounds(Sequences text, long most) {
    EntryLayout layout = new EntryLayout(text.graph(), text.codes());
    SortedEntries sorted = new SortedEntries(layout);
    SortBuffer buffer = new SortBuffer(layout, false);
    for (Iterator<byte[]> chunks = text.chunks();
        chunks.hasNext();
        sorted.add(buffer, !chunks.hasNext())) {
      buffer.scan(chunks, most, false);
    }
    return Arrays.stream(sorted.bins).map(bin -> Arrays.toString(bin.copy().words())).toList();
  }

  private static List<Edge> edges(List<String> sequences, SequenceGraph graph, int chunk)
      throws IOException {
    return Definition.edges(build(sequences, graph, chunk));
  }

  private static WheelerNfa build(List<String> sequences, SequenceGraph graph, int chunk)
      throws IOException {
    return (WheelerNfa)
        new InMemoryBuilder(text(sequences, graph, chunk), sizes -> 0)
            .build(Monitor.SILENT)
            .edges();
  }

  private static Sequences text(List<String> sequences, SequenceGraph graph, int chunk)
      throws IOException {
    LetterCensus census = new LetterCensus();
    TextCutter cutter = new TextCutter(graph, chunk, census);
    for (String sequence : sequences) {
      cutter.add(sequence.getBytes(UTF_8), 0, sequence.length());
      cutter.endRecord();
    }
    cutter.finish();
    return new Chunks(
        graph,
        LetterCodes.choose(graph, census, "test", Monitor.SILENT),
        census.count(any -> true),
        Stream.generate(cutter::poll).takeWhile(Objects::nonNull).toList());
  }
}
