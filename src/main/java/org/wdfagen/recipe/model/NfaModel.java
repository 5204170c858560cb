package org.wdfagen.recipe.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.count.NfaCounts;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.nfa.NfaFamily;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/** Wheeler NFAs: rules 2-5, and no edge twice. */
record NfaModel() implements Model {
  @Override
  public String name() {
    return "nfa";
  }

  @Override
  public String noun() {
    return "Wheeler NFA";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Repeats.SETTING);
  }

  @Override
  public boolean guarantees(Trait trait) {
    return trait != Trait.DETERMINISTIC && trait != Trait.CONNECTED;
  }

  @Override
  public Claim constrain(Claim claim, Settings settings) {
    return Repeats.constrain(claim, settings);
  }

  @Override
  public Span edgeCounts(Parameters family) {
    long n = family.sizes().n();
    int sigma = family.sizes().sigma();
    long most = NfaFamily.maxEdges(n, sigma);
    return new Span(
        n - 1,
        family.settings().get(Repeats.SETTING).map(r -> Math.min(most, n * sigma + r)).orElse(most)
            + 1);
  }

  @Override
  public void check(Parameters family) {

    family(family);
  }

  @Override
  public Drawn draw(Parameters family, long seed, Sampler sampler) {
    return SeededNfa.of(family(family), seed, sampler);
  }

  @Override
  public double log2(Parameters family) {
    return NfaCounts.log2(family(family));
  }

  @Override
  public Optional<BigInteger> exact(Parameters family) {
    return NfaCounts.exact(
        new Span(family.sizes().m(), family.sizes().m() + 1), m -> family(family), log2(family));
  }

  @Override
  public Count overEdges(Parameters any) {
    LongFunction<NfaFamily> families = m -> family(any.withEdges(m));
    double log2 = NfaCounts.log2(edgeCounts(any), families);
    return new Count(log2, NfaCounts.exact(edgeCounts(any), families, log2), Map.of());
  }

  private static NfaFamily family(Parameters family) {
    Sizes sizes = family.sizes();
    return new NfaFamily(
        sizes.n(),
        sizes.m(),
        sizes.sigma(),
        family.settings().get(Repeats.SETTING).orElse(NfaFamily.ANY_REPEATS));
  }
}
