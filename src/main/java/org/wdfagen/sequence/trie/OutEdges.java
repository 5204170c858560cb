package org.wdfagen.sequence.trie;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wdfagen.bits.PackedInts;
import org.wdfagen.bits.RadixSort;

/**
 * The children of each rank, which the last pass meets from the highest rank down. They take a few
 * bits a node until the order is free to hold the edges.
 */
final class OutEdges implements InducingPass.Listener {
  private final ChainTree tree;
  private final PackedInts cells;

  /** The lists of the irregular nodes, by their ranks. */
  private final int[] lists;

  private int unlisted;

  OutEdges(ChainTree tree) {
    this.tree = tree;
    cells = tree.newCells();
    cells.grow(tree.size);
    lists = new int[(int) tree.irregular.ones()];
    unlisted = lists.length;
  }

  @Override
  public void accept(int first, int[] found, int count) {
    for (int i = count - 1; i >= 0; i--) {
      if ((found[i] & ChainTree.AFTER_IRREGULAR) != 0) {
        lists[--unlisted] = found[i] >>> 1;
        found[i] = ChainTree.AFTER_IRREGULAR;
      }
      cells.or(first + i, found[i]);
    }
  }

  /** Writes the source of each edge, in the order of the labels and then of the sources. */
  void writeSources(int[] sources) {
    int[] next = IntStream.concat(IntStream.of(0), Arrays.stream(tree.counts)).toArray();
    RadixSort.accumulate(next);
    int listed = 0;
    for (int rank = 0; rank < tree.size; rank++) {
      int cell = cells.get(rank);
      if ((cell & ChainTree.AFTER_IRREGULAR) == 0) {
        sources[next[cell >>> ChainTree.LABEL_SHIFT]++] = rank;
      } else {
        for (int k = lists[listed++]; tree.children[k] != ChainTree.END; k++) {
          sources[next[(int) (tree.children[k] >>> Integer.SIZE >>> ChainTree.LABEL_SHIFT)]++] =
              rank;
        }
      }
    }
  }
}
