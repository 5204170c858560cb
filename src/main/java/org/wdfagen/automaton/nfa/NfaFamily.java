package org.wdfagen.automaton.nfa;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;

/**
 * A non-empty family of Wheeler NFAs, with states {@code 0..n-1} in Wheeler order, in which each of
 * the labels {@code 0..σ-1} occurs.
 *
 * @param n the number of states
 * @param m the number of edges
 * @param sigma the size of the alphabet
 * @param repeats the number of edges that have the source and label of the edge before, or {@link
 *     #ANY_REPEATS}
 */
public record NfaFamily(long n, long m, int sigma, long repeats) implements Serializable {
  /** The family holds the automata with any number of repeats. */
  public static final long ANY_REPEATS = -1;

  /**
   * Checks the parameters.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public NfaFamily {
    Family.checkEveryLabelFits(n, sigma);
    long most = maxEdges(n, sigma);
    if (m < n - 1 || m > most) {
      String broken =
          m < n - 1 ? "m ≥ n-1" : most == Family.MAX_CELLS ? "m ≤ 2^62" : "m ≤ (σ+1)(n-1)";
      throw new UsageException(
          "%s does not hold (n=%s, m=%s, σ=%s): use m from %s to %s"
              .formatted(broken, n, m, sigma, n - 1, most));
    }
    long fewest = Math.max(0, m - n * sigma);
    if (repeats != ANY_REPEATS && (repeats < fewest || repeats > n - 1 - sigma)) {
      throw new UsageException(
          "no Wheeler NFA with n=%s, m=%s, σ=%s has r=%s: use repeats from %s to %s"
              .formatted(n, m, sigma, repeats, fewest, n - 1 - sigma));
    }
  }

  /** The family with any number of repeats. */
  public NfaFamily(long n, long m, int sigma) {
    this(n, m, sigma, ANY_REPEATS);
  }

  /** The most edges that n states can have, within the limit of 2^62. */
  @Internal
  public static long maxEdges(long n, int sigma) {
    return Math.min(Family.MAX_CELLS, n * sigma + (n - 1 - sigma));
  }

  /** The sizes that the members share. */
  public Sizes sizes() {
    return new Sizes(n, m, sigma, false);
  }

  /**
   * The numbers of distinct pairs of a source and a label that the members have: m less the
   * repeats.
   */
  @Internal
  public Span pairs() {
    return repeats == ANY_REPEATS
        ? new Span(m - (n - 1 - sigma), Math.min(m, n * sigma) + 1)
        : new Span(m - repeats, m - repeats + 1);
  }
}
