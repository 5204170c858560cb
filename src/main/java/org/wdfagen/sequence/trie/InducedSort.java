package org.wdfagen.sequence.trie;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.wdfagen.bits.RadixSort;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Span;
import org.wdfagen.util.text.Monitor;

/**
 * Sorts the nodes of a trie co-lexicographically in linear time, by induced sorting (Nong, Zhang
 * and Chan, 2009; for trees, Kimura and Kashima, 2012).
 *
 * <p>A valley is a node whose string is a local minimum along its path, as an LMS suffix is in a
 * text. Two passes give the order of all nodes from that of the valleys. To find that, the same
 * passes first sort the valleys by their strings up to the next valley. The valleys form a trie of
 * at most half the size, whose labels are the ranks of those strings, and which is sorted in the
 * same way.
 */
final class InducedSort {
  private static final int PARTS = 16;

  private final ChainTree tree;
  private final int[] order;
  private final int valleys;

  /** The first place of each label, followed by the number of nodes. The root has place 0. */
  private final int[] bucketStarts;

  /** Stands for no node. It has a small child, which an upward pass ignores. */
  private final int empty;

  private InducedSort(ChainTree tree, int[] order) {
    this.tree = tree;
    this.order = order;
    tree.finish();
    valleys = (int) tree.valleys.ones();
    bucketStarts = new int[tree.counts.length + 1];
    bucketStarts[0] = 1;
    System.arraycopy(tree.counts, 0, bucketStarts, 1, tree.counts.length);
    RadixSort.accumulate(bucketStarts);

    empty = tree.size | InducingPass.MARK;
    tree.cells.or(tree.size + 1, ChainTree.SMALL);
  }

  /**
   * Sorts a trie that has an edge and at most 256 labels.
   *
   * @param inOrder is shown the node of each rank, in the low 31 bits
   * @return for each rank but the root's, that of its parent; then two spare places
   */
  static int[] parentRanks(ChainTree tree, Consumer<int[]> inOrder, Monitor monitor) {
    InducedSort sort = new InducedSort(tree, new int[tree.size + 1]);
    monitor.status("sorting the trie", 0);
    sort.sortValleys(ValleyStrings.name(tree, sort.order, tree.size - sort.valleys));
    monitor.status("sorting the trie", 0.6);
    sort.pass(true).run();
    OutEdges edges = new OutEdges(tree);
    sort.pass(false).run(edges);
    inOrder.accept(sort.order);
    edges.writeSources(sort.order);
    return sort.order;
  }

  /** The node of each rank, in the low 31 bits. */
  static int[] nodesInOrder(ChainTree tree) {
    return new InducedSort(tree, new int[tree.size + 1]).sort();
  }

  private int[] sort() {
    sortValleys(OptionalInt.empty());
    pass(true).run();
    pass(false).run();
    return order;
  }

  private InducingPass pass(boolean upward) {
    return new InducingPass(tree, order, bucketStarts, upward);
  }

  /** Puts the valleys in order at the ends of their buckets. They may have been named already. */
  private void sortValleys(OptionalInt named) {
    int names = named.orElseGet(this::nameValleys);
    if (names + 1 < valleys || (named.isPresent() && valleys > 1)) {
      new InducedSort(reducedTree(names), order).sort();
    }
    int spare = tree.size - valleys;
    int[] counts = new int[tree.counts.length];
    int[] next = {spare + 1};
    order[spare] = 0;
    tree.valleys.forEach(
        new Span(1, tree.size),
        node -> {
          order[next[0]++] = (int) node;
          counts[tree.label((int) node)]++;
        });
    IntStream.range(0, PARTS)
        .parallel()
        .forEach(i -> replaceByNodes(new Span(0, valleys).part(i, PARTS), spare));
    int end = valleys;
    for (int label = counts.length - 1; label >= 0; label--) {
      int start = bucketStarts[label + 1] - counts[label];
      end -= counts[label];
      System.arraycopy(order, end, order, start, counts[label]);
      Arrays.fill(order, bucketStarts[label], start, empty);
    }
    order[0] = InducingPass.MARK;
  }

  private void replaceByNodes(Span ranks, int nodes) {
    int[] all = order;
    for (int rank = (int) ranks.from(), end = (int) ranks.to(); rank < end; rank++) {
      all[rank] = all[nodes + (all[rank] & InducingPass.NODE)];
    }
  }

