package org.wdfagen.automaton.trie;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededCursor;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.RadixSort;

/**
 * Draws a uniform trie, and sorts it.
 *
 * <p>Row i of a uniform O with n-1 ones gives the labels of the children of the i-th node in
 * breadth-first order. By the cycle lemma exactly one of the n rotations of the rows is a tree, so
 * each trie comes from n matrices.
 */
final class TrieDraw {
  private static final int KEY_BITS = 63;
  private static final int BLOCK = 1 << 16;
  private final int[] parents;

  /** The first labels on the way up from each node, each plus one, from the highest bit down. */
  private final long[] keys;

  private TrieDraw(SplitTreeSampler o, int n, int sigma) {
    parents = new int[n];
    keys = new long[n];
    int bits = BitWidth.of(sigma);
    int[] nextChild = new int[n];
    EdgeRange ones = new EdgeRange(0, n - 1);
    EdgeBatch batch = EdgeBatch.sizedFor(n);
    SeededCursor.of(o, ones)
        .drain(batch, edges -> edges.forEach((row, label, unused) -> nextChild[(int) row]++));
    int root = rootRow(nextChild);
    int first = 1;
    for (int node = 0; node < n; node++) {
      int row = node < n - root ? node + root : node + root - n;
      int children = nextChild[row];
      nextChild[row] = first;
      first += children;
    }
    SeededCursor.of(o, ones)
        .drain(
            batch,
            edges ->
                edges.forEach(
                    (row, label, unused) -> {
                      int child = nextChild[(int) row]++;
                      parents[child] = (int) row - root + (row < root ? n : 0);
                      keys[child] = (label + 1L) << (KEY_BITS - bits);
                    }));
    for (int node = 1; node < n; node++) {
      keys[node] |= keys[parents[node]] >>> bits;
    }
  }

  /** For each node in Wheeler order, the rank of its parent. */
  static int[] parentRanks(SplitTreeSampler o, int n, int sigma) {
    // One label allows only the path, in which no key would tell the nodes apart.
    return sigma == 1 ? IntStream.range(-1, n - 1).toArray() : new TrieDraw(o, n, sigma).sort();
  }

  /**
   * The row after the first lowest point of the walk that steps by each row's children less one.
   */
  private static int rootRow(int[] children) {
    int height = 0;
    int lowest = 0;
    int after = 0;
    for (int row = 0; row < children.length; row++) {
      height += children[row] - 1;
      if (height < lowest) {
        lowest = height;
        after = row + 1;
      }
    }
    return after % children.length;
  }

  private int[] sort() {
    int[] order = RadixSort.order(keys);
    int n = order.length;
    inBlocks(n, (from, to) -> sortTies(order, from, to));
    // The keys have served, and their array holds the ranks.
    inBlocks(
        n,
        (from, to) -> {
          for (int rank = from; rank < to; rank++) {
            keys[order[rank]] = rank;
          }
        });
    inBlocks(
        n,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            order[(int) keys[node]] = (int) keys[parents[node]];
          }
        });
    return order;
  }

  /** These passes wait for memory, so all cores share them. */
  private static void inBlocks(int n, BiConsumer<Integer, Integer> pass) {
    IntStream.rangeClosed(0, (n - 1) / BLOCK)
        .parallel()
        .forEach(b -> pass.accept(b * BLOCK, Math.min(n, (b + 1) * BLOCK)));
  }

  /**
   * Sorts the groups with one key that start at these ranks. That moves no key, so blocks are
   * independent.
   */
  private void sortTies(int[] order, int from, int to) {
    long before = from == 0 ? -1 : keys[order[from - 1]];
    long key = keys[order[from]];
    for (int rank = from; rank < Math.min(to, order.length - 1); rank++) {
      long next = keys[order[rank + 1]];
      if (key == next && key != before) {
        int end = rank + 2;
        while (end < order.length && keys[order[end]] == key) {
          end++;
        }
        int[] tied =
            Arrays.stream(order, rank, end)
                .boxed()
                .sorted(this::compare)
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(tied, 0, order, rank, tied.length);
      }
      before = key;
      key = next;
    }
  }

  /** Nodes with one key are in the order of their first ancestors whose keys differ. */
  private int compare(int first, int second) {
    int a = first;
    int b = second;
    while (a != b && keys[a] == keys[b]) {
      a = parents[a];
      b = parents[b];
    }
    return Long.compare(keys[a], keys[b]);
  }
}
