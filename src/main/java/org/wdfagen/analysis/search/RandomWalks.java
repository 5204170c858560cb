package org.wdfagen.analysis.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wdfagen.automaton.matrix.Navigator;
import org.wdfagen.random.RandomStream;

/**
 * Draws walks of one length in lockstep, each from its own random stream. The law is in
 * docs/indexes.md.
 */
record RandomWalks(PatternMatcher queries, int length) {
  /**
   * Walks backward from a uniform edge, along uniform in-edges.
   *
   * <p>Both kinds of walk fill in the labels and the end state of the first {@code count} chosen
   * patterns. They move those that got to their full length to the front of the list, and return
   * their number.
   */
  int backward(int[] chosen, int count, RandomStream[] random, int[][] labels, long[] ends) {
    Navigator navigator = queries.navigator;
    long n = queries.index.sizes().n();
    long[] edges = new long[count];
    Arrays.setAll(edges, k -> random[chosen[k]].below(queries.index.sizes().m()));
    long[] keys = Arrays.copyOf(edges, 2 * count);
    queries.apply(navigator::target, keys, count);
    IntStream.range(0, count).forEach(k -> ends[chosen[k]] = keys[k]);
    int live = count;
    for (int step = length - 1; step >= 0 && live > 0; step--) {
      queries.apply(navigator::position, edges, live);
      for (int k = 0; k < live; k++) {
        long label = edges[k] / n;
        labels[chosen[k]][step] = (int) label;
        keys[2 * k] = edges[k] - label * n;
        keys[2 * k + 1] = keys[2 * k] + 1;
      }
      if (step > 0) {
        queries.apply(navigator::edgesEnteringBelow, keys, 2 * live);
        int kept = 0;
        for (int k = 0; k < live; k++) {
          if (keys[2 * k] < keys[2 * k + 1]) {
            edges[kept] = keys[2 * k] + random[chosen[k]].below(keys[2 * k + 1] - keys[2 * k]);
            chosen[kept++] = chosen[k];
          }
        }
        live = kept;
      }
    }
    return live;
  }

  /**
   * Walks forward from the source: by a uniform label of those that leave a state, and a uniform
   * edge with it.
   */
  int forward(int[] chosen, int count, RandomStream[] random, int[][] labels, long[] ends) {
    long[] edges = new long[labels.length];
    IntStream.range(0, count).forEach(k -> ends[chosen[k]] = 0);
    int live = count;
    for (int step = 0; step < length && live > 0; step++) {
      chooseEdges(Arrays.copyOf(chosen, live), step, random, labels, ends, edges);
      int[] moving = Arrays.stream(chosen, 0, live).filter(i -> edges[i] >= 0).toArray();
      long[] keys = Arrays.stream(moving).mapToLong(i -> edges[i]).toArray();
      live = moving.length;
      queries.apply(queries.navigator::target, keys, live);
      for (int k = 0; k < live; k++) {
        chosen[k] = moving[k];
        ends[moving[k]] = keys[k];
      }
    }
    return live;
  }

  /**
   * Tries σ random labels, and then all in turn, which also shows a dead end. Either way each label
   * that leaves the state is as likely.
   */
  private void chooseEdges(
      int[] waiting, int step, RandomStream[] random, int[][] labels, long[] states, long[] edges) {
    int[] used = queries.index.usedLabels();
    long[] keys = new long[2 * waiting.length];
    int[] tried = new int[waiting.length];
    int[] found = new int[labels.length];
    Arrays.stream(waiting).forEach(i -> edges[i] = -1);
    int left = waiting.length;
    for (int round = 0; round < 2 * used.length && left > 0; round++) {
      boolean guessing = round < used.length;
      for (int k = 0; k < left; k++) {
        tried[k] =
            used[guessing ? (int) random[waiting[k]].below(used.length) : round - used.length];
        keys[2 * k] = tried[k] * queries.index.sizes().n() + states[waiting[k]];
        keys[2 * k + 1] = keys[2 * k] + 1;
      }
      queries.apply(queries.navigator::edgesBelow, keys, 2 * left);
      int kept = 0;
      for (int k = 0; k < left; k++) {
        int i = waiting[k];
        if (keys[2 * k] < keys[2 * k + 1] && random[i].below(++found[i]) == 0) {
          labels[i][step] = tried[k];
          edges[i] = keys[2 * k] + random[i].below(keys[2 * k + 1] - keys[2 * k]);
        }
        if (!guessing || edges[i] < 0) {
          waiting[kept++] = i;
        }
      }
      left = kept;
    }
  }
}
