package org.wdfagen.automaton.matrix;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.wdfagen.bits.Search;
import org.wdfagen.random.SplitTree;
import org.wdfagen.random.TreeCursor;
import org.wdfagen.random.TreeQuery;

/**
 * Columns with a fixed number of runs. A column with c ones in r runs is two uniform subsets: r-1
 * cuts among the c-1 gaps between its ones, and r places among the n-c+1 gaps around its zeros. The
 * place of a run is the number of zeros before it.
 */
final class RunColumns implements ColumnReader {
  private static final int BLOCK = 1 << 10;

  /** At this mean, most batches have no gap that overflows a byte. */
  private static final int MAX_MEAN_GAP = 28;

  private final IntFunction<SplitTree> cutTrees;
  private final IntFunction<SplitTree> placeTrees;
  private final TreeCursor cutCursor = new TreeCursor();
  private final TreeCursor placeCursor = new TreeCursor();
  private final TreeQuery cutQuery;
  private final TreeQuery placeQuery;
  private SplitTree cuts;
  private SplitTree places;

  // For a block of runs, the rank of each one's last one, and its place.
  private long[] lasts = new long[0];
  private long[] zeros = new long[0];
  private int held;
  private int current;
  private long unreadRuns;
  private long nextRank;

  RunColumns(IntFunction<SplitTree> cutTrees, IntFunction<SplitTree> placeTrees, int first) {
    this.cutTrees = cutTrees;
    this.placeTrees = placeTrees;
    cuts = cutTrees.apply(first);
    places = placeTrees.apply(first);
    cutQuery = new TreeQuery(cuts);
    placeQuery = new TreeQuery(places);
  }

  @Override
  public void open(int column) {
    cuts = cutTrees.apply(column);
    places = placeTrees.apply(column);
    cutQuery.reset(cuts);
    placeQuery.reset(places);
  }

  @Override
  public long rank(long row) {
    double slope = (double) (cuts.length() + places.length()) / (double) places.ones();
    long started =
        Search.firstReaching(
            0,
            places.ones(),
            row,
            (long) ((double) row / slope),
            slope,
            run -> onesBefore(run) + placeQuery.select(run));
    return started == 0 ? 0 : Math.min(onesBefore(started), row - placeQuery.select(started - 1));
  }

  @Override
  public long select(long rank) {
    return rank + placeQuery.select(cutQuery.rank(rank));
  }

  @Override
  public void seek(long rank) {
    long run = cutQuery.rank(rank);
    if (run < cuts.ones()) {
      cutCursor.seekOne(cuts, run);
    }
    placeCursor.seekOne(places, run);
    unreadRuns = places.ones() - run;
    nextRank = rank;
    readBlock();
  }

  @Override
  public void readOnes(long[] out, int at, int count) {
    for (int done = at; done < at + count; ) {
      int take = take(at + count - done);
      long base = nextRank - take + zeros[current] - done;
      for (int end = done + take; done < end; done++) {
        out[done] = base + done;
      }
    }
  }

  @Override
  public boolean readGaps(Gaps gaps, long rank, int count) {
    if (places.ones() < places.length() / MAX_MEAN_GAP) {
      return false;
    }
    byte[] bytes = gaps.bytes();
    Arrays.fill(bytes, 0, count, (byte) 1);
    int done = take(count);
    long first = rank + zeros[current];
    long spread = 0;
    while (done < count) {
      long before = zeros[current];
      int take = take(count - done);
      long gap = zeros[current] - before + 1;
      spread |= gap;
      bytes[done] = (byte) gap;
      done += take;
    }
    gaps.setEnds(first, nextRank - 1 + zeros[current]);
    if (spread > 255) {
      seek(rank);
    }
    return spread <= 255;
  }

  /** Moves to a run that has ones left, and passes as many of them as are wanted. */
  private int take(int wanted) {
    if (nextRank > lasts[current] && ++current == held) {
      readBlock();
    }
    int take = (int) Math.min(wanted, lasts[current] + 1 - nextRank);
    nextRank += take;
    return take;
  }

  private void readBlock() {
    held = (int) Math.min(BLOCK, unreadRuns);
    unreadRuns -= held;
    current = 0;
    if (lasts.length < held) {
      lasts = new long[held];
      zeros = new long[held];
    }
    placeCursor.readOnes(zeros, 0, held);
    // No cut follows the last run.
    cutCursor.readOnes(lasts, 0, unreadRuns == 0 ? held - 1 : held);
    lasts[held - 1] = unreadRuns == 0 ? cuts.length() : lasts[held - 1];
  }

  private long onesBefore(long run) {
    return run == 0 ? 0 : run == places.ones() ? cuts.length() + 1 : cutQuery.select(run - 1) + 1;
  }
}
