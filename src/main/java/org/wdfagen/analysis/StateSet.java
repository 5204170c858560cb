package org.wdfagen.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** A set of states, as a bitmap. */
final class StateSet implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] words;

  StateSet(long n) {
    words = new long[(int) (n >>> 6) + 1];
  }

  boolean contains(long state) {
    return (words[(int) (state >>> 6)] >>> state & 1) != 0;
  }

  void add(long state) {
    words[(int) (state >>> 6)] |= 1L << state;
  }

  long size() {
    return Arrays.stream(words).map(Long::bitCount).sum();
  }

  /** Numbers the members from 0, in their order. */
  LongUnaryOperator ranks() {
    int[] before = new int[words.length];
    for (int i = 1; i < words.length; i++) {
      before[i] = before[i - 1] + Long.bitCount(words[i - 1]);
    }
    return state -> {
      int word = (int) (state >>> 6);
      return before[word] + (long) Long.bitCount(words[word] & ((1L << state) - 1));
    };
  }
}
