package org.wdfagen.analysis;

import java.nio.BufferUnderflowException;
import java.util.Arrays;

/**
 * A subset of known size as Rice codes of its gaps, or of its complement's if that is smaller. For
 * a uniform subset this is within 5% of the entropy at every density.
 */
final class SubsetCode {
  private static final int PARAMETER_BITS = 6;

  private SubsetCode() {}

  /** Writes ascending members of {@code 0..universe-1}. */
  static void write(BitStream out, long[] members, long universe) {
    boolean dense = members.length > universe - members.length;
    long[] coded = dense ? complement(members, (int) universe) : members;
    long[] gaps = new long[coded.length];
    Arrays.setAll(gaps, i -> i == 0 ? coded[0] : coded[i] - coded[i - 1] - 1);
    int low = 63 - Long.numberOfLeadingZeros(universe / (coded.length + 1) | 1);
    while (low > 0 && cost(gaps, low - 1) < cost(gaps, low)) {
      low--;
    }
    out.write(low, PARAMETER_BITS);
    for (long gap : gaps) {
      out.writeUnary(gap >>> low);
      out.write(gap & ((1L << low) - 1), low);
    }
  }

  /** Reads {@code size} members of {@code 0..universe-1}. */
  static long[] read(BitStream in, int size, long universe) {
    if (size > universe) {
      throw new BufferUnderflowException();
    }
    boolean dense = size > universe - size;
    long[] coded = new long[dense ? (int) (universe - size) : size];
    int low = (int) in.read(PARAMETER_BITS);
    long previous = -1;
    for (int i = 0; i < coded.length; i++) {
      coded[i] = previous + 1 + (in.readUnary() << low | in.read(low));
      if (coded[i] <= previous || coded[i] >= universe) {
        throw new BufferUnderflowException();
      }
      previous = coded[i];
    }
    return dense ? complement(coded, (int) universe) : coded;
  }

  private static long cost(long[] gaps, int low) {
    long bits = (long) gaps.length * low;
    for (long gap : gaps) {
      bits += gap >>> low;
    }
    return bits;
  }

  private static long[] complement(long[] members, int universe) {
    long[] others = new long[universe - members.length];
    int skipped = 0;
    for (int value = 0; value < universe; value++) {
      if (skipped < members.length && members[skipped] == value) {
        skipped++;
      } else {
        others[value - skipped] = value;
      }
    }
    return others;
  }
}
