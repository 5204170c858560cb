package org.wdfagen.order;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.graph.Adjacency;

/**
 * Tied blocks that bear on one another, in a trial order. The blocks' arrays are rearranged in
 * place.
 */
final class TiedPart {
  private static final int SWEEPS = 4;

  /** The edges that leave one block by one label, as parallel arrays. */
  @SuppressWarnings("ArrayRecordComponent")
  record Bundle(int[] srcs, int[] dsts) {}

  final List<int[]> members;
  final Blocks blocks;

  /** The bundles of each block. */
  final List<List<Bundle>> bundles = new ArrayList<>();

  private final Adjacency parents;
  private final BitSet aside;
  private final Deadline deadline;

  TiedPart(
      List<int[]> members,
      Blocks blocks,
      int[] labels,
      Adjacency parents,
      Adjacency children,
      BitSet aside,
      Deadline deadline) {
    this.deadline = deadline;
    this.members = members;
    this.blocks = blocks;
    this.parents = parents;
    this.aside = aside;
    for (int[] block : members) {
      Map<Integer, Set<Long>> byLabel = new TreeMap<>();
      for (int state : block) {
        deadline.tick();
        children
            .of(state)
            .filter(child -> !aside.get(child))
            .forEach(
                child ->
                    byLabel
                        .computeIfAbsent(labels[child], label -> new LinkedHashSet<>())
                        .add((long) state * labels.length + child));
      }
      bundles.add(
          byLabel.values().stream()
              .map(
                  edges ->
                      new Bundle(
                          edges.stream().mapToInt(e -> (int) (e / labels.length)).toArray(),
                          edges.stream().mapToInt(e -> (int) (e % labels.length)).toArray()))
              .toList());
      arrange(block, Comparator.naturalOrder());
    }
  }

  int size() {
    return members.stream().mapToInt(block -> block.length).sum();
  }

  /** A number that orders all states in the trial order. */
  int place(int state) {
    return blocks.places[state];
  }

  /** Orders a block, and keeps the trial order where that leaves a choice. */
  void arrange(int[] block, Comparator<Integer> comparator) {
    deadline.tick();
    int[] sorted =
        Arrays.stream(block).boxed().sorted(comparator).mapToInt(Integer::intValue).toArray();
    for (int i = 0; i < block.length; i++) {
      block[i] = sorted[i];
      blocks.places[block[i]] = blocks.rank(block[i]) + i;
    }
  }

  /**
   * Lets children follow their parents, and parents their children, as in drawing a layered graph.
   * It is true if no edges cross then. That settles most parts, and gives the solver its start.
   */
  boolean sweep() {
    for (int round = 0; round < SWEEPS; round++) {
      deadline.check();
      for (int[] block : members) {
        Map<Integer, Long> keys =
            Arrays.stream(block)
                .boxed()
                .collect(Collectors.toMap(state -> state, this::parentsKey));
        arrange(block, Comparator.comparing(state -> requireNonNull(keys.get(state))));
      }
      if (bundles.stream().flatMap(List::stream).allMatch(this::isUncrossed)) {
        return true;
      }
      for (int i = members.size() - 1; i >= 0; i--) {
        followChildren(members.get(i), bundles.get(i));
      }
    }
    return false;
  }

  private long parentsKey(int state) {
    deadline.tick();
    return middle(
        parents
            .of(state)
            .filter(parent -> !aside.get(parent))
            .map(this::place)
            .summaryStatistics());
  }

  private static long middle(IntSummaryStatistics places) {
    return (long) places.getMin() + places.getMax();
  }

  /** In each bundle, the sources trade their places so as to follow their targets. */
  private void followChildren(int[] block, List<Bundle> leaving) {
    for (Bundle bundle : leaving) {
      Map<Integer, IntSummaryStatistics> targets = new HashMap<>();
      for (int e = 0; e < bundle.srcs.length; e++) {
        targets
            .computeIfAbsent(bundle.srcs[e], src -> new IntSummaryStatistics())
            .accept(place(bundle.dsts[e]));
      }
      int[] places = targets.keySet().stream().mapToInt(this::place).sorted().toArray();
      List<Integer> sources =
          targets.keySet().stream()
              .sorted(
                  Comparator.<Integer>comparingLong(src -> middle(requireNonNull(targets.get(src))))
                      .thenComparing(this::place))
              .toList();
      for (int i = 0; i < places.length; i++) {
        blocks.places[sources.get(i)] = places[i];
      }
    }
    arrange(block, Comparator.comparing(this::place));
  }

  private boolean isUncrossed(Bundle bundle) {
    long[] ends =
        IntStream.range(0, bundle.srcs.length)
            .mapToLong(e -> (long) place(bundle.srcs[e]) << Integer.SIZE | place(bundle.dsts[e]))
            .sorted()
            .toArray();
    return IntStream.range(1, ends.length).allMatch(e -> (int) ends[e - 1] <= (int) ends[e]);
  }
}
