package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.count.LogSums;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;

/**
 * A family of some model.
 *
 * @param model the kind of automaton
 * @param sizes n, m and σ
 * @param repeats the edges that share their source and label with the one before, or {@link #ANY}
 */
@Internal
public record Parameters(Model model, Sizes sizes, long repeats) implements Serializable {
  /** The number of repeats is left to the draw. */
  public static final long ANY = -1;

  /** A family of DFAs. */
  public static Parameters of(Family family) {
    return new Parameters(Models.DFA, family.sizes(), ANY);
  }

  /** Returns these parameters if their family is not empty, and refuses them otherwise. */
  public Parameters checked() {
    model.check(this);
    refuseIf(
        model.isDeterministic() && repeats > 0,
        "a " + model.noun() + " has no repeats: use the model nfa, or drop repeats");
    return this;
  }

  /** The family with another number of edges. */
  public Parameters withEdges(long m) {
    return new Parameters(model, sizes.withEdges(m), repeats);
  }

  /** The m at which families with the other parameters are largest. */
  public long commonestEdges() {
    Span counts = model.edgeCounts(this);
    return LogSums.peak(counts.from(), counts.to() - 1, m -> model.log2(withEdges(m)));
  }

  /** What a range of a member's edges must obey. */
  public Claim claim(EdgeRange range) {
    return Claim.of(sizes, range)
        .waiving(Claim.Waiver.DETERMINISM, !model.isDeterministic())
        .with(
            Claim.Quantity.REPEATS,
            repeats == ANY || range.size() < sizes.m() ? Claim.UNKNOWN : repeats);
  }

  /** What is known of a member as it is drawn. */
  public Traits traits() {
    Traits traits =
        model.isDeterministic()
            ? Traits.ALL
            : Traits.ALL.without(Trait.DETERMINISTIC, "use the model dfa");
    return model.isTree()
        ? traits
        : traits.without(Trait.CONNECTED, "add --connected or --reachable");
  }

  @Override
  public String toString() {
    return (model.equals(Models.DFA) ? "" : model.name() + ", ")
        + sizes
        + (repeats == ANY ? "" : ", r=" + repeats);
  }
}
