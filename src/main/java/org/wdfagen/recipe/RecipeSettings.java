package org.wdfagen.recipe;

import java.util.List;
import java.util.stream.Stream;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.util.text.Numbers;

/**
 * Declares the settings that do not belong to one model or transform, and groups all settings by
 * their use.
 */
public final class RecipeSettings {
  public static final Setting<Long> STATES =
      Setting.count("n", "N", "The number of states.", "states");
  public static final Setting<Long> EDGES =
      Setting.count("m", "M", "The number of edges.", "edges");
  public static final Setting<Long> SIGMA =
      Setting.count(
          "sigma",
          "SIGMA",
          "The number of labels (default when drawing or counting: 128).",
          "a",
          "alphabet");
  public static final Setting<Model> MODEL =
      Setting.text(
          "model",
          "NAME",
          "The kind of automaton: "
              + String.join(", ", Models.REGISTRY.names())
              + " (default: "
              + Models.DFA.name()
              + ").",
          Models.REGISTRY::named);
  public static final Setting<Boolean> UNUSED_LABELS =
      Setting.flag(
          "allow-unused-labels", "Allow labels that have no edge, if the model supports that.");
  public static final Setting<Long> SEED =
      Setting.text(
          "seed",
          "SEED",
          "Any 64-bit value. If absent, one is drawn and printed.",
          Numbers::seed,
          "s");
  public static final Setting<Sampler> SAMPLER =
      Setting.text("sampler", "NAME", "tuned (the default) or hidden-shuffle.", Sampler::named);
  public static final Setting<Boolean> CONNECTED =
      Setting.flag(
          "connected", "Draw uniformly among the automata in which every state is reachable.");
  public static final Setting<Long> MAX_TRIES =
      Setting.count(
          "max-tries",
          "T",
          "Give up on --connected after T draws (default: 200, or more for sparse automata).");
  public static final Setting<Labels> LABELS =
      Setting.text(
          "labels",
          "ACGT",
          "Name the labels, one character each, in ascending order. This sets σ. Of sequences, it"
              + " chooses the letters that are labels.",
          Labels::ofCharacters);

  private RecipeSettings() {}

  /** The settings that name a family. */
  public static List<Setting<?>> family() {
    return join(List.of(STATES, EDGES, SIGMA, MODEL, UNUSED_LABELS), Models.settings());
  }

  /** The family's settings, plus those that choose one automaton of it. */
  public static List<Setting<?>> draw() {
    return join(family(), List.of(SEED, SAMPLER, CONNECTED, MAX_TRIES));
  }

  /** The draw's settings, plus the names of the labels. */
  public static List<Setting<?>> namedDraw() {
    return join(draw(), List.of(LABELS));
  }

  /** All of the above, plus the transforms. */
  public static List<Setting<?>> all() {
    return join(namedDraw(), Transforms.declared());
  }

  /** Concatenates two lists of settings. */
  public static List<Setting<?>> join(
      List<? extends Setting<?>> first, List<? extends Setting<?>> second) {
    return Stream.<Setting<?>>concat(first.stream(), second.stream()).toList();
  }
}
