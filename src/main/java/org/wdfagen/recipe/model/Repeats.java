package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import org.wdfagen.analysis.check.Claim;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/** The setting that fixes an NFA's number of repeats. Deterministic models accept only 0. */
public final class Repeats {
  public static final Setting<Long> SETTING =
      Setting.count(
          "repeats",
          "R",
          "nfa: the number of edges that share their source and label with the one before.");

  private Repeats() {}

  static void refuseAny(Parameters family) {
    refuseIf(
        family.settings().get(SETTING).orElse(0L) > 0,
        "a " + family.model().noun() + " has no repeats: use the model nfa, or drop repeats");
  }

  /** The number of repeats is checked only for a whole automaton. */
  static Claim constrain(Claim claim, Settings settings) {
    return claim.isWhole()
        ? claim.with(Claim.Quantity.REPEATS, settings.get(SETTING).orElse(Claim.UNKNOWN))
        : claim;
  }
}
