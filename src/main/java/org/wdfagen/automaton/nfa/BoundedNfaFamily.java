package org.wdfagen.automaton.nfa;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;

/**
 * A non-empty family of Wheeler NFAs in which a limited number of edges share a source and a label.
 *
 * @param n the number of states
 * @param m the number of edges
 * @param sigma the size of the alphabet
 * @param maxFanOut that limit; 1 gives the DFAs
 */
public record BoundedNfaFamily(long n, long m, int sigma, long maxFanOut) implements Serializable {
  /** The largest limit, unless it is so large that every NFA obeys it. */
  public static final int MAX_FAN_OUT = 1024;

  /**
   * Checks the parameters.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public BoundedNfaFamily {
    Family.checkEveryLabelFits(n, sigma);
    refuseIf(
        maxFanOut < 1 || (maxFanOut > MAX_FAN_OUT && maxFanOut < n - sigma),
        "the largest fan-out is " + maxFanOut + ": use 1 to " + MAX_FAN_OUT);
    long most = maxEdges(n, sigma, maxFanOut);
    if (m < n - 1 || m > most) {
      throw new UsageException(
          "no Wheeler NFA with n=%s, σ=%s and a fan-out of at most %s has %s edges: use m from %s to %s"
              .formatted(n, sigma, maxFanOut, m, n - 1, most));
    }
  }

  /**
   * An NFA has fewer repeats than states, so a limit of 2 already allows as many edges as no limit
   * does.
   */
  @Internal
  public static long maxEdges(long n, int sigma, long maxFanOut) {
    return maxFanOut == 1 ? n * sigma : NfaFamily.maxEdges(n, sigma);
  }

  /** The same members as a family with no limit, if the limit forbids every repeat or none. */
  @Internal
  public Optional<NfaFamily> withoutLimit() {
    return maxFanOut == 1 || maxFanOut >= n - sigma
        ? Optional.of(new NfaFamily(n, m, sigma, maxFanOut == 1 ? 0 : NfaFamily.ANY_REPEATS))
        : Optional.empty();
  }

  /** The numbers of distinct pairs of a source and a label that the members have. */
  @Internal
  public Span pairs() {
    return new NfaFamily(n, m, sigma).pairs().intersect(new Span((m - 1) / maxFanOut + 1, m + 1));
  }
}
