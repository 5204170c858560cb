package org.wdfagen.sequence.trie;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.wdfagen.util.OrderedTasks;

/**
 * One pass of induced sorting. It goes through the order, and appends each node's children of one
 * kind to the buckets of their labels.
 *
 * <p>An entry of the order is a node, with {@link #MARK} if its string so far differs from that of
 * the entry which the pass has met before it. Looking children up takes a cache miss for each, so
 * other threads do that a few blocks ahead. An entry that has changed since is looked up again.
 */
final class InducingPass {
  static final int MARK = Integer.MIN_VALUE;
  static final int NODE = Integer.MAX_VALUE;

  private static final int BLOCK = 1 << 15;
  private static final int BLOCKS_AHEAD = 6;
  private static final int MIN_SHARED_NODES = 1 << 20;

  private final ChainTree tree;
  private final int[] order;
  private final int step;
  private final int wanted;

  /**
   * For each label plus one, the next place in its bucket, and the group that has last added to it.
   * Children of the other kind go to a dummy at 0.
   */
  private final int[] buckets;

  private int group;

  /** Entries as they were read, and what {@link #lookUp} gave for them. */
  private static final class Block {
    final int[] entries;
    final int[] found;
    final int[] indexes;

    /** Takes values that are read only to bring them into the cache. */
    @SuppressWarnings("unused")
    long sink;

    Block(int size) {
      entries = new int[size];
      found = new int[size];
      indexes = new int[size];
    }
  }

  /**
   * A pass upward that places the nodes that are not small, or downward for the small ones.
   *
   * @param order the entries, and one spare place at its end
   * @param bucketStarts the first place of each label, followed by the number of nodes
   */
  InducingPass(ChainTree tree, int[] order, int[] bucketStarts, boolean upward) {
    this.tree = tree;
    this.order = order;
    step = upward ? 1 : -1;
    wanted = upward ? 0 : ChainTree.SMALL;
    buckets = new int[2 * bucketStarts.length];
    buckets[0] = order.length - 1;
    for (int label = 1; label < bucketStarts.length; label++) {
      buckets[2 * label] = upward ? bucketStarts[label - 1] : bucketStarts[label] - 1;
    }
  }

  void run() {
    run((first, found, count) -> {});
  }

  /**
   * Receives what {@link #lookUp} gives for the entries from some place on, in a block that the
   * pass has finished.
   */
  @FunctionalInterface
  interface Listener {
    void accept(int first, int[] found, int count);
  }

  void run(Listener listener) {
    int threads = tree.size < MIN_SHARED_NODES ? 1 : Math.min(3, OrderedTasks.allCores());
    Block[] blocks = new Block[threads == 1 ? 1 : BLOCKS_AHEAD];
    Arrays.setAll(blocks, i -> new Block(Math.min(BLOCK, tree.size)));
    try (OrderedTasks<Block> ahead =
        new OrderedTasks<>(
            threads,
            blocks.length,
            i ->
                i * BLOCK >= tree.size
                    ? null
                    : () -> read((int) i * BLOCK, blocks[(int) i % blocks.length]))) {
      for (long done = 0; done < tree.size; done += BLOCK) {
        induce((int) done, requireNonNull(ahead.next()), listener);
      }
    }
  }

  private Block read(int done, Block block) {
    int count = Math.min(BLOCK, tree.size - done);
    System.arraycopy(order, step > 0 ? done : tree.size - done - count, block.entries, 0, count);
    for (int i = 0; i < count; i++) {
      block.indexes[i] = (block.entries[i] & NODE) + 1;
    }
    tree.cells.gather(block.indexes, block.found, count);
    // A path has one irregular node, and that node's cell is already the start of the empty list.
    if (tree.chains > 0) {
      readLists(count, block);
    }
    return block;
  }

  private void readLists(int count, Block block) {
    int[] irregular = block.indexes;
    int size = 0;
    for (int i = 0; i < count; i++) {
      irregular[size] = i;
      size += block.found[i] & ChainTree.AFTER_IRREGULAR;
    }
    for (int k = 0; k < size; k++) {
      block.found[irregular[k]] = list(block.entries[irregular[k]]);
    }
    long sink = 0;
    for (int k = 0; k < size; k++) {
      sink += tree.children[block.found[irregular[k]] >>> 1];
    }
    block.sink = sink;
  }

  /**
   * The cell of a regular node's child, or else the start of the node's list with the lowest bit
   * set.
   */
  private int lookUp(int entry) {
    int cell = tree.cells.get((entry & NODE) + 1);
    return (cell & ChainTree.AFTER_IRREGULAR) == 0 ? cell : list(entry);
  }

  private int list(int entry) {
    return tree.firstChild(entry & NODE) << 1 | ChainTree.AFTER_IRREGULAR;
  }

  private void induce(int done, Block block, Listener listener) {
    int count = Math.min(BLOCK, tree.size - done);
    int first = step > 0 ? done : tree.size - done - count;
    int current = group;
    for (int left = count, i = step > 0 ? 0 : count - 1; left > 0; left--, i += step) {
      int entry = order[first + i];
      int found = block.found[i];
      if (entry != block.entries[i]) {
        found = lookUp(entry);
        block.found[i] = found;
      }
      current += entry >>> 31;
      if ((found & ChainTree.AFTER_IRREGULAR) == 0) {
        append((entry & NODE) + 1, found, current);
      } else {
        for (int k = found >>> 1; tree.children[k] != ChainTree.END; k++) {
          append((int) tree.children[k], (int) (tree.children[k] >>> Integer.SIZE), current);
        }
      }
    }
    group = current;
    listener.accept(first, block.found, count);
  }

  /** A child's kind cannot be predicted, so this has no branch on it. */
  private void append(int child, int cell, int parentGroup) {
    int label = cell >>> ChainTree.LABEL_SHIFT;
    int isWanted = ((cell ^ wanted) >>> 1 & 1) - 1;
    int bucket = (2 * label + 2) & isWanted;
    int place = buckets[bucket];
    order[place] = child | ((buckets[bucket + 1] - parentGroup) & MARK);
    buckets[bucket] = place + (step & isWanted);
    buckets[bucket + 1] = parentGroup;
  }

  /** The place at which a label's next node would be put. */
  int next(int label) {
    return buckets[2 * label + 2];
  }
}
