package org.wdfagen.automaton.matrix;

import java.util.function.IntFunction;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.random.TreeQuery;

/** Columns that are each a uniform subset of the rows. */
final class UniformColumns implements ColumnReader {
  /** At this mean, one batch in a hundred has a gap that does not fit a byte. */
  private static final int MAX_MEAN_GAP = 17;

  private final IntFunction<SplitTree> trees;
  private final TreeCursor cursor = new TreeCursor();
  private final TreeQuery query;
  private SplitTree tree;

  UniformColumns(IntFunction<SplitTree> trees, int first) {
    this.trees = trees;
    tree = trees.apply(first);
    query = new TreeQuery(tree);
  }

  @Override
  public void open(int column) {
    tree = trees.apply(column);
    query.reset(tree);
  }

  @Override
  public long rank(long row) {
    return query.rank(row);
  }

  @Override
  public long select(long rank) {
    return query.select(rank);
  }

  @Override
  public void seek(long rank) {
    cursor.seekOne(tree, rank);
  }

  @Override
  public void readOnes(long[] out, int at, int count) {
    cursor.readOnes(out, at, count);
  }

  @Override
  public boolean readGaps(Gaps gaps, long rank, int count) {
    long first = cursor.skipConsecutive(count);
    if (first >= 0) {
      gaps.setConsecutive(first, count);
      return true;
    }
    if (tree.ones() < tree.length() / MAX_MEAN_GAP) {
      return false;
    }
    boolean fits = gaps.read(cursor, count);
    if (!fits) {
      seek(rank);
    }
    return fits;
  }
}
