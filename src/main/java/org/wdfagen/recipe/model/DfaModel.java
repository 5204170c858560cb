package org.wdfagen.recipe.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.count.DfaCounts;
import org.wdfagen.analysis.count.ExactCounts;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/** Wheeler DFAs: rules 1-5. */
record DfaModel() implements Model {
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
    return List.of(Repeats.SETTING);
  }

  @Override
  public boolean allowsUnusedLabels() {
    return true;
  }

  @Override
  public Claim constrain(Claim claim, Settings settings) {
    return Repeats.constrain(claim, settings);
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
  }

  @Override
  public void checkDrawable(Parameters family) {
    SeededAutomaton.checkDrawable(Family.of(family.sizes()));
  }

  @Override
  public Drawn draw(Parameters family, long seed, Sampler sampler) {
    return SeededAutomaton.of(Family.of(family.sizes()), seed, sampler);
  }

  @Override
  public double log2(Parameters family) {
    return DfaCounts.log2(Family.of(family.sizes()));
  }

  @Override
  public Optional<BigInteger> exact(Parameters family) {
    return ExactCounts.of(Family.of(family.sizes()), log2(family));
  }

  @Override
  public Count overEdges(Parameters parameters) {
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
}
