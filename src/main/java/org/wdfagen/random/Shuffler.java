package org.wdfagen.random;

import java.io.Serializable;
import org.wdfagen.Internal;

/** Where a split tree stops splitting, and how it draws a leaf. It defines the random stream. */
@Internal
public abstract class Shuffler implements Serializable {
  private static final long serialVersionUID = 1;

  Shuffler() {}

  /** Bitmaps for dense leaves and sorted lists for sparse ones, in integers alone. */
  public static Shuffler tuned() {
    return new Tuned(Bitmap.MAX_LENGTH, 2048, 256);
  }

  /** Hidden Shuffle, on leaves short enough for its doubles. */
  public static Shuffler hidden() {
    return new Hidden(1 << 24, 4096);
  }

  abstract boolean isLeaf(long length, long ones);

  /** Draws a leaf into one of the two reusable buffers. */
  abstract Leaf shuffle(
      RandomStream random, long length, int ones, BitmapLeaf bitmap, ListLeaf list);

  /** Draws how many of a node's ones lie in its first {@code left} positions. */
  long split(RandomStream random, long length, long ones, long left) {
    return Hypergeometric.draw(random, length, ones, left);
  }

  static class Tuned extends Shuffler {
    private static final long serialVersionUID = 1;

    private final int bitmapLength;
    private final int listSize;
    private final int listSpacing;

    /** A list holds at most {@code listSize} ones, on average {@code listSpacing} or more apart. */
    Tuned(int bitmapLength, int listSize, int listSpacing) {
      this.bitmapLength = bitmapLength;
      this.listSize = listSize;
      this.listSpacing = listSpacing;
    }

    private boolean isSparse(long length, long ones) {
      return ones <= listSize && ones * listSpacing <= length;
    }

    @Override
    boolean isLeaf(long length, long ones) {
      return length <= bitmapLength || isSparse(length, ones);
    }

    @Override
    Leaf shuffle(RandomStream random, long length, int ones, BitmapLeaf bitmap, ListLeaf list) {
      return isSparse(length, ones)
          ? list.shuffle(random, length, ones)
          : bitmap.shuffle(random, (int) length, ones);
    }
  }

  static final class Hidden extends Shuffler {
    private static final long serialVersionUID = 1;

    private final int maxLength;
    private final int maxOnes;

    Hidden(int maxLength, int maxOnes) {
      this.maxLength = maxLength;
      this.maxOnes = maxOnes;
    }

    @Override
    boolean isLeaf(long length, long ones) {
      return ones == 0 || (length <= maxLength && ones <= maxOnes);
    }

    @Override
    Leaf shuffle(RandomStream random, long length, int ones, BitmapLeaf bitmap, ListLeaf list) {
      return list.fill(new HiddenShuffle(random, length, ones), ones);
    }
  }
}
