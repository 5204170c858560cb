package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.Optional;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.text.Units;

/**
 * The options of one run of verify.
 *
 * @param given what the user says of the input
 * @param model the model whose rules hold, if the user names one
 * @param settings the model's own settings that the user gives
 * @param replay whether a table is also compared with what its seed gives
 */
public record Verification(Claim given, Optional<Model> model, Settings settings, boolean replay) {
  /** The faults, or a summary of the input if there are none. */
  public record Result(List<String> faults, String summary) {
    static Result of(CheckResult result, List<String> faults, String noun, String remark) {
      CheckResult.Shape shape = result.last();
      if (!faults.isEmpty() || shape == null) {
        return new Result(faults.isEmpty() ? List.of("no edge was found") : faults, "");
      }
      String edges = Units.plural(result.edges(), "edge");
      return new Result(
          faults,
          (result.automata() == 1
                  ? "a %s with %s from %s, %s and %s"
                      .formatted(
                          noun,
                          Units.plural(shape.n(), "state"),
                          shape.source(),
                          edges,
                          Units.plural(shape.labels(), "label"))
                  : Units.plural(result.automata(), noun) + " with " + edges)
              + remark);
    }
  }

  /** The model whose rules hold for an input that states none. */
  Model modelOrDfa() {
    return model.orElse(Models.DFA);
  }

  /** What such an input must obey. */
  Claim claim() {
    return given.waiving(Claim.Waiver.DETERMINISM, !modelOrDfa().guarantees(Trait.DETERMINISTIC));
  }

  List<Model.ExtraRule> extraRules() {
    return modelOrDfa().extraRules(settings);
  }

  /**
   * Checks an automaton that is in Wheeler order already, under its own model unless the user names
   * one.
   */
  Result ofOrdered(Edges automaton, Model own) {
    Model checked = model.orElse(own);
    Claim stated = new Parameters(checked, automaton.sizes()).claim(automaton.sizes().allEdges());
    CheckResult result =
        RuleChecker.check(
            automaton.edges(),
            new Claim(given.orElse(stated).numbers(), stated.waivers(), given.constraint()));
    if (result.findings().isEmpty()) {
      checked
          .extraRules(settings)
          .forEach(
              rule -> rule.check(automaton::edges, id -> automaton.sizes().n(), result.findings()));
    }
    return Result.of(result, result.findings().describe(false), checked.noun(), "");
  }

  /** Refuses to replay an input that has no seed. */
  void refuseReplay(String path) {
    refuseIf(
        replay,
        "--replay needs the seed in a table's manifest, and " + path + " has none: drop it");
  }

  void refuseClaims(String path) {
    refuseIf(
        !given.equals(Claim.NONE),
        path
            + " states its own sizes: drop -n, -m, -a, --source and the other options that describe"
            + " it");
  }
}
