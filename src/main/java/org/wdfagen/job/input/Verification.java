package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.analysis.check.TreeCheck;
import org.wdfagen.compact.CompactFile;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.UnorderedCheck;
import org.wdfagen.job.spark.VerifyJob;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Crossings;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSidecars;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Verifies what lies at a path.
 *
 * @param given what the user says of it
 * @param model the model whose rules hold, if the user names one
 * @param replay whether a table is also compared with what its seed gives
 */
@Internal
public record Verification(Claim given, Optional<Model> model, boolean replay) {
  /** The faults, or if there are none what was found. */
  public record Result(List<String> faults, String summary) {}

  /** Runs the check. A table is checked on the cluster that is asked for, when it is needed. */
  public Result run(InputPath source, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    Optional<StoredTable> table = source.table();
    if (table.isPresent()) {
      return ofTable(source.path(), table.get(), cluster, monitor);
    }
    refuseReplayIf(true, source.path());
    if (source.kind() == InputPath.Kind.COMPACT) {
      return ofCompact(source);
    }
    Model rules = model.orElse(Models.DFA);
    Claim claim = given.waiving(Claim.Waiver.DETERMINISM, !rules.isDeterministic());
    if (source.kind() == InputPath.Kind.PARQUET && source.key().isEmpty() && !rules.isTree()) {
      CheckResult verdict = UnorderedCheck.of(cluster.get(), source.path(), claim);
      List<String> faults =
          NumberedFile.withAdvice(verdict, verdict.findings().describe(verdict.automata() > 1));
      return result(
          verdict,
          suggestingNfa(verdict, faults),
          rules.noun(),
          ", with no manifest to compare" + alphabetRemark(given.states(Claim.Quantity.SIGMA)));
    }
    try (NumberedFile file = source.numbered(claim, all -> {}, monitor)) {
      CheckResult verdict = file.check();
      if (rules.isTree() && verdict.findings().isEmpty()) {
        file.checkTrees(verdict.findings());
      }
      String remark =
          source.key().map(key -> ", in the order of " + key).orElse("")
              + alphabetRemark(file.knowsAlphabet());
      List<String> faults = new ArrayList<>(suggestingNfa(verdict, file.describe(verdict)));
      if (!faults.isEmpty()) {
        source
            .certificate()
            .ifPresent(
                path ->
                    faults.add("it was made so, with --crossings, if " + path + " belongs to it"));
      }
      return result(verdict, faults, rules.noun(), remark);
    }
  }

  private Result ofCompact(InputPath source) throws IOException {
    refuseClaims(source.path());
    try (CompactFile file = source.compact()) {
      Model rules = model.orElse(file.isDeterministic() ? Models.DFA : Models.NFA);
      CheckResult verdict =
          RuleChecker.check(
              file.edges(),
              new Parameters(rules, file.sizes(), Parameters.ANY).claim(file.sizes().allEdges()));
      if (rules.isTree() && verdict.findings().isEmpty()) {
        TreeCheck.run(file.edges(), id -> file.sizes().n(), verdict.findings());
      }
      return result(verdict, verdict.findings().describe(false), rules.noun(), "");
    }
  }

  private Result ofTable(String path, StoredTable table, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    TableSpec contents = table.contents();
    List<Model> models =
        contents.kept().entries().stream()
            .map(entry -> entry.recipe().parameters().model())
            .distinct()
            .toList();
    refuseClaims(path);
    refuseIf(
        model.isPresent() && !models.equals(List.of(model.get())),
        path + " states its own model: drop --model");
    refuseReplayIf(contents.kind() == TableSpec.Kind.EXPORTED, path);
    monitor.start(contents.rows().size());
    CheckResult verdict = VerifyJob.run(cluster.get(), table, replay);
    boolean part = contents.range(0).size() < contents.sizes(0).m();
    if (verdict.findings().isEmpty() && !part && models.stream().anyMatch(Model::isTree)) {
      TreeCheck.run(
          table.rows(),
          id ->
              contents.kept().recipe(id).parameters().model().isTree() ? contents.sizes(id).n() : 0,
          verdict.findings());
    }
    String remark =
        (part ? ", as far as the edges " + contents.range(0) + " show" : "")
            + (contents.kept().has(Shuffle.KIND) ? ", in the order of the answer key" : "")
            + "; the files match the manifest"
            + (replay ? " and the seed" : "");
    List<String> faults = new ArrayList<>(verdict.findings().describe(contents.numbered()));
    if (verdict.findings().has(Rule.WITHIN_LABEL) && contents.kept().has(Crossings.KIND)) {
      faults.add(
          "it was made so: its manifest has --crossings, and "
              + TableSidecars.CERTIFICATE
              + " lists the crossed edges");
    }
    return result(
        verdict, faults, models.size() == 1 ? models.get(0).noun() : "Wheeler graph", remark);
  }

  private static List<String> suggestingNfa(CheckResult verdict, List<String> faults) {
    return !verdict.findings().onlyNondeterminism()
        ? faults
        : Stream.concat(
                faults.stream(),
                Stream.of(
                    "only rule 1 fails, so it is a Wheeler NFA: add --model nfa to accept that"))
            .toList();
  }

  private static String alphabetRemark(boolean known) {
    return known ? "" : " (the alphabet is taken to be the labels that occur; -a states it)";
  }

  private void refuseReplayIf(boolean seedless, String path) {
    refuseIf(
        replay && seedless,
        "--replay needs the seed in a table's manifest, and " + path + " has none: drop it");
  }

  private void refuseClaims(String path) {
    refuseIf(
        !given.equals(Claim.NONE),
        path
            + " states its own sizes: drop -n, -m, -a, --repeats, --source and"
            + " --allow-unused-labels");
  }

  private static Result result(
      CheckResult verdict, List<String> faults, String noun, String remark) {
    CheckResult.Shape shape = verdict.last();
    if (!faults.isEmpty() || shape == null) {
      return new Result(faults.isEmpty() ? List.of("no edge was found") : faults, "");
    }
    String edges = Units.plural(verdict.edges(), "edge");
    return new Result(
        faults,
        (verdict.automata() == 1
                ? "a %s with %s from %s, %s and %s"
                    .formatted(
                        noun,
                        Units.plural(shape.n(), "state"),
                        shape.source(),
                        edges,
                        Units.plural(shape.labels(), "label"))
                : Units.plural(verdict.automata(), noun) + " with " + edges)
            + remark);
  }
}
