package org.wdfagen.analysis;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;

/**
 * What a manifest, a header or the user says of an automaton, for {@link RuleChecker} to test.
 *
 * @param n the number of states, or {@link #UNKNOWN}
 * @param edges the number of edges present, or {@link #UNKNOWN}
 * @param sigma the size of the alphabet, or {@link #UNKNOWN}
 * @param source the first state, 0 or 1, or {@link #UNKNOWN}
 * @param allowUnusedLabels whether rule 3 is waived
 * @param labelsFromZero whether the labels are {@code 0..σ-1}, and not just any σ labels
 * @param hasStart whether the automaton's first edge is present
 * @param hasEnd whether its last edge is present
 */
@Internal
public record Claim(
    long n,
    long edges,
    long sigma,
    long source,
    boolean allowUnusedLabels,
    boolean labelsFromZero,
    boolean hasStart,
    boolean hasEnd)
    implements Serializable {
  /** Stands for a number that nobody gave. */
  public static final long UNKNOWN = -1;

  /** No claim but that the automaton is whole. */
  public static final Claim NONE = foreign(UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN, false);

  /** A range of edges of a member of a family. */
  public static Claim of(Family family, EdgeRange range) {
    return new Claim(
        family.n(),
        range.size(),
        family.sigma(),
        0,
        family.allowUnusedLabels(),
        true,
        range.from() == 0,
        range.to() == family.m());
  }

  /** A whole automaton with any labels. */
  public static Claim foreign(long n, long m, long sigma, long source, boolean allowUnusedLabels) {
    return new Claim(n, m, sigma, source, allowUnusedLabels, false, true, true);
  }

  /** This foreign claim, with what it leaves open taken from another. */
  public Claim orElse(Claim other) {
    return foreign(
        n == UNKNOWN ? other.n : n,
        edges == UNKNOWN ? other.edges : edges,
        sigma == UNKNOWN ? other.sigma : sigma,
        source == UNKNOWN ? other.source : source,
        allowUnusedLabels || other.allowUnusedLabels);
  }
}
