package org.wdfagen.automaton;

import java.util.function.IntFunction;
import org.wdfagen.Internal;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;

/** Turns the ones of O and the bits of W into batches of edges. */
@Internal
public final class SeededCursor implements EdgeCursor {
  /** At this mean, one batch in a hundred has a gap that does not fit a byte. */
  private static final int MAX_MEAN_GAP = 17;

  /** A batch ends with a column of so many edges, since gaps need a batch with one label. */
  private static final int LONG_COLUMN = 1 << 14;

  private final Columns columns;
  private final IntFunction<SplitTree> trees;
  private final TreeCursor o = new TreeCursor();
  private final TreeCursor w = new TreeCursor();
  private final long end;
  private long edge;
  private int column;
  private long dstBefore;

  SeededCursor(Columns columns, IntFunction<SplitTree> trees, SplitTree wTree, EdgeRange range) {
    this.columns = columns;
    this.trees = trees;
    edge = range.from();
    end = range.to();
    column = columns.ofEdge(edge);
    o.seekOne(trees.apply(column), edge - columns.start(column));
    // The first edge of each column steps without a bit of W.
    int forcedSteps = edge > columns.start(column) ? column + 1 : column;
    dstBefore = forcedSteps + w.seekPosition(wTree, edge - forcedSteps);
  }

  @Override
  public boolean next(EdgeBatch batch) {
    if (edge == end) {
      return false;
    }
    long size = Math.min(batch.capacity(), end - edge);
    int at = edge == columns.start(column + 1) ? column + 1 : column;
    if (batch.acceptsGaps() && columns.start(at + 1) - columns.start(at) >= LONG_COLUMN) {
      size = Math.min(size, columns.start(at + 1) - edge);
    }
    fill(batch, (int) size);
    return true;
  }

  /** Fills a batch with so many further edges, which may be none, and gives their steps. */
  public Steps fill(EdgeBatch batch, int size) {
    Steps steps = batch.resetAsSteps(size, dstBefore);
    for (int at = 0; at < size; ) {
      if (edge == columns.start(column + 1)) {
        o.seekOne(trees.apply(++column), 0);
      }
      int take = (int) Math.min(size - at, columns.start(column + 1) - edge);
      int forced = edge == columns.start(column) ? 1 : 0;
      if (take < size || size < 2 || !batch.fillGaps(gaps -> readGaps(gaps, size))) {
        o.readOnes(batch.srcs(), at, take);
      }
      steps.bits()[at >>> 6] |= (long) forced << at;
      w.readBits(steps.bits(), at + forced, take - forced);
      at += take;
      edge += take;
      steps.addRun(columns.label(column), at);
    }
    dstBefore = steps.lastDst();
    return steps;
  }

  /** Reads a batch that lies in one column as gaps, or leaves the cursor where it was. */
  private boolean readGaps(Gaps gaps, int size) {
    long first = o.skipConsecutive(size);
    if (first >= 0) {
      gaps.setConsecutive(first, size);
      return true;
    }
    SplitTree tree = trees.apply(column);
    if (tree.ones() < tree.length() / MAX_MEAN_GAP) {
      return false;
    }
    boolean fits = gaps.read(o, size);
    if (!fits) {
      o.seekOne(tree, edge - columns.start(column));
    }
    return fits;
  }
}
