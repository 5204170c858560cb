package org.wdfagen.random;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;

/**
 * Walks the leaves of a split tree from left to right. After {@link #seekOne} it gives positions of
 * ones, and after {@link #seekPosition} it gives bits. One cursor can serve many trees in turn.
 */
@Internal
public final class TreeCursor {
  private static final int MAX_FULL_LEAF = 1 << 30;

  private record Node(long start, long length, long onesBefore, long ones) {}

  private final BitmapLeaf bitmap = new BitmapLeaf();
  private final ListLeaf list = new ListLeaf();
  private final FullLeaf full = new FullLeaf();
  private final Deque<Node> pending = new ArrayDeque<>();
  private @Nullable SplitTree tree;
  private Node node = new Node(0, 0, 0, 0);
  private Leaf leaf = full;

  /** The ones, or else the bits, of the current leaf that have been read. */
  private long consumed;

  /** Moves to the one that has {@code rank} ones before it. */
  public void seekOne(SplitTree target, long rank) {
    descend(root(target), rank, Node::onesBefore);
    consumed = rank - node.onesBefore;
    leaf.seekOne((int) consumed);
  }

  /** Moves to a position, and returns the number of ones before it. */
  public long seekPosition(SplitTree target, long position) {
    descend(root(target), position, Node::start);
    consumed = position - node.start;
    return node.onesBefore + leaf.rank(consumed);
  }

  /**
   * Writes the positions of the next {@code count} ones to {@code out[at..]}, and may scribble on
   * what follows.
   */
  public void readOnes(long[] out, int at, int count) {
    for (int done = 0; done < count; ) {
      int take = takeOnes(count - done);
      leaf.readOnes(node.start, out, at + done, take);
      done += take;
    }
  }

  /**
   * As {@link #readOnes}, but only the lowest byte of each position. It needs 64 bytes to spare.
   */
  public void readLowBytes(byte[] out, int at, int count) {
    for (int done = 0; done < count; ) {
      int take = takeOnes(count - done);
      leaf.readLowBytes(node.start, out, at + done, take);
      done += take;
    }
  }

  /**
   * Passes the next {@code count} ones and returns the first one's position, if they lie in one
   * full leaf. Otherwise it passes none, and returns -1.
   */
  public long skipConsecutive(int count) {
    takeOnes(0);
    if (leaf != full || node.ones - consumed < count) {
      return -1;
    }
    consumed += count;
    full.seekOne((int) consumed);
    return node.start + consumed - count;
  }

  /** Moves to a leaf that has ones left, and takes as many of them as it can. */
  private int takeOnes(int wanted) {
    if (consumed == node.ones) {
      Node next = pending.pop();
      while (next.ones == 0) {
        next = pending.pop();
      }
      descend(next, next.onesBefore, Node::onesBefore);
      consumed = 0;
      leaf.seekOne(0);
    }
    int take = (int) Math.min(wanted, node.ones - consumed);
    consumed += take;
    return take;
  }

  /**
   * ORs the next {@code count} bits into {@code out} from bit {@code at}. It needs a spare word.
   */
  public void readBits(long[] out, int at, int count) {
    for (int done = 0; done < count; ) {
      if (consumed == node.length) {
        Node next = pending.pop();
        descend(next, next.start, Node::start);
        consumed = 0;
      }
      int take = (int) Math.min(count - done, node.length - consumed);
      leaf.copyBits(consumed, take, out, at + done);
      consumed += take;
      done += take;
    }
  }

  private Node root(SplitTree target) {
    tree = target;
    pending.clear();
    return new Node(0, target.length(), 0, target.ones());
  }

  /**
   * Goes down to the leaf that holds the target, by some measure of what lies before a node, and
   * draws it.
   */
  private void descend(Node from, long target, ToLongFunction<Node> before) {
    SplitTree walked = requireNonNull(tree);
    Shuffler shuffler = walked.shuffler();
    Node at = from;
    while (at.ones != at.length || at.length > MAX_FULL_LEAF) {
      RandomStream random = walked.stream(at.start, at.length);
      if (shuffler.isLeaf(at.length, at.ones)) {
        node = at;
        leaf = shuffler.shuffle(random, at.length, (int) at.ones, bitmap, list);
        return;
      }
      long cut = SplitTree.cut(at.length);
      long ones = shuffler.split(random, at.length, at.ones, cut);
      Node right = new Node(at.start + cut, at.length - cut, at.onesBefore + ones, at.ones - ones);
      if (target < before.applyAsLong(right)) {
        pending.push(right);
        at = new Node(at.start, cut, at.onesBefore, ones);
      } else {
        at = right;
      }
    }
    node = at;
    leaf = full;
  }
}
