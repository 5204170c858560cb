package org.wdfagen.recipe.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.bits.Span;

/**
 * A kind of automaton. It validates parameters, draws, counts, and names the rules that it obeys.
 */
@Internal
public interface Model extends Serializable {
  /** The name in options, specs and manifests. */
  String name();

  /** What one member is called, such as "Wheeler DFA". */
  String noun();

  /** Whether rule 1 holds. */
  default boolean isDeterministic() {
    return true;
  }

  /** Whether each member is a tree from its source, so that m is n-1. */
  default boolean isTree() {
    return false;
  }

  /** The numbers of edges at which a family with the other parameters is not empty. */
  Span edgeCounts(Parameters family);

  /** Refuses an empty family, or one past the limits. */
  void check(Parameters family);

  /** Refuses at once a family that can be counted, but not drawn from. */
  default void checkDrawable(Parameters family) {}

  /** The heap that a draw takes, if it grows with n. */
  default long bytes(Parameters family) {
    return 0;
  }

  /** The uniformly drawn member that a seed and a sampler stand for. */
  Drawn draw(Parameters family, long seed, Sampler sampler);

  /** The base-2 logarithm of the number of members. */
  double log2(Parameters family);

  /** The number of members, if it can be had in a few seconds. */
  Optional<BigInteger> exact(Parameters family);

  /** The number of members, summed over {@link #edgeCounts}. */
  Count overEdges(Parameters family);

  /**
   * The size of a family.
   *
   * @param log2 its base-2 logarithm
   * @param exact the number itself, if that can be had in a few seconds
   * @param bounds published bounds on the logarithm, by name; NaN where one does not apply
   */
  record Count(double log2, Optional<BigInteger> exact, Map<String, Double> bounds) {}
}
