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
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.nfa.BoundedNfaFamily;
import org.wdfagen.automaton.nfa.NfaFamily;
import org.wdfagen.automaton.nfa.SeededNfa;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/** Wheeler NFAs: rules 2-5, and no edge twice. */
record NfaModel() implements Model {
  private static final Setting<Long> MAX_FAN_OUT =
      Setting.count("max-fan-out", "D", "nfa: the most edges that may share a source and a label.");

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
    return List.of(Repeats.SETTING, MAX_FAN_OUT);
  }

  @Override
  public boolean guarantees(Trait trait) {
    return trait != Trait.DETERMINISTIC && trait != Trait.CONNECTED;
  }

  @Override
  public Claim constrain(Claim claim, Settings settings) {
    Claim repeats = Repeats.constrain(claim, settings);
    return settings
        .get(MAX_FAN_OUT)
        .map(
            most ->
                repeats.with(
                    (found, sizes, range) ->
                        found.maxFanOut() <= most
                            ? Optional.empty()
                            : Optional.of(
                                found.maxFanOut()
                                    + " edges share a source and a label, and the limit is "
                                    + most)))
        .orElse(repeats);
  }

  @Override
  public Span edgeCounts(Parameters family) {
    long n = family.sizes().n();
    int sigma = family.sizes().sigma();
    long most = BoundedNfaFamily.maxEdges(n, sigma, family.settings().get(MAX_FAN_OUT).orElse(n));
    return new Span(
        n - 1,
        family.settings().get(Repeats.SETTING).map(r -> Math.min(most, n * sigma + r)).orElse(most)
            + 1);
  }

  @Override
  public void check(Parameters family) {

    members(family);
  }

  @Override
  public void checkDrawable(Parameters family) {
    bounded(family).ifPresent(SeededNfa::checkDrawable);
  }

  @Override
  public Drawn draw(Parameters family, long seed, Sampler sampler) {
    return bounded(family)
        .map(limited -> SeededNfa.bounded(limited, seed, sampler))
        .orElseGet(() -> SeededNfa.of(family(family), seed, sampler));
  }

  @Override
  public double log2(Parameters family) {
    return NfaCounts.log2(members(family));
  }

  @Override
  public Optional<BigInteger> exact(Parameters family) {
    return NfaCounts.exact(
        new Span(family.sizes().m(), family.sizes().m() + 1), m -> members(family), log2(family));
  }

  @Override
  public Count overEdges(Parameters any) {
    LongFunction<NfaCounts.Members> families = m -> members(any.withEdges(m));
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

  private static NfaCounts.Members members(Parameters family) {
    return bounded(family)
        .map(NfaCounts.Members::of)
        .orElseGet(() -> NfaCounts.Members.of(family(family)));
  }

  private static Optional<BoundedNfaFamily> bounded(Parameters family) {
    Settings settings = family.settings();
    UsageException.refuseIf(
        settings.has(MAX_FAN_OUT) && settings.has(Repeats.SETTING),
        "repeats cannot be fixed under a limit on the fan-out: drop repeats or max-fan-out");
    Sizes sizes = family.sizes();
    return settings
        .get(MAX_FAN_OUT)
        .map(most -> new BoundedNfaFamily(sizes.n(), sizes.m(), sizes.sigma(), most));
  }
}
