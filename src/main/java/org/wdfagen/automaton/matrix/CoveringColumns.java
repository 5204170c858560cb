package org.wdfagen.automaton.matrix;

import org.wdfagen.bits.Places;
import org.wdfagen.bits.Search;
import org.wdfagen.random.Hypergeometric;
import org.wdfagen.random.Key;
import org.wdfagen.random.Purpose;
import org.wdfagen.random.RandomStream;
import org.wdfagen.random.Shuffler;
import org.wdfagen.random.SplitTree;

/**
 * Columns that leave a given number of rows empty.
 *
 * <p>The rows' first labels are a uniform permutation of a multiset, which is held as a wavelet
 * tree of split trees. Its root splits off the empty rows, and each further node halves a range of
 * turns. A column is the rows that have its label first, and a uniform subset of those whose first
 * label has an earlier turn. One path from the root passes all of them.
 */
final class CoveringColumns implements ColumnReader {
  /** Beyond this mean gap, searching for each one is faster than reading every row. */
  private static final long MAX_SCANNED_GAP = 1 << 24;

  /** At this mean, most batches have no gap that overflows a byte. */
  private static final int MAX_MEAN_GAP = 17;

  /** Beyond this mean gap, most words have no one to list. */
  private static final int MAX_UNROLLED_GAP = 64;

  /** Nodes are numbered as in a heap, below this. */
  private static final int NODES = 2 * FirstLabels.MAX_SIGMA;

  private final Key key;
  private final Shuffler shuffler;
  private final long n;
  private final Columns columns;
  private final FirstLabels firsts;
  private int column;
  private RowSet rows = RowSet.NONE;
  private long nextRank;

  // The window of rows that has been read, and what is left of its current word.
  private long[] window = new long[0];
  private long windowStart;
  private int windowSize;
  private int word;
  private long unread;

  CoveringColumns(Key key, Shuffler shuffler, long n, Columns columns, FirstLabels firsts) {
    this.key = key;
    this.shuffler = shuffler;
    this.n = n;
    this.columns = columns;
    this.firsts = firsts;
  }

  @Override
  public void open(int newColumn) {
    column = newColumn;
    int turn = firsts.turn(column);
    RandomStream random = key.stream(Purpose.LATER_LABEL_COUNTS.id(), column, 0, 0);
    RowSet live =
        below(1, 0, firsts.sigma(), columns.size(column) - firsts.rows(turn, turn + 1), random);
    rows =
        RowSet.merge(
            tree(Purpose.FIRST_LABELS, 0, n, n - firsts.rows(0, firsts.sigma())),
            live,
            RowSet.NONE);
  }

  /**
   * The column among the rows of a node, where {@code later} of its ones are in rows with another
   * first label.
   */
  private RowSet below(int node, int from, int to, long later, RandomStream random) {
    if (to - from == 1) {
      return RowSet.ALL;
    }
    int turn = firsts.turn(column);
    int middle = (from + to) / 2;
    SplitTree split =
        tree(Purpose.FIRST_LABELS, node, firsts.rows(from, to), firsts.rows(middle, to));
    if (turn < middle) {
      return RowSet.merge(split, below(2 * node, from, middle, later, random), RowSet.NONE);
    }
    long left = firsts.rows(from, middle);
    long share = Hypergeometric.draw(random, firsts.rows(from, turn), later, left);
    return RowSet.merge(
        split,
        RowSet.of(tree(Purpose.LATER_LABELS, column * NODES + node, left, share)),
        below(2 * node + 1, middle, to, later - share, random));
  }

  private SplitTree tree(Purpose purpose, int index, long length, long ones) {
    return new SplitTree(key, purpose.id(), index, length, ones, shuffler);
  }

  @Override
  public long rank(long row) {
    return rows.rank(row);
  }

  @Override
  public long select(long rank) {
    double slope = (double) columns.size(column) / (double) n;
    return Search.firstReaching(
        0, n, rank + 1, (long) ((double) rank / slope), slope, row -> rows.rank(row + 1));
  }

  @Override
  public void seek(long rank) {
    nextRank = rank;
    if (isScanned()) {
      window = window.length == 0 ? RowSet.buffer(n) : window;
      windowStart = rank == 0 ? 0 : select(rank);
      windowSize = 0;
      word = 0;
      unread = 0;
      rows.seek(windowStart);
    }
  }

  @Override
  public void readOnes(long[] out, int at, int count) {
    if (!isScanned()) {
      for (int i = at; i < at + count; i++) {
        out[i] = select(nextRank++);
      }
      return;
    }
    boolean dense = columns.size(column) >= n / MAX_UNROLLED_GAP;
    for (int i = at; i < at + count; ) {
      if (dense && unread == 0) {
        i = readWords(out, i, at + count);
      }
      long base = nextWord();
      long bits = unread;
      for (int end = Math.min(at + count, i + Long.bitCount(bits)); i < end; i++) {
        out[i] = base + Long.numberOfTrailingZeros(bits);
        bits &= bits - 1;
      }
      unread = bits;
    }
  }

  /**
   * Writes the ones of the window's next whole words, with few branches, and stops short of an end.
   */
  private int readWords(long[] out, int at, int end) {
    int next = at;
    int i = word;
    for (int last = windowSize / Long.SIZE - 1; i < last && next + Long.SIZE < end; ) {
      long bits = window[++i];
      int stop = next + Long.bitCount(bits);
      do {
        bits = Places.putEight(bits, windowStart + (long) Long.SIZE * i, out, next);
        next += 8;
      } while (next < stop);
      next = stop;
    }
    word = i;
    return next;
  }

  @Override
  public boolean readGaps(Gaps gaps, long rank, int count) {
    if (columns.size(column) < n / MAX_MEAN_GAP) {
      return false;
    }
    byte[] bytes = gaps.bytes();
    long first = nextOne();
    for (int i = 1; i < count - 1; ) {
      if (unread == 0) {
        i = readWords(bytes, i, count - 1);
      }
      if (i < count - 1) {
        bytes[i++] = (byte) nextOne();
      }
    }
    boolean fits = gaps.fromLowBytes(first, nextOne(), count);
    if (!fits) {
      seek(rank);
    }
    return fits;
  }

  /** Writes the low bytes of the window's next whole words, as far as they fit before an end. */
  private int readWords(byte[] out, int at, int end) {
    int from = word + 1;
    int to = from;
    int next = at;
    for (int words = windowSize / Long.SIZE; to < words && next + Long.SIZE <= end; to++) {
      next += Long.bitCount(window[to]);
    }
    Places.putMany(window, from, to, 0, out, at);
    byte shift = (byte) windowStart;
    for (int i = at; i < next && shift != 0; i++) {
      out[i] = (byte) (out[i] + shift);
    }
    word = to - 1;
    return next;
  }

  private long nextOne() {
    long row = nextWord() + Long.numberOfTrailingZeros(unread);
    unread &= unread - 1;
    return row;
  }

  /** Moves to a word that has ones left, and returns its first row. */
  private long nextWord() {
    while (unread == 0) {
      if (++word * Long.SIZE >= windowSize) {
        windowStart += windowSize;
        // Later windows start at a multiple of their size, where the leaves' words need no shift.
        windowSize = (int) Math.min(RowSet.WINDOW - windowStart % RowSet.WINDOW, n - windowStart);
        rows.read(window, windowSize);
        word = 0;
      }
      unread = window[word];
    }
    return windowStart + (long) Long.SIZE * word;
  }

  private boolean isScanned() {
    return columns.size(column) >= n / MAX_SCANNED_GAP;
  }
}
