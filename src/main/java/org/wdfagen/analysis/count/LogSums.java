package org.wdfagen.analysis.count;

import java.util.function.LongToDoubleFunction;

/** Sums of smooth one-peaked sequences that are given by their logarithms, of any length. */
public final class LogSums {
  private static final double NEGLIGIBLE = 45;
  private static final int POINTS = 256;

  private LogSums() {}

  /** Where on {@code from..to} the sequence is largest. */
  public static long peak(long from, long to, LongToDoubleFunction log) {
    long low = from;
    long high = to;
    while (low < high) {
      // Neighbouring terms can differ by less than their rounding, so compare distant ones.
      long third = (high - low) / 3;
      if (log.applyAsDouble(low + third) < log.applyAsDouble(high - third)) {
        low += third + 1;
      } else {
        high -= third + 1;
      }
    }
    return low;
  }

  /**
   * The log of the sum over {@code from..to}. A wide peak is sampled at a stride far below its
   * width, where the error of the trapezoid rule is smaller than a double's.
   */
  public static double sum(long from, long to, LongToDoubleFunction log) {
    long peak = peak(from, to, log);
    double top = log.applyAsDouble(peak);
    long left = reach(peak - from, d -> log.applyAsDouble(peak - d) - top);
    long right = reach(to - peak, d -> log.applyAsDouble(peak + d) - top);
    long stride = Math.max(1, (left + right) / POINTS);
    double highest = top;
    double sum = 0;
    for (long at = peak - left / stride * stride; at <= peak + right; at += stride) {
      double term = log.applyAsDouble(at);
      double scale = Math.max(highest, term);
      sum = sum * Math.exp(highest - scale) + Math.exp(term - scale);
      highest = scale;
    }
    return highest + Math.log(sum * (double) stride);
  }

  private static long reach(long room, LongToDoubleFunction drop) {
    long distance = 1;
    while (distance < room && drop.applyAsDouble(distance) > -NEGLIGIBLE) {
      distance *= 2;
    }
    return Math.min(distance, room);
  }
}
