package org.wdfagen.analysis.search;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.bits.RadixSort;

/**
 * Matches a batch of patterns on one thread. All advance one label at a time. In memory their cache
 * misses then overlap. Any other automaton gets its queries in ascending order, and computes each
 * part once for all.
 */
public final class PatternMatcher implements AutoCloseable {
  /** Stands for a letter outside the alphabet. No negative label matches anything. */
  public static final int UNKNOWN_LABEL = -1;

  /** In memory, this many patterns advance together, so that their labels stay in the cache. */
  private static final int LANES = 256;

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
    return match(new Matches(patterns));
  }

  Matches match(Matches matches) {
    match(new Probes(matches, null), IntStream.range(0, matches.size()).toArray(), matches.size());
    return matches;
  }

  /** Answers the first {@code count} of the chosen patterns. */
  void match(Probes probes, int[] chosen, int count) {
    Matches matches = probes.states;
    for (int k = 0; k < count; k++) {
      probes.places[chosen[k]] = 0;
      probes.stops[chosen[k]] = matches.patterns[chosen[k]].length;
    }
    extend(probes, chosen, count);
    for (int k = 0; k < count; k++) {
      int i = chosen[k];
      if (probes.places[i] < probes.stops[i]) {
        matches.from[i] = 0;
        matches.to[i] = 0;
      }
    }
  }

  /**
   * A search in each pattern.
   *
   * @param states the patterns, and the states that each search has reached
   * @param places the index of its next label
   * @param stops the index at which it ends
   * @param knownEnds a state at which it is known to end, or -1. In a DFA that is the whole answer
   *     once a single state is left.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Probes(Matches states, int[] places, int[] stops, long @Nullable [] knownEnds) {
    Probes(Matches states, long @Nullable [] knownEnds) {
      this(states, new int[states.size()], new int[states.size()], knownEnds);
    }
  }

  /**
   * Starts the first {@code count} of the chosen searches, and takes each to its stop, or to the
   * first label that it cannot follow.
   */
  void extend(Probes probes, int[] chosen, int count) {
    int lanes = index.isInMemory() ? Math.min(count, LANES) : count;
    long[] keys = new long[2 * lanes];
    for (int first = 0; first < count; first += lanes) {
      int[] live = Arrays.copyOfRange(chosen, first, Math.min(count, first + lanes));
      for (int i : live) {
        probes.states.from[i] = 0;
        probes.states.to[i] = fromSource ? 1 : index.sizes().n();
      }
      for (int left = live.length; left > 0; ) {
        left = follow(probes, keys, live, nextPositions(probes, keys, live, left));
      }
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
   * Puts the range of positions that each search needs next into two keys, and drops the searches
   * that have ended.
   */
  private int nextPositions(Probes probes, long[] keys, int[] live, int count) {
    long n = index.sizes().n();
    long[] from = probes.states.from;
    long[] to = probes.states.to;
    long[] ends = index.isDeterministic() ? probes.knownEnds : null;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = live[k];
      if (ends != null && ends[i] >= 0 && to[i] - from[i] == 1) {
        from[i] = ends[i];
        to[i] = ends[i] + 1;
        probes.places[i] = probes.stops[i];
      }
      int label =
          probes.places[i] < probes.stops[i]
              ? probes.states.patterns[i][probes.places[i]]
              : UNKNOWN_LABEL;
      if (label >= 0) {
        keys[2 * kept] = label * n + from[i];
        keys[2 * kept + 1] = label * n + to[i];
        live[kept++] = i;
      }
    }
    return kept;
  }

  /**
   * Moves each search to the targets of the edges at its positions, and drops those that have none.
   */
  private int follow(Probes probes, long[] keys, int[] live, int count) {
    BitTables bits = navigator instanceof BitTables tables ? tables : null;
    if (bits != null) {
      bits.edgesBelow(keys, 2 * count);
    } else {
      apply(navigator::edgesBelow, keys, 2 * count);
    }
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (keys[2 * k] < keys[2 * k + 1]) {
        keys[2 * kept] = keys[2 * k];
        keys[2 * kept + 1] = keys[2 * k + 1] - 1;
        live[kept++] = live[k];
      }
    }
    if (bits != null) {
      bits.targets(keys, 2 * kept);
    } else {
      apply(navigator::target, keys, 2 * kept);
    }
    for (int k = 0; k < kept; k++) {
      probes.states.from[live[k]] = keys[2 * k];
      probes.states.to[live[k]] = keys[2 * k + 1] + 1;
      probes.places[live[k]]++;
    }
    return kept;
  }
}