  /**
   * Sorts the valleys by their strings up to the next one, and returns the number of distinct
   * strings, less the root's. The order then starts with the valleys' numbers among themselves, and
   * ends with the name of each.
   */
  private int nameValleys() {
    int[] valleyStarts = Arrays.copyOfRange(bucketStarts, 1, bucketStarts.length);
    Arrays.fill(order, 0, tree.size, empty);
    order[0] = InducingPass.MARK;
    tree.valleys.forEach(
        new Span(1, tree.size), node -> order[--valleyStarts[tree.label((int) node)]] = (int) node);
    for (int label = 0; label < valleyStarts.length; label++) {
      if (valleyStarts[label] < bucketStarts[label + 1]) {
        order[valleyStarts[label]] |= InducingPass.MARK;
      }
    }
    InducingPass up = pass(true);
    up.run();
    int[] smallStarts = valleyStarts;
    Arrays.setAll(smallStarts, up::next);
    for (int label = 0; label < smallStarts.length; label++) {
      reverseMarks(bucketStarts[label], smallStarts[label]);
    }
    pass(false).run();
    int count = 1;
    for (int label = 0; label < smallStarts.length; label++) {
      count = collectValleys(smallStarts[label], bucketStarts[label + 1], count);
    }
    int name = -1;
    for (int rank = 1; rank < valleys; rank++) {
      name += order[rank] >>> 31;
      order[tree.size - valleys + (order[rank] & InducingPass.NODE)] = name;
    }
    return name + 1;
  }

  /**
   * Marks the last entry of each group in place of the first, for a pass in the other direction.
   */
  private void reverseMarks(int from, int to) {
    for (int place = from; place < to - 1; place++) {
      order[place] = (order[place] & InducingPass.NODE) | (order[place + 1] & InducingPass.MARK);
    }
    if (from < to) {
      order[to - 1] |= InducingPass.MARK;
    }
  }

  /**
   * Moves the valleys among some small nodes to the front, and marks the first of each group. It
   * has no branch to mispredict.
   */
  private int collectValleys(int from, int to, int before) {
    RankedBits marked = tree.valleys;
    int count = before;
    int mark = InducingPass.MARK;
    for (int place = from; place < to; place++) {
      int entry = order[place];
      int node = entry & InducingPass.NODE;
      int isValley = (int) (marked.word(node >>> 6) >>> node) & 1;
      order[count] = (int) marked.rank(node) | mark;
      count += isValley;
      mark = (mark & (isValley - 1)) | (entry & InducingPass.MARK);
    }
    return count;
  }

  /**
   * The trie of the valleys. A valley's parent is the first small node above it that the way up
   * enters from one that is not small. That changes only at valleys and at irregular nodes.
   */
  private ChainTree reducedTree(int names) {
    ChainTree reduced = new ChainTree(names, valleys);
    // For each irregular node, the parent that it passes to a child that is not small, and to one
    // that is.
    int[] saved = new int[2 * (int) tree.irregular.ones()];
    int irregular = 0;
    int above = 0;
    int chain = 0;
    for (int word = 0; word <= (tree.size - 1) / Long.SIZE; word++) {
      long ownValleys = tree.valleys.word(word);
      long ownIrregular = tree.irregular.word(word);
      for (long events = ownValleys | ownIrregular; events != 0; events &= events - 1) {
        int node = word * Long.SIZE + Long.numberOfTrailingZeros(events);
        int valley =
            node > 0 && (ownValleys >>> node & 1) != 0
                ? reduced.add(above, order[tree.size - valleys + reduced.size])
                : 0;
        if ((ownIrregular >>> node & 1) == 0) {
          above = valley;
        } else {
          saved[2 * irregular] = (ownValleys >>> node & 1) != 0 ? valley : above;
          saved[2 * irregular + 1] = above;
          int parent =
              chain < tree.chains && tree.starts[chain] == node + 1
                  ? tree.parents[chain++]
                  : irregular;
          above = saved[2 * parent + (tree.cells.get(node + 1) >>> 1 & 1)];
          irregular++;
        }
      }
    }
    return reduced;
  }
}
