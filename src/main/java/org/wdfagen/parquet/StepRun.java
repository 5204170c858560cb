package org.wdfagen.parquet;

import java.util.Arrays;

/**
 * Values that rise by 0 or 1, gathered from several batches. They take at most a bit each, so a
 * page for each batch would cost more time in its header than in its data.
 */
final class StepRun {
  static final int MAX_VALUES = 1 << 19;

  /** The step of a run that is no progression. */
  static final int MIXED = -1;

  private long[] bits = new long[0];
  private long first;
  private long last;
  private int count;
  private int step;

  long first() {
    return first;
  }

  long last() {
    return last;
  }

  int count() {
    return count;
  }

  int step() {
    return step;
  }

  /** For a mixed run, bit i is value i less the one before. Zeros follow to the end of a block. */
  long[] bits() {
    return bits;
  }

  /** Whether these values can follow those that are held. */
  boolean takes(long from, int newStep, int more) {
    boolean continues =
        step == MIXED ? count % 64 == 0 && (from == last || from == last + 1) : from == last + step;
    return count > 0 && newStep == step && continues && count + more <= MAX_VALUES;
  }

  void addProgression(long from, int newStep, int more) {
    first = count == 0 ? from : first;
    last = from + (more - 1L) * newStep;
    step = newStep;
    count += more;
  }

  /** Adds values that step up at each set bit but the first. Zeros follow the last bit. */
  void addMixed(long from, long to, long[] steps, int more) {
    int at = count / 64;
    int words = (more + 63) / 64;
    int padded = at + words + DeltaPacker.STEP_PADDING;
    if (bits.length < padded) {
      bits = Arrays.copyOf(bits, 2 * padded);
    }
    System.arraycopy(steps, 0, bits, at, words);
    Arrays.fill(bits, at + words, padded, 0);
    bits[at] = (bits[at] & -2) | (count == 0 ? 0 : from - last);
    first = count == 0 ? from : first;
    last = to;
    step = MIXED;
    count += more;
  }

  void clear() {
    count = 0;
  }
}
