package org.wdfagen.automaton;

import java.io.Serializable;
import org.wdfagen.Internal;

/**
 * The sizes of a graph with states {@code 0..n-1} and labels {@code 0..σ-1}.
 *
 * @param n the number of states
 * @param m the number of edges
 * @param sigma the size of the alphabet
 * @param allowUnusedLabels whether a label may have no edge
 */
public record Sizes(long n, long m, int sigma, boolean allowUnusedLabels) implements Serializable {
  /** The numbers of all edges, {@code 0..m-1}. */
  public EdgeRange allEdges() {
    return new EdgeRange(0, m);
  }

  /** Returns the range if it lies within the edges, and refuses it otherwise. */
  @Internal
  public EdgeRange check(EdgeRange range) {
    if (range.to() > m) {
      throw new UsageException(
          "the range %s ends past the last edge: use A:B with B ≤ m = %s".formatted(range, m));
    }
    return range;
  }

  /** The same sizes with another number of edges. */
  @Internal
  public Sizes withEdges(long edges) {
    return new Sizes(n, edges, sigma, allowUnusedLabels);
  }

  @Override
  public String toString() {
    return "n=" + n + ", m=" + m + ", σ=" + sigma + (allowUnusedLabels ? " or fewer" : "");
  }
}
