package org.wdfagen.recipe.model;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.count.LogSums;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/**
 * A kind of automaton. It validates parameters, draws, counts, and names the rules that it obeys.
 */
public interface Model extends Serializable {
  /** The name in options, specs and manifests. */
  String name();

  /** What one member is called, such as "Wheeler DFA". */
  String noun();

  /** The model's own settings, beyond n, m and σ. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** True if every member has a trait. */
  default boolean guarantees(Trait trait) {
    return trait != Trait.CONNECTED;
  }

  /** The same for the members with some values of its settings. */
  default boolean guarantees(Trait trait, Settings settings) {
    return guarantees(trait);
  }

  /** True if it has families in which a label may have no edge. */
  default boolean allowsUnusedLabels() {
    return false;
  }

  /** Adds the checks for the model's own settings to a claim. */
  default Claim constrain(Claim claim, Settings settings) {
    return claim;
  }

  /** The checks that need a separate pass over the edges. They run once rules 1-5 have passed. */
  default List<ExtraRule> extraRules(Settings settings) {
    return List.of();
  }

  /** The number of edges, if that follows from the number of states. */
  default OptionalLong impliedEdges(long n) {
    return OptionalLong.empty();
  }

  /** The size of the alphabet, if that follows from the model's own settings. */
  default OptionalLong impliedSigma(Settings settings) {
    return OptionalLong.empty();
  }

  /**
   * A range that holds every number of edges at which a family with the other parameters is not
   * empty.
   */
  Span edgeCounts(Parameters family);

  /** The number of edges at which families with the other parameters are largest. */
  default long commonestEdges(Parameters family) {
    Span counts = edgeCounts(family);
    return LogSums.peak(counts.from(), counts.to() - 1, m -> log2(family.withEdges(m)));
  }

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

  /** The exact number of members, if it can be computed in a few seconds. */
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

  /** Checks a stream of automata. */
  @FunctionalInterface
  interface ExtraRule {
    /** Adds the faults. {@code states} gives n for each automaton. */
    void check(Supplier<EdgeCursor> edges, LongUnaryOperator states, Findings findings);
  }
}
