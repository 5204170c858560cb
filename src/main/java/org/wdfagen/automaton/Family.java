package org.wdfagen.automaton;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.matrix.Columns;

/**
 * A non-empty family D(n, m, σ) of Wheeler DFAs, with states {@code 0..n-1} in Wheeler order and
 * labels {@code 0..σ-1}.
 *
 * @param n the number of states
 * @param m the number of edges
 * @param sigma the size of the alphabet
 * @param allowUnusedLabels whether a label may have no edge
 */
public record Family(long n, long m, int sigma, boolean allowUnusedLabels) implements Serializable {
  /** The largest alphabet. */
  public static final int MAX_SIGMA = 1 << 24;

  /** The largest product nσ. */
  public static final long MAX_CELLS = Columns.MAX_CELLS;

  /**
   * Checks the parameters.
   *
   * @throws UsageException if the family is empty or past the limits
   */
  public Family {
    checkStates(n, sigma, allowUnusedLabels, ", or allow unused labels");
    long most = maxEdges(n, sigma);
    if (m < n - 1 || m > most) {
      String broken = m < n - 1 ? "m ≥ n-1" : sigma < n ? "m ≤ nσ" : "m ≤ n(n-1)";
      throw new UsageException(
          "%s does not hold (n=%s, m=%s, σ=%s): use m from %s to %s"
              .formatted(broken, n, m, sigma, n - 1, most));
    }
  }

  /** The family in which every label occurs. */
  public Family(long n, long m, int sigma) {
    this(n, m, sigma, false);
  }

  /** Refuses n and σ for a model in which every label occurs. */
  @Internal
  public static void checkEveryLabelFits(long n, int sigma) {
    checkStates(n, sigma, false, "");
  }

  private static void checkStates(long n, int sigma, boolean allowUnusedLabels, String otherFix) {
    checkedSigma(sigma);
    if (n < 2) {
      throw new UsageException("n ≥ 2 does not hold (n=" + n + "): use at least 2 states");
    }
    if (sigma > n - 1 && !allowUnusedLabels) {
      throw new UsageException(
          "σ ≤ n-1 does not hold (σ=%s, n=%s): use σ ≤ %s, or n ≥ %s%s"
              .formatted(sigma, n, n - 1, sigma + 1, otherFix));
    }
    if (n > MAX_CELLS / sigma) {
      throw new UsageException(
          "nσ ≤ 2^62 does not hold (n=%s, σ=%s): use n ≤ %s for this σ"
              .formatted(n, sigma, MAX_CELLS / sigma));
    }
  }

  /** Narrows a user's alphabet size, or refuses it. */
  @Internal
  public static int checkedSigma(long sigma) {
    if (sigma < 1 || sigma > MAX_SIGMA) {
      throw new UsageException(
          "1 ≤ σ ≤ 2^24 does not hold (σ=%s): use σ from 1 to %s".formatted(sigma, MAX_SIGMA));
    }
    return (int) sigma;
  }

  /** The most edges that n states can have. Each label in use needs a target state of its own. */
  @Internal
  public static long maxEdges(long n, int sigma) {
    return n * Math.min(sigma, n - 1);
  }

  /** The numbers of all edges, {@code 0..m-1}. */
  public EdgeRange allEdges() {
    return new EdgeRange(0, m);
  }

  /** The sizes that the members share. */
  public Sizes sizes() {
    return new Sizes(n, m, sigma, allowUnusedLabels);
  }

  /** The family of the DFAs with these sizes. */
  @Internal
  public static Family of(Sizes sizes) {
    return new Family(sizes.n(), sizes.m(), sizes.sigma(), sizes.allowUnusedLabels());
  }

  @Override
  public String toString() {
    return sizes().toString();
  }
}
