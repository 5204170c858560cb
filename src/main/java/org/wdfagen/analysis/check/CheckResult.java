package org.wdfagen.analysis.check;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a check.
 *
 * @param findings the faults
 * @param automata how many automata were seen
 * @param edges how many edges were seen
 * @param last the shape of the last automaton, if there was one
 */
public record CheckResult(Findings findings, long automata, long edges, @Nullable Shape last)
    implements Serializable {
  /** An automaton's sizes, as claimed or else as found, and its lowest target. */
  public record Shape(
      long n, long source, long labels, int firstLabel, int lastLabel, long repeats, long firstDst)
      implements Serializable {}

  /** The outcome of a check that could not get to the edges. */
  public static CheckResult of(Findings findings) {
    return new CheckResult(findings, 0, 0, null);
  }

  /** The outcome for these automata and some others together. */
  public CheckResult and(CheckResult other) {
    findings.addAll(other.findings);
    return new CheckResult(
        findings,
        automata + other.automata,
        edges + other.edges,
        other.last != null ? other.last : last);
  }
}
