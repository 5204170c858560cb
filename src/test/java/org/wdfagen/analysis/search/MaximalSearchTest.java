package org.wdfagen.analysis.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.analysis.match.MaximalMatch;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.StateInterval;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.sequence.pangenome.Pangenome;
import org.wdfagen.testing.Definition;
import org.wdfagen.util.text.Monitor;

class MaximalSearchTest {
  /** The states at which some labels end, by following sets of states along the listed edges. */
  private static SortedSet<Long> ends(List<Edge> edges, long n, int[] pattern, int start, int end) {
    SortedSet<Long> states =
        LongStream.range(0, n).boxed().collect(Collectors.toCollection(TreeSet::new));
    for (int i = start; i < end; i++) {
      SortedSet<Long> next = new TreeSet<>();
      for (Edge edge : edges) {
        if (edge.label() == pattern[i] && states.contains(edge.src())) {
          next.add(edge.dst());
        }
      }
      states = next;
    }
    return states;
  }

  private static List<MaximalSearch.Row> byDefinition(
      Edges automaton, int[][] patterns, int minLength) {
    List<Edge> edges = automaton.edges().toList();
    long n = automaton.sizes().n();
    List<MaximalSearch.Row> rows = new ArrayList<>();
    for (int id = 0; id < patterns.length; id++) {
      int[] pattern = patterns[id];
      for (int start = 0; start < pattern.length; start++) {
        for (int end = start + minLength; end <= pattern.length; end++) {
          SortedSet<Long> states = ends(edges, n, pattern, start, end);
          if (states.isEmpty()) {
            break;
          } else if ((start == 0 || ends(edges, n, pattern, start - 1, end).isEmpty())
              && (end == pattern.length || ends(edges, n, pattern, start, end + 1).isEmpty())) {
            rows.add(new MaximalSearch.Row(id, start, end, states.first(), states.last() + 1));
          }
        }
      }
    }
    return rows;
  }

  /** Walks that jump where they are stuck or by chance, so that matches of many lengths overlap. */
  private static int[][] patterns(Edges automaton, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Edge> edges = automaton.edges().toList();
    int[][] patterns = new int[4][];
    for (int id = 0; id < patterns.length; id++) {
      patterns[id] = new int[random.nextInt(45)];
      long state = -1;
      for (int i = 0; i < patterns[id].length; i++) {
        long from = state;
        List<Edge> next = edges.stream().filter(edge -> edge.src() == from).toList();
        next = next.isEmpty() || random.nextInt(15) == 0 ? edges : next;
        Edge taken = next.get(random.nextInt(next.size()));
        patterns[id][i] = random.nextInt(40) == 0 ? PatternMatcher.UNKNOWN_LABEL : taken.label();
        state = taken.dst();
      }
    }
    return patterns;
  }

  private static void assertEveryIndexAgrees(
      WheelerNfa automaton, Traits traits, long seed, int minLength) {
    int[][] patterns = patterns(automaton, seed);
    List<MaximalSearch.Row> expected = byDefinition(automaton, patterns, minLength);
    Graph graph = Graph.of(automaton, traits);
    Graph streamed = Graph.of(Edges.of(automaton.sizes(), automaton::edges), traits);
    for (SearchIndex index :
        List.of(
            SearchIndex.of(graph, 1e9, 1, Monitor.SILENT),
            SearchIndex.of(graph, 1, 1, Monitor.SILENT),
            SearchIndex.of(streamed, 0, Integer.MAX_VALUE, Monitor.SILENT))) {
      assertThat(MaximalSearch.find(index, patterns, minLength)).isEqualTo(expected);
    }
    assertThat(MaximalMatch.find(automaton, minLength, patterns[0]))
        .isEqualTo(MaximalMatch.find(InMemoryIndex.of(automaton), minLength, patterns[0]))
        .isEqualTo(
            expected.stream()
                .filter(row -> row.pattern() == 0)
                .map(
                    row ->
                        new MaximalMatch(
                            row.start(), row.end(), new StateInterval(row.from(), row.to())))
                .toList());
  }

  @Property(tries = 60, seed = "1")
  void inDfas(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 40) int n,
      @ForAll @IntRange(max = 5) int extra,
      @ForAll @IntRange(min = 1, max = 14) int minLength) {
    assertEveryIndexAgrees(SeededAutomaton.of(n, n + extra, 3, seed), Traits.ALL, seed, minLength);
  }

  @Property(tries = 60, seed = "2")
  void inNfas(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 40) int n,
      @ForAll @IntRange(max = 8) int extra,
      @ForAll @IntRange(min = 1, max = 14) int minLength) {
    assertEveryIndexAgrees(
        SeededNfa.of(n, n + extra, 3, seed),
        Traits.ALL.without(Trait.DETERMINISTIC, ""),
        seed,
        minLength);
  }

  @Property(tries = 40, seed = "3")
  void inTriesOfSimilarGenomes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int minLength) {
    assertEveryIndexAgrees(
        Pangenome.of(3, 40, 0.03, seed, "AC", 1, 1).trie(), Traits.ALL, seed, minLength);
  }

  @Test
  void theBitTablesAreUsedUnlessTheTargetsSkipAState() {
    assertThat(
            SearchIndex.of(
                    Graph.of(SeededAutomaton.of(5, 6, 2, 1), Traits.ALL), 1e9, 1, Monitor.SILENT)
                .navigator())
        .isInstanceOf(BitTables.class);
    List<Edge> edges = List.of(new Edge(0, 0, 1), new Edge(1, 0, 3), new Edge(2, 1, 4));
    Edges gapped = Edges.of(new Sizes(5, 3, 2, false), range -> Definition.cursor(edges));
    assertThat(
            MaximalSearch.find(
                SearchIndex.of(Graph.of(gapped, Traits.ALL), 1e9, 1, Monitor.SILENT),
                new int[][] {{0, 0}, {1}},
                1))
        .containsExactly(
            new MaximalSearch.Row(0, 0, 2, 3, 4), new MaximalSearch.Row(1, 0, 1, 4, 5));
  }

  @Test
  void theApiTakesAnyLabelAndRefusesALengthBelowOne() {
    SeededAutomaton automaton = SeededAutomaton.of(1_000_000_000_000L, 3_000_000_000_000L, 4, 1);
    assertThat(MaximalMatch.find(automaton, 2, 1, 2, 4, 3, -7, 0, 3))
        .containsExactly(
            new MaximalMatch(0, 2, automaton.match(1, 2)),
            new MaximalMatch(5, 7, automaton.match(0, 3)));
    assertThatThrownBy(() -> MaximalMatch.find(automaton, 0, 1)).isInstanceOf(UsageException.class);
  }
}
