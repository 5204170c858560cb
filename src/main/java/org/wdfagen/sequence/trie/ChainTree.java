package org.wdfagen.sequence.trie;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.bits.PackedInts;
import org.wdfagen.bits.RankedBits;

/**
 * A trie whose nodes are numbered as they are added. Most nodes are <i>regular</i>: their one child
 * is the next node. Only the others need tables. A <i>chain</i> is a stretch of nodes each of which
 * is the parent of the next.
 *
 * <p>A node's string is the labels on its way up to the root. The node is <i>small</i> if that
 * string is less than its parent's, and the root counts as small. A <i>valley</i> is a small node
 * with a child that is not small.
 */
final class ChainTree {
  /**
   * Set in a node's cell if the node before it is not regular. Until {@link #finish}, it means that
   * the node starts a chain.
   */
  static final int AFTER_IRREGULAR = 1;

  static final int SMALL = 2;
  static final int LABEL_SHIFT = 2;

  /** Ends a list of {@link #children}. */
  static final long END = -1;

  /** The label and the flags of each node. */
  final PackedInts cells;

  /** The number of nodes with each label. */
  final int[] counts;

  int size = 1;
  int chains;

  /**
   * The first node and its parent, for each chain but the root's. {@link #finish} replaces each
   * parent by its number among the irregular nodes.
   */
  int[] starts = new int[16];

  int[] parents = new int[16];

  /**
   * For each node that is not regular, a list of its children: a cell in the high half and a node
   * in the low half.
   */
  long[] children = {};

  RankedBits irregular = new RankedBits(0);
  RankedBits valleys = new RankedBits(0);

  private int[] firstChild = {};
  private int capacity;
  private int lastCell = SMALL;

  ChainTree(int sigma, int capacity) {
    counts = new int[sigma];
    cells = newCells();
    grow(capacity);
    cells.or(0, SMALL);
  }

  /** An empty array for cells of this trie. */
  PackedInts newCells() {
    return new PackedInts(BitWidth.of(counts.length - 1L) + LABEL_SHIFT);
  }

  int capacity() {
    return capacity;
  }

  void grow(int nodes) {
    capacity = nodes;
    cells.grow(nodes + 2);
  }

  int label(int node) {
    return cells.get(node) >>> LABEL_SHIFT;
  }

  /** Adds a child, for which there must be room, and returns it. */
  int add(int parent, int label) {
    int start = 0;
    if (parent != size - 1) {
      starts = chains < starts.length ? starts : Arrays.copyOf(starts, 2 * chains);
      parents = chains < parents.length ? parents : Arrays.copyOf(parents, 2 * chains);
      starts[chains] = size;
      parents[chains++] = parent;
      lastCell = cells.get(parent);
      start = AFTER_IRREGULAR;
    }
    // An equal label is small if the parent is. The root is less than every label.
    long limit = parent == 0 ? 0 : Integer.toUnsignedLong(lastCell) >>> 1;
    lastCell = label << LABEL_SHIFT | (int) ((2L * label - limit) >>> 63) * SMALL;
    cells.or(size, lastCell | start);
    counts[label]++;
    return size++;
  }

  /** Builds the tables. No node may be added afterwards. */
  void finish() {
    irregular = new RankedBits(size);
    irregular.set(size - 1L);
    for (int chain = 0; chain < chains; chain++) {
      irregular.set(starts[chain] - 1L);
      irregular.set(parents[chain]);
    }
    irregular.counted();
    for (int chain = 0; chain < chains; chain++) {
      parents[chain] = (int) irregular.rank(parents[chain]);
    }
    listChildren();
    irregular.forEach(node -> cells.or((int) node + 1, AFTER_IRREGULAR));
    findValleys();
  }

  /** Where the list of a node that is not regular starts in {@link #children}. */
  int firstChild(int node) {
    return firstChild[(int) irregular.rank(node)];
  }

  /** All leaves share the empty list at 0. */
  private void listChildren() {
    firstChild = new int[(int) irregular.ones()];
    forEachChild((index, child) -> firstChild[index]++);
    int end = 0;
    for (int i = 0; i < firstChild.length; i++) {
      end = Math.addExact(end, firstChild[i] == 0 ? 0 : firstChild[i] + 1);
      firstChild[i] = firstChild[i] == 0 ? 0 : end;
    }
    children = new long[end + 1];
    Arrays.fill(children, END);
    forEachChild(
        (index, child) ->
            children[--firstChild[index]] = (long) cells.get(child) << Integer.SIZE | child);
  }

  /** Receives a child of the irregular node with some index. */
  @FunctionalInterface
  private interface Child {
    void accept(int index, int child);
  }

  private void forEachChild(Child action) {
    for (int chain = 0; chain < chains; chain++) {
      action.accept(parents[chain], starts[chain]);
    }
    int[] index = {0};
    irregular.forEach(
        node -> {
          if (node + 1 < size && (cells.get((int) node + 1) & AFTER_IRREGULAR) == 0) {
            action.accept(index[0], (int) node + 1);
          }
          index[0]++;
        });
  }

  private void findValleys() {
    valleys = new RankedBits(size);
    // Each index of this loop has its own word, so threads do not meet.
    IntStream.rangeClosed(0, (size - 1) / Long.SIZE)
        .parallel()
        .forEach(word -> valleys.setWord(word, regularValleys(word)));
    int[] index = {0};
    irregular.forEach(
        node -> {
          for (int i = firstChild[index[0]++]; children[i] != END; i++) {
            if ((cells.get((int) node) & ~(children[i] >>> Integer.SIZE) & SMALL) != 0) {
              valleys.set(node);
            }
          }
        });
    valleys.counted();
  }

  private long regularValleys(int word) {
    int first = word * Long.SIZE;
    long small = 0;
    for (int i = 0; i < Math.min(Long.SIZE, size - first); i++) {
      small |= (long) (cells.get(first + i + 1) >>> 1 & 1) << i;
    }
    return (small << 1 | (cells.get(first) >>> 1 & 1))
        & ~small
        & ~irregular.word(word)
        & (-1L >>> -Math.min(Long.SIZE, size - first));
  }
}
