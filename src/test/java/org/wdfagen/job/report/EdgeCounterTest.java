package org.wdfagen.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.bits.Span;
import org.wdfagen.testing.Definition;

/** Statistics in windows and parts, against counts from a list of the edges. */
class EdgeCounterTest {
  private static List<Object> all(EdgeStatistics found) {
    return List.of(
        found.inDegrees(),
        found.outDegrees(),
        found.selfLoops(),
        found.repeats(),
        found.runs(),
        found.mostSharing(),
        Arrays.stream(found.perLabel()).filter(count -> count > 0).boxed().toList());
  }

  private static List<Object> expected(
      List<Edge> edges, Map<Long, Long> in, Map<Long, Long> out, int sigma) {
    return List.of(
        in,
        out,
        edges.stream().filter(e -> e.src() == e.dst()).count(),
        Definition.repeats(edges),
        Arrays.stream(Definition.runs(edges, sigma)).sum(),
        Definition.maxFanOut(edges),
        Arrays.stream(Definition.labelCounts(edges, sigma))
            .filter(count -> count > 0)
            .boxed()
            .toList());
  }

  private static long letterRuns(List<Edge> edges) {
    int[] string =
        edges.stream().sorted(Comparator.comparingLong(Edge::src)).mapToInt(Edge::label).toArray();
    return IntStream.range(0, string.length)
        .filter(i -> i == 0 || string[i] != string[i - 1])
        .count();
  }

  private static Map<Long, Long> degrees(
      List<Edge> edges, ToLongFunction<Edge> end, long from, long to) {
    long[] degrees = new long[(int) to + 1];
    edges.stream()
        .mapToLong(end)
        .filter(state -> state < to)
        .forEach(state -> degrees[(int) state]++);
    return Arrays.stream(degrees, (int) Math.min(from, to), (int) to)
        .boxed()
        .collect(Collectors.groupingBy(degree -> degree, Collectors.counting()));
  }

  /**
   * The first two are large enough for each label to be searched. The last has in-degrees that span
   * windows.
   */
  @ParameterizedTest
  @CsvSource({
    "60000,100000,1,9000",
    "70000,200000,3,7001",
    "500,900,4,7",
    "500,900,300,1",
    "50,240,4,3"
  })
  void windowsAddUpToTheWhole(long n, long m, int sigma, int window) {
    SeededNfa nfa = SeededNfa.of(n, m, sigma, 1);
    List<Edge> edges = nfa.edges().toList();
    List<Object> expected =
        expected(edges, degrees(edges, Edge::dst, 0, n), degrees(edges, Edge::src, 0, n), sigma);
    EdgeStatistics searched = new EdgeStatistics();
    for (int part = 0; part < 3; part++) {
      EdgeStatistics counted = new EdgeStatistics();
      OrderedCounter counter = new OrderedCounter(counted, done -> {});
      counter.addStates(nfa, new Span(0, n).part(part, 3), window);
      searched.add(counted);
    }
    assertThat(all(searched)).isEqualTo(expected);
    assertThat(searched.letterRuns()).isEqualTo(letterRuns(edges));
    EdgeStatistics counted = new EdgeStatistics();
    UnorderedCounter scanned = new UnorderedCounter(counted, done -> {});
    scanned.addGraph(nfa, window);
    assertThat(all(counted)).isEqualTo(expected);
    assertThat(counted.letterRuns()).isEqualTo(letterRuns(edges));
  }

  /** The second automaton starts inside a task, or with one. */
  @Property(tries = 500, seed = "1")
  void letterRunsSpanWindowsAndTasksButNotAutomata(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int sigma,
      @ForAll @IntRange(min = 11, max = 20) int m,
      @ForAll @IntRange(min = 1, max = 12) int window,
      @ForAll @IntRange(min = 1, max = 7) int tasks) {
    SeededNfa nfa = SeededNfa.of(12, m, sigma, seed);
    EdgeStatistics totals = new EdgeStatistics();
    for (int task = 0; task < tasks; task++) {
      Span own = new Span(0, 24).part(task, tasks);
      EdgeStatistics counted = new EdgeStatistics();
      OrderedCounter counter = new OrderedCounter(counted, done -> {});
      counter.addStates(nfa, new Span(Math.min(12, own.from()), Math.min(12, own.to())), window);
      counter.addStates(
          nfa, new Span(Math.max(0, own.from() - 12), Math.max(0, own.to() - 12)), window);
      totals.add(counted);
    }
    assertThat(totals.letterRuns()).isEqualTo(2 * letterRuns(nfa.edges().toList()));
  }

  /** The degrees lie on both sides of 128 and of 256, where their low bytes carry. */
  @ParameterizedTest
  @CsvSource({"129,128", "200,128", "260,129", "300,256", "300,257"})
  void largeOutDegreesAreExact(int sigma, int degree) {
    long n = 400;
    SeededAutomaton dfa = SeededAutomaton.of(n, n * degree, sigma, 1);
    List<Edge> edges = dfa.edges().toList();
    EdgeStatistics counted = new EdgeStatistics();
    OrderedCounter counter = new OrderedCounter(counted, done -> {});
    counter.addStates(dfa, new Span(0, n), 150);
    assertThat(counted.outDegrees()).isEqualTo(degrees(edges, Edge::src, 0, n));
    assertThat(counted.letterRuns()).isEqualTo(letterRuns(edges));
  }

  @Property(tries = 200, seed = "1")
  void aRangeGivesWhatItShows(
      @ForAll @IntRange(max = 58) int from,
      @ForAll @IntRange(min = 1, max = 70) int size,
      @ForAll @IntRange(min = 1, max = 9) int tasks) {
    SeededNfa nfa = SeededNfa.of(30, 60, 2, size);
    EdgeRange stored = new EdgeRange(from, Math.min(60, from + size));
    EdgeStatistics counted = new EdgeStatistics();
    RangeCounter counter = new RangeCounter(counted, done -> {});
    IntStream.range(0, tasks)
        .mapToObj(i -> stored.part(i, tasks))
        .filter(own -> !own.isEmpty())
        .forEach(own -> counter.addPart(nfa, stored, own));
    List<Edge> edges = nfa.edges(stored).toList();
    long first = edges.get(0).dst() + (from == 0 ? 0 : 1);
    long end = edges.get(edges.size() - 1).dst() + (stored.to() == 60 ? 1 : 0);
    assertThat(all(counted))
        .isEqualTo(expected(edges, degrees(edges, Edge::dst, first, end), Map.of(), 2));
  }
}
