package org.wdfagen.bits;

import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;

/** Binary search over a range of numbers. */
public final class Search {
  private Search() {}

  /** The first of {@code from..to-1} from which on the test holds, or {@code to} if none does. */
  public static long first(long from, long to, LongPredicate test) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * The first of {@code from..to-1} at which a function that never falls reaches a goal, or {@code
   * to}. Its first probes follow the function's mean slope, so that they soon lie close together.
   */
  public static long firstReaching(
      long from, long to, long goal, long guess, double slope, LongUnaryOperator function) {
    long low = from;
    long high = to;
    long probe = guess;
    for (int round = 0; low < high && round < 32; round++) {
      probe = Math.max(low, Math.min(high - 1, probe));
      long missing = goal - function.applyAsLong(probe);
      low = missing > 0 ? probe + 1 : low;
      high = missing > 0 ? high : probe;
      if (high - low <= Math.max(8, 64 / slope)) {
        break;
      }
      // Overshooting a little closes the range from its other side.
      long overshoot = (long) Math.max(1, 8 / slope) << round;
      probe += (long) ((double) missing / slope) + (missing > 0 ? overshoot : -overshoot);
    }
    return first(low, high, at -> function.applyAsLong(at) >= goal);
  }
}
