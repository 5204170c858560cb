package org.wdfagen.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Definition;
import org.wdfagen.testing.Strings;

class MinimumAutomatonTest {
  @Test
  void twoStatesOfTheExampleMerge() {
    MinimumAutomaton minimum =
        MinimumAutomaton.of(
                Definition.source(new Family(7, 7, 4), Strings.edges(List.of("ACGT", "TCGT"), 2)),
                state -> true)
            .orElseThrow();
    assertThat(LongStream.range(0, 7).map(state -> minimum.stateOf(state).orElseThrow()))
        .containsExactly(0L, 1L, 2L, 2L, 3L, 4L, 5L);
  }

  @Provide
  Arbitrary<Family> families() {
    return Definition.families(30, 3);
  }

  /**
   * The judge is a library's test of equivalence: the minimum has no useless state, and no two
   * neighbours that could merge.
   */
  @Property(tries = 600, seed = "1")
  void theLanguageStaysAndNothingMoreCanMerge(
      @ForAll("families") Family family, @ForAll long seed) {
    SeededAutomaton input = SeededAutomaton.of(family, seed, Sampler.TUNED);
    long finals = seed % 2 == 0 ? -1 : new SplittableRandom(seed).nextLong();
    LongPredicate isFinal = state -> (finals >>> state & 1) != 0;
    Automaton language = language(Definition.edges(input), 0, isFinal, label -> label);
    if (language.isEmpty()) {
      assertThatThrownBy(() -> MinimumAutomaton.of(input, isFinal))
          .hasMessageContaining("language is empty");
      return;
    }
    Optional<MinimumAutomaton> found = MinimumAutomaton.of(input, isFinal);
    assertThat(found.isEmpty()).isEqualTo(language.equals(Automaton.makeEmptyString()));
    found.ifPresent(
        minimum -> {
          List<Edge> edges = Definition.edges(minimum.automaton());
          Set<Long> kept =
              LongStream.range(0, family.n())
                  .filter(isFinal)
                  .flatMap(state -> minimum.stateOf(state).stream())
                  .boxed()
                  .collect(Collectors.toSet());
          LongFunction<Automaton> from =
              state -> language(edges, state, kept::contains, label -> minimum.oldLabels()[label]);
          LongUnaryOperator inLabel =
              state ->
                  edges.stream()
                      .filter(edge -> edge.dst() == state)
                      .mapToLong(Edge::label)
                      .findAny()
                      .orElse(-1);
          assertThat(Definition.holds(minimum.automaton().family(), edges)).isTrue();
          assertThat(from.apply(0)).isEqualTo(language);
          assertThat(Connectivity.of(minimum.automaton()).reachable())
              .isEqualTo(minimum.automaton().sizes().n());
          for (long state = 1; state < minimum.automaton().sizes().n(); state++) {
            assertThat(from.apply(state).isEmpty()).isFalse();
            assertThat(
                    inLabel.applyAsLong(state - 1) == inLabel.applyAsLong(state)
                        && from.apply(state - 1).equals(from.apply(state)))
                .isFalse();
          }
        });
  }

  /** Every Wheeler DFA with two labels and up to four states, with every choice of final states. */
  @Test
  void noSmallerWheelerDfaHasTheLanguage() {
    Map<Set<String>, Long> fewest = new HashMap<>();
    int merged = 0;
    for (long n = 2; n <= 4; n++) {
      for (long m = n - 1; m <= Family.maxEdges(n, 2); m++) {
        Family family = new Family(n, m, 2, true);
        for (List<Edge> edges : Definition.enumerate(family)) {
          for (long finals = 0; finals < 1 << n; finals++) {
            long marks = finals;
            Set<String> words = new HashSet<>();
            addWords(edges, 0, marks, "", words);
            if (words.stream().anyMatch(word -> !word.isEmpty())) {
              fewest.putIfAbsent(words, n);
              assertThat(
                      MinimumAutomaton.of(
                              Definition.source(family, edges), state -> (marks >>> state & 1) != 0)
                          .orElseThrow()
                          .automaton()
                          .sizes()
                          .n())
                  .isEqualTo(fewest.get(words));
              merged += fewest.get(words) < n ? 1 : 0;
            }
          }
        }
      }
    }
    assertThat(merged).isGreaterThan(1000);
  }

  /** Two DFAs with four states each that differ do so on a word of at most eight labels. */
  private static void addWords(
      List<Edge> edges, long state, long finals, String word, Set<String> words) {
    if ((finals >>> state & 1) != 0) {
      words.add(word);
    }
    for (Edge edge : edges) {
      if (edge.src() == state && word.length() < 8) {
        addWords(edges, edge.dst(), finals, word + edge.label(), words);
      }
    }
  }

  private static Automaton language(
      List<Edge> edges, long start, LongPredicate isFinal, IntUnaryOperator name) {
    State[] states =
        Stream.generate(State::new)
            .limit(edges.get(edges.size() - 1).dst() + 1)
            .toArray(State[]::new);
    IntStream.range(0, states.length)
        .forEach(state -> states[state].setAccept(isFinal.test(state)));
    edges.forEach(
        edge ->
            states[(int) edge.src()].addTransition(
                new Transition(
                    (char) ('a' + name.applyAsInt(edge.label())), states[(int) edge.dst()])));
    Automaton automaton = new Automaton();
    automaton.setInitialState(states[(int) start]);
    automaton.restoreInvariant();
    return automaton;
  }
}
