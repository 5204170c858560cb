package org.wdfagen.testing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.wdfagen.automaton.Edge;

/** The automata of some sequences by their definition, with strings for states. */
public final class Strings {
  private Strings() {}

  /** The edges of the de Bruijn automaton. An order past the longest sequence gives the trie. */
  public static List<Edge> edges(List<String> sequences, int k) {
    // A state is spelled backward, so that the order of strings is the co-lexicographic one.
    SortedSet<String> states = new TreeSet<>(Set.of(""));
    SortedSet<Character> letters = new TreeSet<>();
    Set<List<String>> steps = new HashSet<>();
    for (String sequence : sequences) {
      String state = "";
      for (int i = 0; i < sequence.length(); i++) {
        String next = (sequence.charAt(i) + state).substring(0, Math.min(k, i + 1));
        states.add(next);
        letters.add(sequence.charAt(i));
        steps.add(List.of(state, next));
        state = next;
      }
    }
    Map<String, Integer> ranks = new HashMap<>();
    states.forEach(state -> ranks.put(state, ranks.size()));
    return steps.stream()
        .map(
            step ->
                new Edge(
                    ranks.get(step.get(0)),
                    letters.headSet(step.get(1).charAt(0)).size(),
                    ranks.get(step.get(1))))
        .sorted(Definition.ORDER)
        .toList();
  }

  /** A string of uniform letters. */
  public static String random(String alphabet, int length, SplittableRandom random) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }
}
