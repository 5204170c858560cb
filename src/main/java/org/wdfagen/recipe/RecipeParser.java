package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.SequenceModel;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;

/**
 * Builds families and recipes from settings, whether they come from the command line, a spec or SQL
 * options.
 */
public record RecipeParser(Settings given, Syntax syntax) {
  private static final int DEFAULT_SIGMA = 128;

  /** Where settings are typed, which decides how a message says to add one. */
  public enum Syntax {
    COMMAND_LINE,
    SPEC,
    SQL
  }

  /** The value of a setting that must be given. */
  public <T> T require(Setting<T> setting) {
    String key = setting.key();
    return given
        .get(setting)
        .orElseThrow(
            () ->
                new UsageException(
                    switch (syntax) {
                      case COMMAND_LINE ->
                          setting.help().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "")
                              + " is missing: add "
                              + setting.option()
                              + " "
                              + setting.valueLabel();
                      case SPEC -> key + " is missing: add a line '" + key + " = ...'";
                      case SQL ->
                          "wdfa needs the option "
                              + key
                              + ": write OPTIONS (n 5, m 6, sigma 2, seed 1)";
                    }));
  }

  public Model model() {
    return given.get(RecipeSettings.MODEL).orElse(Models.DFA);
  }

  /** The number of edges, if it is given or follows from the model. */
  public Optional<Long> edges() {
    requireFamily();
    return given
        .get(RecipeSettings.EDGES)
        .or(() -> model().impliedEdges(require(RecipeSettings.STATES)).stream().boxed().findAny());
  }

  /** Refuses a model whose automata do not have given sizes. */
  public RecipeParser requireFamily() {
    if (model() instanceof SequenceModel model) {
      throw model.hasNoFamily();
    }
    return this;
  }

  public Parameters family() {
    if (model() instanceof SequenceModel model) {
      refuseIf(
          given.has(RecipeSettings.STATES) || given.has(RecipeSettings.EDGES),
          "n and m of a "
              + model.noun()
              + " follow from its sequences: drop them, and set "
              + model.required(given).get(1).key());
      Parameters.refuseForeign(model, given);
      refuseIf(
          given.has(RecipeSettings.UNUSED_LABELS),
          "a "
              + model.noun()
              + " drops the labels that it does not use: drop --allow-unused-labels");
      model.required(given).forEach(this::require);
      long sigma =
          given
              .get(RecipeSettings.SIGMA)
              .orElse(model.impliedSigma(given).orElse(labels().orElseThrow().text().size()));
      return model.parameters(
          given.only(Models.settings()), labels().orElseThrow().forAlphabet(sigma).text().size());
    }
    return family(
        edges().orElseGet(() -> require(RecipeSettings.EDGES)), given.only(Models.settings()));
  }

  /**
   * The family with the fewest edges, for commands that vary m. The model's own settings may leave
   * it empty.
   */
  public Parameters sparsest() {
    requireFamily();
    Parameters.refuseForeign(model(), given);
    return new Parameters(
        model(),
        family(require(RecipeSettings.STATES) - 1, Settings.NONE).sizes(),
        given.only(Models.settings()));
  }

  /** The recipe for whole automata. */
  public Recipe recipe() {
    Parameters family = family();
    Recipe recipe =
        new Recipe(
            family,
            family.sizes().allEdges(),
            ConnectedDraw.tries(
                family, given.has(RecipeSettings.CONNECTED), given.get(RecipeSettings.MAX_TRIES)),
            Transforms.of(given),
            labels().map(names -> names.forAlphabet(family.sizes().sigma())).orElse(Labels.NUMBERS),
            Settings.NONE);
    recipe.plan();
    return recipe.withOutput(OutputSettings.of(given, recipe));
  }

  /** The automata of some entries. On the command line, a seed that is missing is drawn. */
  public Series series(List<Catalog.Entry> entries) {
    long seed =
        syntax == Syntax.COMMAND_LINE && !given.has(RecipeSettings.SEED)
            ? new SecureRandom().nextLong() >>> 1
            : require(RecipeSettings.SEED);
    return new Series(entries, seed, given.get(RecipeSettings.SAMPLER).orElse(Sampler.TUNED));
  }

  /** The one automaton that the settings name. It is refused if this heap is too small for it. */
  public Series single() {
    Series series = series(List.of(new Catalog.Entry(recipe(), 1)));
    series.checkFits();
    return series;
  }

  /** What the settings say of an automaton that is to be verified. */
  public Claim claim() {
    requireFamily();
    Parameters.refuseForeign(model(), given);
    return model()
        .constrain(
            Claim.NONE
                .with(Claim.Quantity.STATES, given.get(RecipeSettings.STATES).orElse(Claim.UNKNOWN))
                .with(Claim.Quantity.EDGES, given.get(RecipeSettings.EDGES).orElse(Claim.UNKNOWN))
                .with(Claim.Quantity.SIGMA, given.get(RecipeSettings.SIGMA).orElse(Claim.UNKNOWN))
                .waiving(Claim.Waiver.EVERY_LABEL, given.has(RecipeSettings.UNUSED_LABELS)),
            given.only(Models.settings()));
  }

  private Optional<Labels> labels() {
    return given
        .get(RecipeSettings.LABELS)
        .or(
            () ->
                model() instanceof SequenceModel model
                    ? Optional.of(model.defaultLabels())
                    : Optional.empty());
  }

  private Parameters family(long m, Settings own) {
    Parameters.refuseForeign(model(), own);
    Optional<Long> sigma =
        given
            .get(RecipeSettings.SIGMA)
            .or(() -> given.get(RecipeSettings.LABELS).map(names -> (long) names.text().size()))
            .or(() -> model().impliedSigma(given).stream().boxed().findAny());
    Sizes sizes =
        new Sizes(
            require(RecipeSettings.STATES),
            m,
            Family.checkedSigma(sigma.orElse((long) DEFAULT_SIGMA)),
            given.has(RecipeSettings.UNUSED_LABELS));
    try {
      return new Parameters(model(), sizes, own).checked();
    } catch (UsageException e) {
      // If the violated bound involves σ and the user gave none, mention the default.
      refuseIf(
          sigma.isEmpty() && String.valueOf(e.getMessage()).matches("[^(]*σ.*"),
          e.getMessage()
              + "; σ is "
              + DEFAULT_SIGMA
              + " by default, and "
              + (syntax == Syntax.COMMAND_LINE ? "-a" : "sigma")
              + " sets it");
      throw e;
    }
  }
}
