package org.wdfagen.analysis;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.util.text.Monitor;

/**
 * The LCP array of a Wheeler DFA (Conte, Cotumaccio, Gagie, Manzini, Prezza and Sciortino, DCC
 * 2023). It is immutable.
 *
 * <p>Walk backward from a state, always to its smallest predecessor, and read the labels: that is
 * its least string. The largest predecessor gives its greatest. A string ends at the source, or
 * never. The array holds the length of the common prefix of each of these 2n strings with the one
 * before.
 */
public final class LcpArray {
  /** The value for two equal strings. */
  public static final int INFINITE = Integer.MAX_VALUE;

  /** Three numbers for each of a state's two strings, and the search's index. */
  private static final int BYTES_PER_STATE = 26;

  private final int[] values;

  private LcpArray(int[] values) {
    this.values = values;
  }

  /**
   * Computes the array in memory, in a time that does not depend on its values. States need not be
   * reachable.
   *
   * @throws org.wdfagen.automaton.UsageException at once if the heap is too small, and if the edges
   *     are not a DFA in Wheeler order
   */
  public static LcpArray of(Edges automaton) {
    return of(automaton, Monitor.SILENT);
  }

  /** The same, with a report of its progress. */
  @Internal
  public static LcpArray of(Edges automaton, Monitor monitor) {
    checkFits(automaton.sizes());
    OrderedDfa.check(automaton);
    return new LcpArray(LcpSearch.run(automaton, monitor));
  }

  /** Refuses sizes for which this heap is too small. */
  @Internal
  public static void checkFits(Sizes sizes) {
    OrderedDfa.checkFits(
        sizes, 2 * Math.min(sizes.n(), Integer.MAX_VALUE), bytes(sizes), "the LCP array");
  }

  /** The heap that the computation takes. */
  @Internal
  public static long bytes(Sizes sizes) {
    return BYTES_PER_STATE * sizes.n();
  }

  /** The number of states. */
  public int states() {
    return values.length / 2;
  }

  /**
   * The common prefix of a state's least string with the greatest of the state before, or 0 for the
   * source.
   */
  public int before(int state) {
    return values[2 * Objects.checkIndex(state, states())];
  }

  /** The common prefix of a state's least and greatest strings. */
  public int within(int state) {
    return values[2 * Objects.checkIndex(state, states()) + 1];
  }

  /**
   * The entries that are not {@link #INFINITE}, in order: for each state, {@link #before} and then
   * {@link #within}.
   */
  public IntStream finite() {
    return Arrays.stream(values, 0, 2 * states()).filter(value -> value != INFINITE);
  }
}
