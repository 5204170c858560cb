package org.wdfagen.testing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Rows of longs that lie one after another in an array. */
public final class Rows {
  private Rows() {}

  /** A copy, sorted by the JDK. */
  public static long[] sorted(long[] rows, int width) {
    return IntStream.range(0, rows.length / width)
        .mapToObj(i -> Arrays.copyOfRange(rows, i * width, (i + 1) * width))
        .sorted(Arrays::compare)
        .flatMapToLong(Arrays::stream)
        .toArray();
  }
}
