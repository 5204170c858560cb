package org.wdfagen.random;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.bits.Search;

/**
 * Answers rank and select on a split tree. It keeps the path and the leaf of its last query, so
 * that queries in sorted order draw each node once. One thread at a time may use it.
 */
@Internal
public final class TreeQuery {
  private final BitmapLeaf bitmap = new BitmapLeaf();
  private final ListLeaf list = new ListLeaf();
  private final long[] found = new long[1];
  private SplitTree tree;
  private Node root;
  private @Nullable Node drawn;
  private Leaf leaf = list;

  private static final class Node {
    final long start;
    final long length;
    final long onesBefore;
    final long ones;
    @Nullable Node left;
    @Nullable Node right;

    Node(long start, long length, long onesBefore, long ones) {
      this.start = start;
      this.length = length;
      this.onesBefore = onesBefore;
      this.ones = ones;
    }

    boolean isConstant() {
      return ones == 0 || ones == length;
    }
  }

  public TreeQuery(SplitTree tree) {
    this.tree = tree;
    root = new Node(0, tree.length(), 0, tree.ones());
  }

  /** Turns to another tree, and keeps the buffers. */
  public void reset(SplitTree other) {
    tree = other;
    root = new Node(0, other.length(), 0, other.ones());
  }

  /** The number of ones before a position in {@code 0..length}. */
  public long rank(long position) {
    if (position == 0 || position == root.length) {
      return position == 0 ? 0 : root.ones;
    }
    Node node = descend(position, at -> at.start);
    long within = position - node.start;
    return node.onesBefore + (node.isConstant() ? Math.min(node.ones, within) : leaf.rank(within));
  }

  /** The position of the one that has {@code rank} ones before it. */
  public long select(long rank) {
    Node node = descend(rank, at -> at.onesBefore);
    if (node.isConstant()) {
      return node.start + rank - node.onesBefore;
    }
    leaf.seekOne((int) (rank - node.onesBefore));
    leaf.readOnes(node.start, found, 0, 1);
    return found[0];
  }

  /** The position of the zero that has {@code rank} zeros before it. */
  public long selectZero(long rank) {
    Node node = descend(rank, at -> at.start - at.onesBefore);
    long within = rank - (node.start - node.onesBefore);
    return node.start
        + (node.isConstant()
            ? within
            : Search.first(within, node.length, at -> at + 1 - leaf.rank(at + 1) > within));
  }

  /** Goes down to the node that holds the target, by some measure of what lies before a node. */
  private Node descend(long target, ToLongFunction<Node> before) {
    Shuffler shuffler = tree.shuffler();
    Node at = root;
    while (!at.isConstant() && !shuffler.isLeaf(at.length, at.ones)) {
      if (at.left == null || at.right == null) {
        long cut = SplitTree.cut(at.length);
        long ones = shuffler.split(tree.stream(at.start, at.length), at.length, at.ones, cut);
        at.left = new Node(at.start, cut, at.onesBefore, ones);
        at.right = new Node(at.start + cut, at.length - cut, at.onesBefore + ones, at.ones - ones);
      }
      boolean toLeft = target < before.applyAsLong(at.right);
      Node passed = toLeft ? at.right : at.left;
      at = toLeft ? at.left : at.right;
      passed.left = null;
      passed.right = null;
    }
    if (!at.isConstant() && !at.equals(drawn)) {
      drawn = at;
      leaf =
          shuffler.shuffle(
              tree.stream(at.start, at.length), at.length, (int) at.ones, bitmap, list);
    }
    return at;
  }
}
