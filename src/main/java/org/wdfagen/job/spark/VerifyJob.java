package org.wdfagen.job.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wdfagen.Internal;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.storage.table.Storage;
import org.wdfagen.storage.table.StoredFile;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Monitor;

/** Checks a table against its manifest and against rules 1-5, in one pass with no shuffle. */
@Internal
public final class VerifyJob {
  private static final int TASKS_PER_CORE = 4;

  private VerifyJob() {}

  /** Checks the table and, with {@code replay}, also that it holds what its seed gives. */
  public static CheckResult run(Cluster cluster, StoredTable table, boolean replay)
      throws IOException {
    TableSpec spec = table.spec();
    Findings findings = table.checkListing();
    if (!findings.isEmpty()) {
      return CheckResult.of(findings);
    }
    List<List<StoredFile>> groups = groups(table.manifest().files(), spec, cluster.cores());
    URI directory = table.edgeDirectory().toUri();
    List<EdgeRange> ranges =
        IntStream.range(0, groups.size())
            .mapToObj(
                i ->
                    table.isStriped()
                        ? spec.rows().part(i, groups.size())
                        : new EdgeRange(
                            groups.get(i).get(0).rows().from(),
                            groups.get(i).get(groups.get(i).size() - 1).rows().to()))
            .toList();
    IntFunction<FileCheck> checks =
        i ->
            new FileCheck(
                cluster.sharedStorage(),
                directory,
                spec,
                groups.get(i),
                ranges.get(i),
                table.isStriped() ? cluster.share(table.rows()) : null);
    String name = "verify " + Storage.show(table.path());
    List<FileCheck.Result> results;
    if (replay) {
      TaskPlanner planner = TaskPlanner.of(cluster, spec, Monitor.SILENT);
      if (!planner.spec().kept().entries().equals(spec.kept().entries())) {
        findings.add(
            Rule.REPLAY, "the seed and the transforms give other sizes than the manifest's");
        return CheckResult.of(findings);
      }
      results = planner.run(name, ranges, i -> checks.apply(i)::run, FileCheck.Result.class);
    } else {
      results =
          cluster.run(
              name,
              groups.size(),
              i -> {
                FileCheck check = checks.apply(i);
                return progress -> check.run(null, progress);
              },
              FileCheck.Result.class);
    }
    return join(cluster, table, results);
  }

  /** Checks the borders between the tasks' ranges, the answer key and the other tables. */
  private static CheckResult join(
      Cluster cluster, StoredTable table, List<FileCheck.Result> results) throws IOException {
    TableSpec spec = table.spec();
    Findings findings = new Findings();
    results.forEach(result -> findings.addAll(result.findings()));
    if (results.stream().anyMatch(result -> result.rules() == null)) {
      return CheckResult.of(findings);
    }
    RuleChecker rules = FileCheck.newChecker(spec);
    results.forEach(result -> rules.add(requireNonNull(result.rules())));
    CheckResult verdict = CheckResult.of(findings).and(rules.finish());
    verdict =
        spec.kept().has(Transform.Effect.RENAMES_STATES)
            ? verdict.and(UnorderedCheck.withKey(cluster, table))
            : verdict;
    long automata =
        spec.kept().entries().stream()
            .filter(entry -> entry.sizes().m() > 0)
            .mapToLong(Catalog.Entry::count)
            .sum();
    if (findings.isEmpty() && verdict.automata() != automata) {
      findings.add(
          Rule.SIZES, "the number of automata is " + verdict.automata() + ", not " + automata);
    }
    table.checkOtherTables(findings);
    return verdict;
  }

  /** Small files share a task. */
  private static List<List<StoredFile>> groups(List<StoredFile> files, TableSpec spec, int cores) {
    Set<Long> borders = TaskPlanner.borders(spec);
    long share = Math.min(1L << 28, spec.rows().size() / TASKS_PER_CORE / cores);
    List<List<StoredFile>> groups = new ArrayList<>();
    long held = Long.MAX_VALUE;
    for (StoredFile file : files) {
      if (held >= share || borders.contains(file.rows().from())) {
        groups.add(new ArrayList<>());
        held = 0;
      }
      groups.get(groups.size() - 1).add(file);
      held += file.rows().size();
    }
    return groups;
  }
}
