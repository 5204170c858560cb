package org.wdfagen.analysis.search;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.RadixSort;

/**
 * Matches a batch of patterns on one thread. All advance one label at a time, so that an automaton
 * that is not in memory gets its queries in ascending order, and computes each part once for all.
 */
public final class PatternMatcher implements AutoCloseable {
  /** Stands for a letter outside the alphabet, which matches nothing. */
  public static final int UNKNOWN_LABEL = -1;

  final SearchIndex index;
  final Navigator navigator;
  private final boolean fromSource;

  /** A matcher that starts at every state, or only at the source. */
  public PatternMatcher(SearchIndex index, boolean fromSource) {
    this.index = index;
    this.fromSource = fromSource;
    navigator = index.navigator();
  }

  public Matches match(int[][] patterns) {
    Matches matches = new Matches(patterns);
    match(matches, IntStream.range(0, patterns.length).toArray(), patterns.length, pattern -> -1);
    return matches;
  }

  /**
   * Answers the first {@code count} of the chosen patterns, and reorders that list.
   *
   * @param knownEnd gives a state at which a pattern is known to end, or -1. In a DFA that is the
   *     whole answer once a single state is left.
   */
  void match(Matches matches, int[] chosen, int count, IntToLongFunction knownEnd) {
    long n = index.sizes().n();
    long[] keys = new long[2 * count];
    for (int k = 0; k < count; k++) {
      keys[2 * k + 1] = fromSource ? 0 : n - 1;
    }
    // Between steps, the keys hold the first and the last state of each live pattern.
    int live = count;
    for (int step = 0; live > 0; step++) {
      int kept = 0;
      for (int k = 0; k < live; k++) {
        int i = chosen[k];
        int[] pattern = matches.patterns[i];
        long end =
            step < pattern.length && keys[2 * k] == keys[2 * k + 1] && index.isDeterministic()
                ? knownEnd.applyAsLong(i)
                : -1;
        boolean done = end >= 0 || step == pattern.length;
        matches.from[i] = !done ? 0 : end >= 0 ? end : keys[2 * k];
        matches.to[i] = !done ? 0 : (end >= 0 ? end : keys[2 * k + 1]) + 1;
        if (!done && pattern[step] != UNKNOWN_LABEL) {
          keys[2 * kept] = pattern[step] * n + keys[2 * k];
          keys[2 * kept + 1] = pattern[step] * n + keys[2 * k + 1] + 1;
          chosen[kept++] = i;
        }
      }
      live = follow(keys, chosen, kept);
    }
  }

  /** Replaces each of the first {@code count} keys by its answer. */
  void apply(LongUnaryOperator query, long[] keys, int count) {
    int[] order = index.isInMemory() ? null : RadixSort.order(Arrays.copyOf(keys, count));
    long lastKey = -1;
    long answer = 0;
    for (int k = 0; k < count; k++) {
      int i = order == null ? k : order[k];
      answer = keys[i] == lastKey ? answer : query.applyAsLong(keys[i]);
      lastKey = keys[i];
      keys[i] = answer;
    }
  }

  @Override
  public void close() {
    navigator.close();
  }

  /**
   * Turns ranges of positions into the first and last target of their edges, and drops those that
   * have none.
   */
  private int follow(long[] keys, int[] chosen, int count) {
    apply(navigator::edgesBelow, keys, 2 * count);
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (keys[2 * k] < keys[2 * k + 1]) {
        keys[2 * kept] = keys[2 * k];
        keys[2 * kept + 1] = keys[2 * k + 1] - 1;
        chosen[kept++] = chosen[k];
      }
    }
    apply(navigator::target, keys, 2 * kept);
    return kept;
  }
}
