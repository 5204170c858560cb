package org.wdfagen.recipe;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.sequence.pangenome.SimulatedText;
import org.wdfagen.sequence.reads.GenomeWindows;
import org.wdfagen.sequence.reads.ReadSampler;

/**
 * The settings of a spec that do not change an automaton: the true answers that go with it, and how
 * its file numbers the labels.
 */
public final class OutputSettings {
  public static final Setting<Boolean> LCP =
      Setting.flag("lcp", "Give each automaton its LCP array.");
  public static final Setting<Long> LABEL_OFFSET =
      Setting.count("label-offset", "K", "Add K to each label.");

  public static final Setting<Long> MAXIMAL =
      Setting.count("maximal", "L", "Store the patterns' maximal matches with L or more labels.");

  /** The settings of the patterns and their answers. */
  public static final List<Setting<?>> OF_PATTERNS =
      RecipeSettings.join(PatternSettings.ALL, List.of(MAXIMAL));

  /** The settings that only a suite of files supports. */
  public static final List<Setting<?>> OF_SUITES = List.of(LCP, LABEL_OFFSET);

  public static final List<Setting<?>> ALL = RecipeSettings.join(OF_PATTERNS, OF_SUITES);

  private OutputSettings() {}

  /** Refuses a graph that has no LCP array. */
  public static void requireForLcp(Traits traits) {
    traits.require("lcp", Trait.WHOLE, Trait.DETERMINISTIC, Trait.ORDERED, Trait.ROOTED);
  }

  /** Those of some settings that belong here, once they are found to go with a recipe. */
  static Settings of(Settings given, Recipe recipe) {
    boolean patterns = PatternSettings.asksForAny(given);
    boolean crossed = recipe.transforms().crossesEdges();
    refuseIf(
        crossed && patterns,
        "patterns need a Wheeler automaton: drop "
            + Transforms.CROSSINGS.setting().key()
            + ", or add 'patterns = 0' to this entry");
    refuseIf(
        given.has(LCP) && (crossed || !recipe.parameters().isDeterministic()),
        "only a Wheeler DFA has an LCP array: add 'lcp = false' to this entry");
    refuseIf(
        given.get(MAXIMAL).orElse(0L) > 0 && !given.has(PatternSettings.NUMBER),
        "maximal matches need patterns: add a line 'patterns = ...'");
    if (patterns && given.has(PatternSettings.READS)) {
      checkReads(PatternSettings.workload(given), recipe);
    }
    Settings own = given.only(patterns ? ALL : OF_SUITES);
    for (Setting<Long> optional : List.of(MAXIMAL, LABEL_OFFSET)) {
      own = own.get(optional).orElse(0L) == 0 ? own.without(optional) : own;
    }
    return own;
  }

  private static void checkReads(Workload reads, Recipe recipe) {
    SimulatedText text =
        recipe
            .sequences(0, Sampler.TUNED)
            .orElseThrow(
                () ->
                    new UsageException(
                        "only a pangenome has sequences to take reads from: add 'model ="
                            + " pangenome', or 'reads = false' and 'error-rate = 0' to this"
                            + " entry"));
    ReadSampler.check(new GenomeWindows(text, reads.length()), requireNonNull(reads.errorRate()));
  }
}
