package org.wdfagen.random;

/** A drawn subset of a range that fits the cache. Positions count from the leaf's start. */
interface Leaf {
  /** The number of ones before a position, which may be the leaf's end. */
  int rank(long position);

  /** Makes the one of this rank the next that {@link #readOnes} gives. */
  void seekOne(int rank);

  /**
   * Writes {@code base} plus the next {@code count} positions of ones to {@code out[at..]}. It may
   * scribble on what follows them.
   */
  void readOnes(long base, long[] out, int at, int count);

  /**
   * As {@link #readOnes}, but only the lowest byte of each position. It may scribble on 64 more.
   */
  void readLowBytes(long base, byte[] out, int at, int count);

  /** ORs {@code count} bits into the bit vector {@code out}, which has a word to spare. */
  void copyBits(long from, int count, long[] out, int at);
}
