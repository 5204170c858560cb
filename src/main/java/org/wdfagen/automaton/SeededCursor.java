package org.wdfagen.automaton;

import org.wdfagen.Internal;
import org.wdfagen.automaton.matrix.ColumnReader;
import org.wdfagen.automaton.matrix.Columns;
import org.wdfagen.automaton.matrix.SplitTreeSampler;
import org.wdfagen.automaton.matrix.Steps;
import org.wdfagen.random.TreeCursor;

/** Turns the ones of O and the bits of W into batches of edges. */
@Internal
public final class SeededCursor implements EdgeCursor {

  /** A batch ends with a column of this many edges, since gaps need a batch with one label. */
  private static final int LONG_COLUMN = 1 << 14;

  private final Columns columns;
  private final ColumnReader o;
  private final TreeCursor w = new TreeCursor();
  private final long end;
  private long edge;
  private int column;
  private long dstBefore;

  /** Streams any range of the edges. */
  public static EdgeCursor of(SplitTreeSampler sampler, EdgeRange range) {
    return range.isEmpty() ? batch -> false : new SeededCursor(sampler, range);
  }

  /** Streams a range that is not empty. */
  public SeededCursor(SplitTreeSampler sampler, EdgeRange range) {
    columns = sampler.columns();
    o = sampler.reader();
    edge = range.from();
    end = range.to();
    column = columns.ofEdge(edge);
    o.open(column);
    o.seek(edge - columns.start(column));
    // The first edge of each column steps without a bit of W.
    int forcedSteps = edge > columns.start(column) ? column + 1 : column;
    dstBefore = forcedSteps + w.seekPosition(sampler.w(), edge - forcedSteps);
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

  /**
   * Fills a batch with a given number of further edges, which may be none, and gives their steps.
   */
  public Steps fill(EdgeBatch batch, int size) {
    Steps steps = batch.resetAsSteps(size, dstBefore);
    for (int at = 0; at < size; ) {
      if (edge == columns.start(column + 1)) {
        o.open(++column);
        o.seek(0);
      }
      int take = (int) Math.min(size - at, columns.start(column + 1) - edge);
      int forced = edge == columns.start(column) ? 1 : 0;
      if (take < size
          || size < 2
          || !batch.fillGaps(gaps -> o.readGaps(gaps, edge - columns.start(column), size))) {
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
}
