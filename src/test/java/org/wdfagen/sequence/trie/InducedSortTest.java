package org.wdfagen.sequence.trie;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.wdfagen.util.text.Monitor;

/** Induced sorting gives the order of the nodes' strings. */
class InducedSortTest {
  @Property(tries = 400, seed = "1")
  void anyTrieIsSorted(
      @ForAll @IntRange(min = 1, max = 5) int sigma,
      @ForAll @IntRange(min = 1, max = 400) int edges,
      @ForAll @IntRange(max = 100) int percentBranching,
      @ForAll boolean namesByHashing,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ChainTree tree = new ChainTree(sigma, edges + 1);
    List<String> strings = new ArrayList<>(List.of(""));
    // Labels repeat with a period, so that the recursion goes deep.
    int[] period = random.ints(1 + random.nextInt(30), 0, sigma).toArray();
    for (int tries = 0; tries < edges; tries++) {
      int parent =
          random.nextInt(100) < percentBranching
              ? random.nextInt(strings.size())
              : strings.size() - 1;
      int label =
          random.nextInt(20) == 0 || parent < strings.size() - 1
              ? random.nextInt(sigma)
              : period[strings.get(parent).length() % period.length];
      if (!strings.contains(label + strings.get(parent))) {
        tree.add(parent, label);
        strings.add(label + strings.get(parent));
      }
    }
    List<String> sorted = strings.stream().sorted().toList();
    if (namesByHashing) {
      assertThat(InducedSort.parentRanks(tree, nodes -> {}, Monitor.SILENT))
          .startsWith(
              sorted.stream()
                  .skip(1)
                  .mapToInt(string -> sorted.indexOf(string.substring(1)))
                  .toArray());
    } else {
      assertThat(
              Arrays.stream(InducedSort.nodesInOrder(tree), 0, strings.size())
                  .mapToObj(entry -> strings.get(entry & InducingPass.NODE)))
          .isEqualTo(sorted);
    }
  }

  /** Several threads read ahead, and there are too many distinct strings to hash. */
  @Test
  void aLargeTrieIsSorted() {
    SplittableRandom random = new SplittableRandom(1);
    int size = 1 << 21;
    ChainTree tree = new ChainTree(256, size);
    int[] parents = new int[size];
    int[] labels = new int[size];
    Set<Long> edges = new HashSet<>();
    while (tree.size < size) {
      int parent = random.nextInt(10) == 0 ? random.nextInt(tree.size) : tree.size - 1;
      int label = random.nextInt(256);
      if (edges.add(256L * parent + label)) {
        parents[tree.size] = parent;
        labels[tree.add(parent, label)] = label;
      }
    }
    int[] ranks = new int[size];
    long[] keys = new long[size];
    int[] sources =
        InducedSort.parentRanks(
            tree,
            nodes ->
                IntStream.range(0, size)
                    .forEach(rank -> ranks[nodes[rank] & InducingPass.NODE] = rank),
            Monitor.SILENT);
    IntStream.range(1, size)
        .forEach(node -> keys[ranks[node]] = (labels[node] + 1L) << 32 | ranks[parents[node]]);
    assertThat(
            IntStream.range(1, size)
                .filter(
                    rank -> keys[rank] <= keys[rank - 1] || sources[rank - 1] != (int) keys[rank])
                .limit(5))
        .isEmpty();
  }
}
