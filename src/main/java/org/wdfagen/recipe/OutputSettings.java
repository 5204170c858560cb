package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;

/**
 * The settings of a spec that do not change an automaton: the true answers that go with it, and how
 * its file numbers the labels.
 */
public final class OutputSettings {
  public static final Setting<Boolean> LCP =
      Setting.flag("lcp", "Give each automaton its LCP array.");
  public static final Setting<Long> LABEL_OFFSET =
      Setting.count("label-offset", "K", "Add K to each label.");

  /** The settings that only a suite of files supports. */
  public static final List<Setting<?>> OF_SUITES = List.of(LCP, LABEL_OFFSET);

  public static final List<Setting<?>> ALL = RecipeSettings.join(PatternSettings.ALL, OF_SUITES);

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
    Settings own = given.only(patterns ? ALL : OF_SUITES);
    return own.get(LABEL_OFFSET).orElse(0L) == 0 ? own.without(LABEL_OFFSET) : own;
  }
}
