package org.wdfagen.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Intervals of an array that are each reported once, by the first cut that falls inside them. Each
 * place starts at most one. The cut c lies between the places c-1 and c.
 */
final class CutIntervals {
  private static final int FAN_OUT_BITS = 4;

  /**
   * Level 0 has the last place of each interval. Each further level has upper bounds on blocks of
   * the one below.
   */
  private final int[][] ends;

  private final long[] made;

  /**
   * Takes over the intervals' last places. That is 0 where none starts, and the caller may store
   * anything below 1 at a reported one.
   */
  CutIntervals(int[] lasts) {
    List<int[]> levels = new ArrayList<>(List.of(lasts));
    for (int[] below = lasts; below.length > 1; below = levels.get(levels.size() - 1)) {
      int[] level = new int[(below.length >>> FAN_OUT_BITS) + 1];
      for (int i = 0; i < below.length; i++) {
        level[i >>> FAN_OUT_BITS] = Math.max(level[i >>> FAN_OUT_BITS], below[i]);
      }
      levels.add(level);
    }
    ends = levels.toArray(int[][]::new);
    made = new long[lasts.length / Long.SIZE + 1];
  }

  /**
   * Passes on the start of each interval that this cut is the first to fall into. The action must
   * remove it.
   */
  void cut(int cut, IntConsumer action) {
    int word = cut >>> 6;
    if ((made[word] >>> cut & 1) != 0) {
      return;
    }
    // An interval that starts before an earlier cut and reaches this one is gone. Most cuts are
    // close to an earlier one.
    long near = made[word] << ~cut | (word == 0 ? 0 : made[word - 1] >>> 1 >>> cut);
    made[word] |= 1L << cut;
    if (near != 0) {
      report(0, cut - Long.numberOfLeadingZeros(near), cut, cut, action);
      return;
    }
    for (int level = 0, to = cut; to > 0; level++, to >>>= FAN_OUT_BITS) {
      report(level, to >>> FAN_OUT_BITS << FAN_OUT_BITS, to, cut, action);
    }
  }

  /** Searches some entries of a level, tightens their bounds, and returns the largest. */
  private int report(int level, int from, int to, int cut, IntConsumer action) {
    int[] entries = ends[level];
    int largest = 0;
    for (int i = from; i < to; i++) {
      if (entries[i] >= cut && level == 0) {
        action.accept(i);
      } else if (entries[i] >= cut) {
        entries[i] =
            report(
                level - 1,
                i << FAN_OUT_BITS,
                (int) Math.min(ends[level - 1].length, (i + 1L) << FAN_OUT_BITS),
                cut,
                action);
      }
      largest = Math.max(largest, entries[i]);
    }
    return largest;
  }
}
