package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.TreeCheck;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.trie.SeededTrie;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/**
 * Tries: the Wheeler DFAs with n-1 edges whose source reaches every state. They are one in n of
 * all.
 */
record TrieModel() implements Model {
  /** The heap for a node's parent, its sort key and two positions. */
  private static final int BYTES_PER_NODE = 20;

  @Override
  public String name() {
    return "trie";
  }

  @Override
  public String noun() {
    return "Wheeler trie";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Repeats.SETTING, LabelConstraints.WEIGHTS, LabelConstraints.DEAD_ENDS);
  }

  @Override
  public OptionalLong impliedSigma(Settings settings) {
    return Models.DFA.impliedSigma(settings);
  }

  @Override
  public boolean guarantees(Trait trait) {
    return true;
  }

  @Override
  public Claim constrain(Claim claim, Settings settings) {
    return Models.DFA.constrain(claim, settings);
  }

  @Override
  public List<ExtraRule> extraRules(Settings settings) {
    ExtraRule tree = (edges, states, findings) -> TreeCheck.run(edges.get(), states, findings);
    return Stream.concat(Stream.of(tree), Models.DFA.extraRules(settings).stream()).toList();
  }

  @Override
  public OptionalLong impliedEdges(long n) {
    return OptionalLong.of(n - 1);
  }

  @Override
  public Span edgeCounts(Parameters family) {
    return new Span(family.sizes().n() - 1, family.sizes().n());
  }

  @Override
  public void check(Parameters family) {
    Sizes sizes = family.sizes();
    Repeats.refuseAny(family);
    Family.checkEveryLabelFits(sizes.n(), sizes.sigma());
    refuseIf(
        sizes.m() != sizes.n() - 1,
        "a trie has m = n-1 (n=%s, m=%s): use m = %s, or leave m out"
            .formatted(sizes.n(), sizes.m(), sizes.n() - 1));
    DfaModel.constrained(family);
  }

  @Override
  public void checkDrawable(Parameters family) {
    SeededTrie.checkNodes(family.sizes().n());
  }

  @Override
  public long bytes(Parameters family) {
    return BYTES_PER_NODE * family.sizes().n();
  }

  @Override
  public Drawn draw(Parameters family, long seed, Sampler sampler) {
    return DfaModel.constrained(family)
        .map(fixed -> SeededTrie.constrained(fixed, seed, sampler))
        .orElseGet(() -> SeededTrie.of(family.sizes().n(), family.sizes().sigma(), seed, sampler));
  }

  @Override
  public double log2(Parameters family) {
    // With one label there is one trie, and the difference would be rounding alone.
    return family.sizes().sigma() == 1
        ? 0
        : Models.DFA.log2(family) - Math.log((double) family.sizes().n()) / Math.log(2);
  }

  @Override
  public Optional<BigInteger> exact(Parameters family) {
    return Models.DFA.exact(family).map(all -> all.divide(BigInteger.valueOf(family.sizes().n())));
  }

  @Override
  public Count overEdges(Parameters family) {
    return new Count(log2(family), exact(family), Map.of());
  }
}
