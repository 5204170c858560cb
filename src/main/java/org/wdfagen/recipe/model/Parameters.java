package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;

/**
 * A family of automata: a model with values for its parameters.
 *
 * @param model the kind of automaton
 * @param sizes n, m and σ
 * @param settings the model's own parameters
 */
public record Parameters(Model model, Sizes sizes, Settings settings) implements Serializable {
  /** A family with none of the model's own parameters set. */
  public Parameters(Model model, Sizes sizes) {
    this(model, sizes, Settings.NONE);
  }

  /** A family of the default model. */
  public static Parameters of(Family family) {
    return new Parameters(Models.DFA, family.sizes());
  }

  /** Returns these parameters if their family is not empty, and refuses them otherwise. */
  public Parameters checked() {
    refuseIf(
        sizes.allowUnusedLabels() && !model.allowsUnusedLabels(),
        "a " + model.noun() + " uses every label: drop --allow-unused-labels");
    refuseForeign(model, settings);
    model.check(this);
    return this;
  }

  /** Refuses the parameters of other models. */
  public static void refuseForeign(Model model, Settings settings) {
    for (Setting<?> setting : Models.settings()) {
      if (settings.has(setting) && !model.settings().contains(setting)) {
        List<Model> owners =
            Models.REGISTRY.all().stream()
                .filter(other -> other.settings().contains(setting))
                .toList();
        // Commands that work on a family, such as verify and count, refuse a model of sequences.
        throw new UsageException(
            "a %s has no %s: use the model %s%s, or drop %2$s"
                .formatted(
                    model.noun(),
                    setting.key(),
                    owners.stream().map(Model::name).collect(Collectors.joining(" or ")),
                    owners.stream().allMatch(SequenceModel.class::isInstance)
                        ? " in generate or corpus"
                        : ""));
      }
    }
  }

  /** The family with another number of edges. */
  public Parameters withEdges(long m) {
    return new Parameters(model, sizes.withEdges(m), settings);
  }

  /** True if {@link #checked} would refuse them. */
  public boolean isEmpty() {
    try {
      checked();
      return false;
    } catch (UsageException empty) {
      return true;
    }
  }

  public boolean isConnected() {
    return model.guarantees(Trait.CONNECTED, settings);
  }

  /** False if the sizes are only expected ones, and come out of the draw. */
  public boolean fixesSizes() {
    return !(model instanceof SequenceModel);
  }

  public boolean isDeterministic() {
    return model.guarantees(Trait.DETERMINISTIC);
  }

  /** The claim against which a range of a member's edges is verified. */
  public Claim claim(EdgeRange range) {
    return model.constrain(
        Claim.of(sizes, range).waiving(Claim.Waiver.DETERMINISM, !isDeterministic()), settings);
  }

  /** The traits of a member, with the advice to print for each trait that it may lack. */
  public Traits traits(String toDeterminize, String toConnect) {
    Traits traits =
        isDeterministic() ? Traits.ALL : Traits.ALL.without(Trait.DETERMINISTIC, toDeterminize);
    return isConnected() ? traits : traits.without(Trait.CONNECTED, toConnect);
  }

  @Override
  public String toString() {
    return (model.equals(Models.DFA) ? "" : model.name() + ", ")
        + (fixesSizes() ? sizes : "σ=" + sizes.sigma())
        + settings.values().entrySet().stream()
            .map(entry -> ", " + entry)
            .collect(Collectors.joining());
  }
}
