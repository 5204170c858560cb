package org.wdfagen.random;

import java.io.Serializable;
import org.wdfagen.Internal;

/**
 * A uniform subset of {@code ones} positions out of {@code 0..length-1}, of which any part can be
 * computed alone.
 *
 * <p>A node splits its range in two and draws the left part's share of ones. Its stream is named by
 * the tree's purpose and index and by its own range, so it does not matter who visits it, or when.
 */
@Internal
public record SplitTree(
    Key key, long purpose, long index, long length, long ones, Shuffler shuffler)
    implements Serializable {
  /** The number of ones before a position in {@code 0..length}. */
  public long rank(long position) {
    return new TreeQuery(this).rank(position);
  }

  /** The position of the one that has {@code rank} ones before it. */
  public long select(long rank) {
    return new TreeQuery(this).select(rank);
  }

  /** The position of the zero that has {@code rank} zeros before it. */
  public long selectZero(long rank) {
    return new TreeQuery(this).selectZero(rank);
  }

  /** The length of a node's left part. A power of two makes all leaves but the last whole words. */
  static long cut(long length) {
    return Long.highestOneBit(length - 1);
  }

  RandomStream stream(long start, long nodeLength) {
    return key.stream(purpose, index, start, nodeLength);
  }
}
