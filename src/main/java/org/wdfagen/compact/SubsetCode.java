package org.wdfagen.compact;

import java.nio.BufferUnderflowException;

/**
 * A subset of known size as Rice codes of its gaps, or of its complement's if that is smaller. For
 * a uniform subset this is within 5% of the entropy at every density.
 */
final class SubsetCode {
  private static final int PARAMETER_BITS = 6;

  private SubsetCode() {}

  /**
   * Writes the first {@code size} members, which ascend in {@code 0..universe-1}, and spoils them.
   */
  static void write(BitStream out, long[] members, int size, long universe) {
    boolean dense = size > universe - size;
    long[] gaps = dense ? complement(members, size, (int) universe) : members;
    int count = dense ? gaps.length : size;
    for (int i = count - 1; i > 0; i--) {
      gaps[i] -= gaps[i - 1] + 1;
    }
    int low = 63 - Long.numberOfLeadingZeros(universe / (count + 1) | 1);
    while (low > 0 && longerQuotients(gaps, count, low) < count) {
      low--;
    }
    out.write(low, PARAMETER_BITS);
    out.writeRice(gaps, count, low);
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
    return dense ? complement(coded, coded.length, (int) universe) : coded;
  }

  /** What one low bit fewer would add to the unary parts. It would save a bit for each gap. */
  private static long longerQuotients(long[] gaps, int count, int low) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits += (gaps[i] >>> (low - 1)) - (gaps[i] >>> low);
    }
    return bits;
  }

  private static long[] complement(long[] members, int size, int universe) {
    long[] others = new long[universe - size];
    int skipped = 0;
    for (int value = 0; value < universe; value++) {
      if (skipped < size && members[skipped] == value) {
        skipped++;
      } else {
        others[value - skipped] = value;
      }
    }
    return others;
  }
}
