package org.wdfagen.analysis.check;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;

/**
 * What a manifest, a header or the user says of an automaton, for {@link RuleChecker} to test.
 *
 * @param numbers the numbers that somebody gave
 * @param waivers what need not hold
 * @param constraint what a model's own settings demand, if anything
 */
public record Claim(
    Map<Quantity, Long> numbers, Set<Waiver> waivers, @Nullable Constraint constraint)
    implements Serializable {
  /** Stands for a number that nobody gave. */
  public static final long UNKNOWN = -1;

  /** No claim but that it is a whole DFA, with any labels. */
  public static final Claim NONE = new Claim(Map.of(), Set.of(Waiver.LABELS_FROM_ZERO), null);

  /** A demand on the labels' counts, runs or fan-outs. */
  @FunctionalInterface
  public interface Constraint extends Serializable {
    /** What is wrong with a range of the edges of an automaton of these sizes. */
    Optional<String> fault(LabelProfile found, Sizes sizes, EdgeRange range);
  }

  /** A number that can be claimed. The source is the first state, 0 or 1. */
  public enum Quantity {
    STATES,
    EDGES,
    SIGMA,
    SOURCE,
    REPEATS,
    /** Where a part starts. */
    FIRST_EDGE,
    /** The edges of the automaton that a part belongs to. */
    ALL_EDGES
  }

  /** What a check demands unless it is waived. */
  public enum Waiver {
    /** Rule 1. No edge may occur twice even so. */
    DETERMINISM,
    /** That exactly one state has no in-edge. Any such states must still come first. */
    ONE_SOURCE,
    /** Rule 3. */
    EVERY_LABEL,
    /** That the labels are {@code 0..σ-1}, and not just any σ labels. */
    LABELS_FROM_ZERO,
    /** That the automaton's first edge is present. */
    START,
    /** That its last edge is present. */
    END
  }

  /** A range of the edges of a DFA. */
  public static Claim of(Sizes sizes, EdgeRange range) {
    Map<Quantity, Long> numbers =
        Map.of(
            Quantity.STATES,
            sizes.n(),
            Quantity.EDGES,
            range.size(),
            Quantity.SIGMA,
            (long) sizes.sigma(),
            Quantity.SOURCE,
            0L,
            Quantity.FIRST_EDGE,
            range.from(),
            Quantity.ALL_EDGES,
            sizes.m());
    return new Claim(numbers, Set.of(), null)
        .waiving(Waiver.EVERY_LABEL, sizes.allowUnusedLabels())
        .waiving(Waiver.START, range.from() > 0)
        .waiving(Waiver.END, range.to() < sizes.m());
  }

  /** A claimed number, or {@link #UNKNOWN}. */
  public long get(Quantity quantity) {
    return numbers.getOrDefault(quantity, UNKNOWN);
  }

  public boolean states(Quantity quantity) {
    return numbers.containsKey(quantity);
  }

  /** Whether it is about all edges of an automaton. */
  public boolean isWhole() {
    return demands(Waiver.START) && demands(Waiver.END);
  }

  public boolean demands(Waiver rule) {
    return !waivers.contains(rule);
  }

  /** This claim with a number in place of any earlier one. {@link #UNKNOWN} changes nothing. */
  public Claim with(Quantity quantity, long value) {
    if (value == UNKNOWN) {
      return this;
    }
    Map<Quantity, Long> more = new HashMap<>(numbers);
    more.put(quantity, value);
    return new Claim(more, waivers, constraint);
  }

  /** This claim, and if asked with a further waiver. */
  public Claim waiving(Waiver rule, boolean waived) {
    if (!waived) {
      return this;
    }
    Set<Waiver> more = EnumSet.of(rule);
    more.addAll(waivers);
    return new Claim(numbers, more, constraint);
  }

  /** This claim, with the numbers that it leaves open taken from another. */
  public Claim orElse(Claim other) {
    Map<Quantity, Long> all = new HashMap<>(other.numbers);
    all.putAll(numbers);
    return new Claim(all, waivers, constraint);
  }

  public Claim with(Constraint demand) {
    return new Claim(numbers, waivers, demand);
  }
}
