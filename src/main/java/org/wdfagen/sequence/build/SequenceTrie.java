package org.wdfagen.sequence.build;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.graph.ArrayDfa;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Builds the trie of some sequences, and sorts its nodes co-lexicographically by prefix doubling
 * (Manber and Myers, 1993). Each round doubles the letters that the order covers, and sorts only
 * the nodes that still tie, so long repeats cost a few more rounds.
 */
final class SequenceTrie {
  /** The text, and a node's label, parent, first child and sibling. */
  static final long BYTES_PER_LETTER = 14;

  /** The text, and a node's label, parent, ancestor, rank, and key with its copy for sorting. */
  static final long BYTES_PER_NODE = 30;

  private static final int NODES_PER_TASK = 1 << 16;

  private final int[] parents;
  private final byte[] labels;
  private int size = 1;

  /**
   * The nodes in the order so far, each in the low half under the key that it was last sorted by.
   */
  private long[] order = new long[0];

  /** The first place of each node's group of ties. */
  private int[] ranks = new int[0];

  /** The places whose node ties with the one before. */
  private long[] ties = new long[0];

  private long tied;

  private SequenceTrie(byte[] text) {
    parents = new int[text.length];
    labels = new byte[text.length];
    int[] firstChild = new int[text.length];
    int[] sibling = new int[text.length];
    int node = 0;
    for (byte letter : text) {
      int child = letter < 0 ? 0 : firstChild[node];
      while (child != 0 && labels[child] != letter) {
        child = sibling[child];
      }
      if (child == 0 && letter >= 0) {
        child = size++;
        parents[child] = node;
        labels[child] = letter;
        sibling[child] = firstChild[node];
        firstChild[node] = child;
      }
      node = child;
    }
  }

  static ArrayDfa of(byte[] text, int sigma, Monitor monitor) {
    monitor.status("building the trie", 0);
    SequenceTrie trie = new SequenceTrie(text);
    Heap.require(
        6L * text.length + (BYTES_PER_NODE - 6) * trie.size,
        "a trie of " + Units.count(trie.size) + " nodes");
    trie.sort(BitWidth.of(sigma), monitor);

    int[] labelStarts = new int[sigma + 1];
    int[] srcs = new int[trie.size - 1];
    RankedBits steps = new RankedBits(srcs.length);
    for (int node = 1; node < trie.size; node++) {
      labelStarts[trie.labels[node] + 1]++;
      srcs[trie.ranks[node] - 1] = trie.ranks[trie.parents[node]];
      steps.set(node - 1L);
    }
    RadixSort.accumulate(labelStarts);
    return new ArrayDfa(labelStarts, srcs, steps);
  }

  private void sort(int letterBits, Monitor monitor) {
    int letters = Integer.highestOneBit((Integer.SIZE - 1) / letterBits);
    order = new long[size];
    for (int node = 1; node < size; node++) {
      long key =
          (labels[node] + 1L) << ((letters - 1) * letterBits)
              | order[parents[node]] >>> Integer.SIZE >>> letterBits;
      order[node] = key << Integer.SIZE | node;
    }
    Arrays.parallelSort(order);
    ranks = new int[size];
    ties = new long[size / Long.SIZE + 1];
    rank(0, size);

    int[] ancestors = Arrays.copyOf(parents, size);
    for (long distance = 1; tied > 0; distance *= 2) {
      monitor.status("sorting the trie", 1 - (double) tied / size);
      if (distance >= letters) {
        IntStream.range(0, (size - 1) / NODES_PER_TASK + 1)
            .parallel()
            .forEach(
                task ->
                    forEachGroup(
                        task * NODES_PER_TASK,
                        (int) Math.min(size, (task + 1L) * NODES_PER_TASK),
                        (from, to) -> sortGroup(from, to, ancestors)));
        tied = 0;
        forEachGroup(0, size, this::rank);
      }
      // An ancestor has a smaller number, and so still has its old value.
      for (int node = size - 1; node > 0; node--) {
        ancestors[node] = ancestors[ancestors[node]];
      }
    }
  }

  /** Receives the places {@code from..to-1} of nodes that tie. */
  @FunctionalInterface
  private interface Group {
    void accept(int from, int to);
  }

  /** Passes on each group that starts at one of some places. */
  private void forEachGroup(int from, int to, Group action) {
    for (int start = from; start < to; ) {
      int end = start + 1;
      if (!isTie(start)) {
        while (isTie(end)) {
          end++;
        }
      }
      if (end - start > 1) {
        action.accept(start, end);
      }
      start = end;
    }
  }

  private boolean isTie(int place) {
    return (ties[place >>> 6] >>> place & 1) != 0;
  }

  private void sortGroup(int from, int to, int[] ancestors) {
    for (int at = from; at < to; at++) {
      int node = (int) order[at];
      order[at] = (long) ranks[ancestors[node]] << Integer.SIZE | node;
    }
    Arrays.sort(order, from, to);
  }

  private void rank(int from, int to) {
    int first = from;
    for (int at = from; at < to; at++) {
      first = order[at] >>> Integer.SIZE == order[first] >>> Integer.SIZE ? first : at;
      ranks[(int) order[at]] = first;
      long tie = first < at ? 1 : 0;
      ties[at >>> 6] = (ties[at >>> 6] & ~(1L << at)) | tie << at;
      tied += tie;
    }
  }
}
