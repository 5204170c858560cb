package org.wdfagen.automaton.matrix;

import java.util.Arrays;
import org.wdfagen.bits.Deposit;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Vectors;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.random.TreeQuery;

/**
 * A subset of some rows that is computed from split trees on demand. One thread at a time may use
 * it.
 */
abstract class RowSet {
  /**
   * The most bits that are read at once. The buffers of a whole wavelet path then stay in the
   * cache.
   */
  static final int WINDOW = 1 << 15;

  static final RowSet NONE = new Constant(0);
  static final RowSet ALL = new Constant(-1);

  /** The number of members before a row, which may be the end. */
  abstract long rank(long row);

  /** Makes a row the next to be read. */
  abstract void seek(long row);

  /**
   * Writes a bit for each of the next rows. Zeros follow them to the end of the word after the
   * last.
   */
  abstract void read(long[] out, int count);

  /** The ones of a tree. */
  static RowSet of(SplitTree tree) {
    return tree.ones() == 0 ? NONE : tree.ones() == tree.length() ? ALL : new Uniform(tree);
  }

  /** The union of a subset of a tree's zeros and a subset of its ones. */
  static RowSet merge(SplitTree tree, RowSet ofZeros, RowSet ofOnes) {
    return tree.ones() == 0 || ofZeros.equals(ofOnes)
        ? ofZeros
        : tree.ones() == tree.length() ? ofOnes : new Merged(tree, ofZeros, ofOnes);
  }

  /** A buffer for reading a set of a given number of rows. */
  static long[] buffer(long rows) {
    return new long[(int) Math.min(rows, WINDOW) / Long.SIZE + 2];
  }

  private static void clear(long[] out, int count) {
    Arrays.fill(out, 0, count / Long.SIZE + 2, 0);
  }

  private static final class Constant extends RowSet {
    private final long word;

    Constant(long word) {
      this.word = word;
    }

    @Override
    long rank(long row) {
      return row & word;
    }

    @Override
    void seek(long row) {}

    @Override
    void read(long[] out, int count) {
      clear(out, count);
      RankedBits.setRange(out, 0, count & (int) word);
    }
  }

  private static final class Uniform extends RowSet {
    private final SplitTree tree;
    private final TreeQuery query;
    private final TreeCursor cursor = new TreeCursor();

    Uniform(SplitTree tree) {
      this.tree = tree;
      query = new TreeQuery(tree);
    }

    @Override
    long rank(long row) {
      return query.rank(row);
    }

    @Override
    void seek(long row) {
      cursor.seekPosition(tree, row);
    }

    @Override
    void read(long[] out, int count) {
      clear(out, count);
      cursor.readBits(out, 0, count);
    }
  }

  private static final class Merged extends RowSet {
    private final SplitTree tree;
    private final TreeQuery query;
    private final TreeCursor cursor = new TreeCursor();
    private final RowSet ofZeros;
    private final RowSet ofOnes;
    private long[] mask = new long[0];
    private long[] part = new long[0];
    private Deposit deposit = new Deposit(0);

    Merged(SplitTree tree, RowSet ofZeros, RowSet ofOnes) {
      this.tree = tree;
      this.ofZeros = ofZeros;
      this.ofOnes = ofOnes;
      query = new TreeQuery(tree);
    }

    @Override
    long rank(long row) {
      long ones = query.rank(row);
      return ofZeros.rank(row - ones) + ofOnes.rank(ones);
    }

    @Override
    void seek(long row) {
      if (mask.length == 0) {
        mask = buffer(tree.length());
        part = buffer(tree.length());
        deposit = new Deposit(mask.length);
      }
      long ones = cursor.seekPosition(tree, row);
      ofZeros.seek(row - ones);
      ofOnes.seek(ones);
    }

    @Override
    void read(long[] out, int count) {
      clear(out, count);
      clear(mask, count);
      cursor.readBits(mask, 0, count);
      int ones = RankedBits.countOnes(mask, count);
      int words = (count + Long.SIZE - 1) / Long.SIZE;
      deposit(ofOnes, ones, out, words);
      for (int i = 0; i < words; i++) {
        mask[i] = ~mask[i];
      }
      mask[count / Long.SIZE] &= (1L << count) - 1;
      deposit(ofZeros, count - ones, out, words);
    }

    private void deposit(RowSet set, int count, long[] out, int words) {
      if (set.equals(ALL)) {
        Vectors.combine(out, mask, -1, words);
      } else if (!set.equals(NONE)) {
        set.read(part, count);
        deposit.or(part, mask, out, words);
      }
    }
  }
}
