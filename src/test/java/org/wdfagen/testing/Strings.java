package org.wdfagen.testing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wdfagen.automaton.Edge;

/** The automata of some sequences by their definition, with strings for states. */
public final class Strings {
  private Strings() {}

  /** The edges of the de Bruijn automaton. An order past the longest sequence gives the trie. */
  public static List<Edge> edges(List<String> sequences, int k) {
    // A state is spelled backward, so that the order of strings is the co-lexicographic one.

    Set<List<String>> steps = new HashSet<>();
    for (String sequence : sequences) {
      String state = "";
      for (int i = 0; i < sequence.length(); i++) {
        String next = (sequence.charAt(i) + state).substring(0, Math.min(k, i + 1));

        steps.add(List.of(state, next));
        state = next;
      }
    }
    return numbered(steps);
  }

  private static List<Edge> numbered(Set<List<String>> steps) {
    SortedSet<String> states = new TreeSet<>(Set.of(""));
    SortedSet<Character> letters = new TreeSet<>();
    steps.forEach(
        step -> {
          states.addAll(step);
          letters.add(step.get(1).charAt(0));
        });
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

  /** The edges of the graph of a k-mer set. */
  public static List<Edge> kmerSet(List<String> sequences, int k, int minCount) {
    Map<String, Integer> counts = new HashMap<>();
    for (String sequence : sequences) {
      for (int i = 0; i + k <= sequence.length(); i++) {
        counts.merge(sequence.substring(i, i + k), 1, Integer::sum);
      }
    }
    Set<List<String>> steps = new HashSet<>();
    counts.forEach(
        (kmer, count) -> {
          if (count >= minCount) {
            steps.add(List.of(backward(kmer.substring(0, k - 1)), backward(kmer.substring(1))));
          }
        });
    Set<String> unentered =
        steps.stream().map(step -> step.get(0)).collect(Collectors.toCollection(HashSet::new));
    steps.forEach(step -> unentered.remove(step.get(1)));
    for (String state : unentered) {
      for (int i = 0; i < state.length(); i++) {
        steps.add(List.of(state.substring(i + 1), state.substring(i)));
      }
    }
    return numbered(steps);
  }

  /** Some sequences and their reverse complements. */
  public static List<String> withBothStrands(List<String> sequences) {
    return Stream.concat(
            sequences.stream(),
            sequences.stream()
                .map(
                    sequence ->
                        backward(sequence)
                            .chars()
                            .mapToObj(
                                base -> "TGCA".substring("ACGT".indexOf(base)).substring(0, 1))
                            .collect(Collectors.joining())))
        .toList();
  }

  /** Sequences of a few pieces that recur, so that long states tie. */
  public static List<String> repetitive(String alphabet, SplittableRandom random) {
    List<String> pieces =
        Stream.generate(() -> random(alphabet, 1 + random.nextInt(80), random)).limit(3).toList();
    return Stream.generate(
            () ->
                random
                    .ints(1 + random.nextInt(5), 0, 3)
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining()))
        .limit(1 + random.nextInt(5))
        .toList();
  }

  public static String fasta(List<String> sequences) {
    return sequences.stream()
        .map(sequence -> ">s\n" + sequence + "\n")
        .collect(Collectors.joining());
  }

  private static String backward(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  /** A string of uniform letters. */
  public static String random(String alphabet, int length, SplittableRandom random) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }
}
