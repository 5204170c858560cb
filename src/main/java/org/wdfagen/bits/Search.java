package org.wdfagen.bits;

import java.util.function.LongPredicate;
import org.wdfagen.Internal;

/** Binary search over a range of numbers. */
@Internal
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
}
