package org.wdfagen.automaton.matrix;

/** Streams and queries one column of O at a time, for one thread. */
public interface ColumnReader {
  /** Turns to a column. */
  void open(int column);

  /** The number of ones before a row in {@code 0..n}. */
  long rank(long row);

  /** The row of the one that has {@code rank} ones before it. */
  long select(long rank);

  /** Makes that one the next to be read. */
  void seek(long rank);

  /** Writes the rows of the next ones to {@code out[at..]}, and may scribble on what follows. */
  void readOnes(long[] out, int at, int count);

  /**
   * Reads two or more ones as gaps, or returns false and stays at the first of them, whose rank is
   * given.
   */
  boolean readGaps(Gaps gaps, long rank, int count);
}
