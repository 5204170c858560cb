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
    if (position == 0 || position == length) {
      return position == 0 ? 0 : ones;
    }
    return new TreeCursor().seekPosition(this, position);
  }

  /** The position of the one that has {@code rank} ones before it. */
  public long select(long rank) {
    TreeCursor cursor = new TreeCursor();
    cursor.seekOne(this, rank);
    long[] position = new long[1];
    cursor.readOnes(position, 0, 1);
    return position[0];
  }

  /** The position of the zero that has {@code rank} zeros before it. */
  public long selectZero(long rank) {
    return new TreeCursor().findZero(this, rank);
  }

  RandomStream stream(long start, long nodeLength) {
    return key.stream(purpose, index, start, nodeLength);
  }
}
