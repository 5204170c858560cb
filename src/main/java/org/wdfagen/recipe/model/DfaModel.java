package org.wdfagen.recipe.model;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.count.ConstrainedCounts;
import org.wdfagen.analysis.count.DfaCounts;
import org.wdfagen.analysis.count.ExactCounts;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/** Wheeler DFAs: rules 1-5. */
record DfaModel() implements Model {
  /**
   * Rounding makes constrained counts jump from one m to the next, so they are summed term by term.
   */
  private static final long MAX_SUMMED_COLUMNS = 1 << 19;

  /** With dead ends, each column takes a sum of its own. */
  private static final long MAX_SUMMED_COVERS = 1 << 12;

  @Override
  public String name() {
    return "dfa";
  }

  @Override
  public String noun() {
    return "Wheeler DFA";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        Repeats.SETTING,
        LabelConstraints.WEIGHTS,
        LabelConstraints.RUNS,
        LabelConstraints.DEAD_ENDS);
  }

  @Override
  public OptionalLong impliedSigma(Settings settings) {
    return LabelConstraints.impliedSigma(settings);
  }

  @Override
  public boolean allowsUnusedLabels() {
    return true;
  }

  @Override
  public Claim constrain(Claim claim, Settings settings) {
    return LabelConstraints.constrain(Repeats.constrain(claim, settings), settings);
  }

  @Override
  public List<ExtraRule> extraRules(Settings settings) {
    return LabelConstraints.extraRules(settings);
  }

  @Override
  public Span edgeCounts(Parameters family) {
    Sizes sizes = family.sizes();
    return new Span(sizes.n() - 1, Family.maxEdges(sizes.n(), sizes.sigma()) + 1);
  }

  @Override
  public void check(Parameters family) {
    Family.of(family.sizes());
    Repeats.refuseAny(family);
    constrained(family);
  }

  @Override
  public void checkDrawable(Parameters family) {
    SeededAutomaton.checkDrawable(Family.of(family.sizes()));
    constrained(family).ifPresent(ConstrainedFamily::checkDrawable);
  }

  @Override
  public Drawn draw(Parameters family, long seed, Sampler sampler) {
    return constrained(family)
        .map(fixed -> SeededAutomaton.constrained(fixed, seed, sampler))
        .orElseGet(() -> SeededAutomaton.of(Family.of(family.sizes()), seed, sampler));
  }

  @Override
  public double log2(Parameters family) {
    return constrained(family)
        .map(ConstrainedCounts::log2)
        .orElseGet(() -> DfaCounts.log2(Family.of(family.sizes())));
  }

  @Override
  public Optional<BigInteger> exact(Parameters family) {
    return constrained(family)
        .map(fixed -> ConstrainedCounts.exact(List.of(fixed)))
        .orElseGet(() -> ExactCounts.of(Family.of(family.sizes()), log2(family)));
  }

  @Override
  public Count overEdges(Parameters parameters) {
    Repeats.refuseAny(parameters);
    if (LabelConstraints.isIn(parameters.settings())) {
      List<ConstrainedFamily> families = everyEdgeCount(parameters);
      double[] logs = families.stream().mapToDouble(ConstrainedCounts::log2).toArray();
      double top = Arrays.stream(logs).max().orElseThrow();
      return new Count(
          top
              + Math.log(Arrays.stream(logs).map(log -> Math.pow(2, log - top)).sum())
                  / Math.log(2),
          ConstrainedCounts.exact(families),
          Map.of());
    }
    Family family = Family.of(parameters.sizes());
    Map<String, Double> bounds = new TreeMap<>();
    if (!family.allowUnusedLabels()) {
      bounds.put("Lower", DfaCounts.lowerBound(family.n(), family.sigma()));
      bounds.put(
          "Upper",
          family.sigma() < family.n() - 1
              ? DfaCounts.upperBound(family.n(), family.sigma())
              : Double.NaN);
    }
    double log2 = DfaCounts.log2OverEdges(family);
    return new Count(log2, ExactCounts.overEdges(family, log2), bounds);
  }

  @Override
  public long commonestEdges(Parameters family) {
    return LabelConstraints.isIn(family.settings())
        ? Collections.max(
                everyEdgeCount(family), Comparator.comparingDouble(ConstrainedCounts::log2))
            .family()
            .m()
        : Model.super.commonestEdges(family);
  }

  static Optional<ConstrainedFamily> constrained(Parameters family) {
    return LabelConstraints.family(family.sizes(), family.settings());
  }

  /** The constrained families that are not empty, for every m. If all are, the first is refused. */
  private List<ConstrainedFamily> everyEdgeCount(Parameters family) {
    Span edges = edgeCounts(family);
    UsageException.refuseIf(
        edges.size()
            > (family.settings().has(LabelConstraints.DEAD_ENDS)
                    ? MAX_SUMMED_COVERS
                    : MAX_SUMMED_COLUMNS)
                / family.sizes().sigma(),
        "with fixed label counts, a sum over "
            + edges.size()
            + " numbers of edges would take too long: add -m");
    List<ConstrainedFamily> families =
        LongStream.range(edges.from(), edges.to())
            .mapToObj(family::withEdges)
            .filter(each -> !each.isEmpty())
            .flatMap(each -> constrained(each).stream())
            .toList();
    return families.isEmpty() ? constrained(family).stream().toList() : families;
  }
}
