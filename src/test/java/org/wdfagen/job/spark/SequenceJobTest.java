package org.wdfagen.job.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.UnorderedCounter;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.TextCutter;
import org.wdfagen.sequence.pangenome.Pangenome;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.testing.Strings;
import org.wdfagen.testing.Tables;
import org.wdfagen.util.text.Monitor;

/**
 * The Spark job against the one-process builder, with tasks so small that there are many buckets
 * and rounds.
 */
class SequenceJobTest {
  private static final String TASK_SIZE = "spark.wdfagen.kmersPerTask";

  private static final String MAX_PARTS = "spark.wdfagen.maxPartitions";

  @TempDir static Path strains;
  @TempDir Path folder;

  @BeforeAll
  static void writeStrains() throws IOException {
    Tables.spark().conf().set(TASK_SIZE, 60_000);
    Pangenome related = Pangenome.of(3, 20_000, 0.01, 1, "ACGT", 9, 1, 1, 5);
    for (int i = 0; i < 3; i++) {
      Files.writeString(
          strains.resolve(i + ".fa"),
          Strings.fasta(
              List.of(
                  related.letters(i, 0, 20_000),
                  "A".repeat(3000) + "NAC",
                  related.letters(i, 7, 40))));
    }
    Files.writeString(
        strains.resolve("long.fa"),
        Strings.fasta(
            List.of(Strings.random("ACGT", TextCutter.CHUNK + 99, new SplittableRandom(1)))));
  }

  @AfterAll
  static void resetTasks() {
    Tables.spark().conf().unset(MAX_PARTS);
    Tables.spark().conf().unset(TASK_SIZE);
  }

  @ParameterizedTest
  @CsvSource({
    "KMER,31,1,false",
    "KMER,30,1,false",
    "KMER_SET,41,1,true",
    "KMER,1,1,false",
    "KMER,63,1,false",
    "KMER_SET,9,2,true",
    "KMER_SET,40,1,false"
  })
  void theRowsAndTheStatisticsAreThoseOfOneProcess(
      SequenceGraph.Kind kind, int k, int minCount, boolean bothStrands) throws IOException {
    // With an odd K there are so few parts that the tasks cut them on their disks.
    Tables.spark().conf().set(MAX_PARTS, k % 2 == 1 ? 4 : 10_000);
    Input input = input(strains, new SequenceGraph(kind, k, minCount, bothStrands, ""));
    try (OpenedAutomaton here = input.open(OptionalLong.empty(), Monitor.SILENT);
        OpenedAutomaton there = input.openForTasks(OptionalLong.empty(), Monitor.SILENT)) {
      DistributedDfa built = (DistributedDfa) there.graph().edges();
      List<Edge> expected = here.graph().edges().edges().toList();
      List<EdgeRange> ranges =
          IntStream.range(0, 5)
              .mapToObj(i -> new EdgeRange(1, expected.size() - 1).part(i, 5))
              .toList();
      List<Edge> rows =
          built
              .run(
                  "test",
                  ranges,
                  i ->
                      (edges, progress) ->
                          edges.toList().stream()
                              .flatMapToLong(
                                  edge -> LongStream.of(edge.src(), edge.label(), edge.dst()))
                              .toArray(),
                  long[].class)
              .stream()
              .flatMap(
                  all ->
                      IntStream.range(0, all.length / 3)
                          .mapToObj(
                              i -> new Edge(all[3 * i], (int) all[3 * i + 1], all[3 * i + 2])))
              .toList();
      assertThat(rows).isEqualTo(expected.subList(1, expected.size() - 1));
      assertThat(
              built
                  .edges(ranges.get(3))
                  .toList()
                  .equals(expected.subList((int) ranges.get(3).from(), (int) ranges.get(3).to())))
          .isTrue();
      assertThat(built.index().parts()).isGreaterThan(k == 1 ? 0 : 3);
      assertThat(there.graph().labels()).isEqualTo(here.graph().labels());
      EdgeStatistics counted = new EdgeStatistics();
      UnorderedCounter counter = new UnorderedCounter(counted, edges -> {});
      counter.addGraph(here.graph().edges(), 1 << 20);
      assertThat(figures(built.statistics())).isEqualTo(figures(counted));
    }
  }

  @Test
  void aFaultInATaskNamesItsLine() throws IOException {
    Input input =
        input(
            Files.writeString(folder.resolve("x.fa"), ">a\nACGT\nAC?GT"),
            new SequenceGraph(SequenceGraph.Kind.KMER, 3, 1, false, ""));
    assertThatThrownBy(() -> input.openForTasks(OptionalLong.empty(), Monitor.SILENT))
        .rootCause()
        .hasMessageContaining("x.fa, line 3");
  }

  @Test
  @Tag("slow")
  void largePangenomesAreBuiltByTasksAndEqualThoseOfOneProcess() throws IOException {
    Tables.spark().conf().unset(TASK_SIZE);
    try {
      // With so small a K, long genomes have few states.
      String draw =
          "generate --model pangenome --genomes 3 --genome-length 9M --mutation-rate 0.001 --kmer 8"
              + " --both-strands --label-weights 99,1,1,1 -s 1 ";
      Path table = folder.resolve("t");
      ok(draw + "--count 2 --partitions 3 --shuffle-states -o", table);
      ok("verify --replay", table);
      assertThat(ok("export --automaton 0 -o -", table).out()).isEqualTo(ok(draw + "-o -").out());
    } finally {
      Tables.spark().conf().set(TASK_SIZE, 60_000);
    }
  }

  private static Input input(Path path, SequenceGraph graph) throws IOException {
    return new InputPath(
            path.toString(),
            null,
            new ReadOptions(
                Optional.empty(), ReadOptions.CompoundLabels.LITERAL, Optional.of(graph)))
        .open();
  }

  private static List<Object> figures(EdgeStatistics counted) {
    return List.of(
        Arrays.stream(counted.perLabel()).filter(count -> count > 0).boxed().toList(),
        counted.inDegrees(),
        counted.outDegrees(),
        counted.runs(),
        counted.letterRuns(),
        counted.selfLoops(),
        counted.mostSharing());
  }
}
