package org.wdfagen.sequence.debruijn;

import java.util.Arrays;

/** The sort keys that share their leading bits: the words {@code from..to-1} of an array. */
@SuppressWarnings("ArrayRecordComponent")
record Bin(long[] words, int from, int to) {
  static final Bin EMPTY = new Bin(new long[0], 0, 0);

  int length() {
    return to - from;
  }

  Bin upTo(int end) {
    return new Bin(words, from, end);
  }

  /** The same entries in an array of their own. */
  Bin copy() {
    return length() == 0 ? EMPTY : new Bin(Arrays.copyOfRange(words, from, to), 0, length());
  }
}
