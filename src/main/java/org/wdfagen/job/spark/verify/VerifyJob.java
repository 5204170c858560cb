package org.wdfagen.job.spark.verify;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.wdfagen.analysis.check.CheckResult;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.analysis.check.RuleChecker;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.job.spark.task.ProgressCounter;
import org.wdfagen.job.spark.task.StageProgress;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Units;

/**
 * Checks a table against its manifest and against rules 1-5. A table in Wheeler order takes one
 * pass with no shuffle.
 */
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
    List<FileCheck.Result> results =
        cluster
            .jobs()
            .run(
                "verify " + Storage.show(table.path()),
                groups.size(),
                i ->
                    new FileCheck(
                            cluster.broadcasts().storage(),
                            directory,
                            spec,
                            groups.get(i),
                            ranges.get(i),
                            table.isStriped() ? cluster.broadcasts().share(table.rows()) : null)
                        ::run,
                FileCheck.Result.class);
    return join(cluster, table, results, replay);
  }

  /** Checks the borders between the tasks' ranges, the answer key and the other tables. */
  private static CheckResult join(
      Cluster cluster, StoredTable table, List<FileCheck.Result> results, boolean replay)
      throws IOException {
    TableSpec spec = table.spec();
    Findings findings = new Findings();
    results.forEach(result -> findings.addAll(result.findings()));
    if (results.stream().anyMatch(result -> result.rules() == null)) {
      return CheckResult.of(findings);
    }
    RuleChecker rules = FileCheck.newChecker(spec);
    results.forEach(result -> rules.add(requireNonNull(result.rules())));
    CheckResult verdict = CheckResult.of(findings).and(rules.finish());
    table.checkOtherTables(findings);
    if (findings.isEmpty()) {
      StatesCheck.run(cluster, table, findings);
      verdict = checkWholeAutomata(cluster, table, verdict);
    }
    if (replay) {
      ReplayJob.run(cluster, table, verdict.findings());
    }
    if (verdict.findings().isEmpty()) {
      PatternsCheck.run(cluster, table, verdict.findings());
    }
    long automata =
        spec.stored().entries().stream()
            .filter(entry -> entry.sizes().m() > 0)
            .mapToLong(Catalog.Entry::count)
            .sum();
    if (findings.isEmpty() && verdict.automata() != automata) {
      findings.add(
          Rule.SIZES, "the number of automata is " + verdict.automata() + ", not " + automata);
    }
    return verdict;
  }

  /**
   * What {@link #run} has checked of negatives, connectivity and patterns, as the end of a summary.
   */
  public static String remarks(TableSpec spec) {
    long negatives =
        spec.stored().automata(recipe -> AutomatonCheck.isNegative(spec, recipe)).count();
    long[] claims = new long[2];
    long first = 0;
    for (Catalog.Entry entry : spec.stored().entries()) {
      if (entry.sizes().m() > 0 && AutomatonCheck.claimsConnected(spec, first)) {
        claims[AutomatonCheck.canSearch(entry.recipe()) ? 0 : 1] += entry.count();
      }
      first += entry.count();
    }
    return (negatives == 0
            ? ""
            : "; "
                + Units.count(negatives, "is a negative", "are negatives")
                + ", crossed as the certificates say")
        + (claims[0] == 0
            ? ""
            : "; the source reaches every state"
                + (spec.numbered()
                    ? " in the " + Units.count(claims[0]) + " that were searched"
                    : ""))
        + (claims[1] == 0
            ? ""
            : "; connectivity was not checked"
                + (spec.numbered() ? " in " + Units.count(claims[1]) : "")
                + " at this size, but stats --connectivity measures it")
        + PatternsCheck.remarks(spec);
  }

  /** Runs the checks that need more than the rows in their order. */
  private static CheckResult checkWholeAutomata(
      Cluster cluster, StoredTable table, CheckResult before) throws IOException {
    TableSpec spec = table.spec();
    CheckResult verdict = before;
    long busy =
        LongStream.range(0, spec.stored().size())
            .filter(id -> AutomatonCheck.hasWork(spec, id))
            .limit(FilePlan.MAX_FILES)
            .count();
    if (busy > 0) {
      CopiedBroadcast<AutomatonCheck> check =
          cluster
              .broadcasts()
              .share(
                  new AutomatonCheck(
                      cluster.broadcasts().share(table.rows()), spec, certificates(table)),
                  AutomatonCheck.class);
      EdgeRange rows = spec.rows();
      int tasks =
          (int)
              Math.min(rows.size(), busy == 1 ? 1 : cluster.tasksFor(rows.size(), TASKS_PER_CORE));
      try (StageProgress stage = cluster.jobs().stage("checking each automaton", rows.size())) {
        ProgressCounter progress = stage.counter();
        for (CheckResult part :
            cluster
                .jobs()
                .run(
                    "verify each automaton",
                    tasks,
                    i -> edges -> check.get().run(rows.part(i, tasks), progress.reporter()),
                    CheckResult.class)) {
          verdict = verdict.and(part);
        }
      }
    }
    for (long id :
        spec.stored().automata(recipe -> AutomatonCheck.needsShuffle(spec, recipe)).toArray()) {
      verdict =
          verdict.and(
              ShuffledCheck.run(cluster, cluster.broadcasts().share(table.rows()), spec, id));
    }
    return verdict;
  }

  /** The crossed edges of each negative. A row has the automaton, the crossing and the edge. */
  private static Map<Long, List<Edge>> certificates(StoredTable table) throws IOException {
    Map<Long, List<Edge>> edges = new HashMap<>();
    if (table.spec().kind() == TableSpec.Kind.CORPUS) {
      for (long[] row : table.sideTables().rows(SideTable.CROSSINGS)) {
        edges
            .computeIfAbsent(row[0], id -> new ArrayList<>())
            .add(new Edge(row[2], (int) row[3], row[4]));
      }
    }
    return edges;
  }

  /** Small files share a task. */
  private static List<List<StoredFile>> groups(List<StoredFile> files, TableSpec spec, int cores) {

    long share = Math.min(1L << 28, spec.rows().size() / TASKS_PER_CORE / cores);
    List<List<StoredFile>> groups = new ArrayList<>();
    long held = Long.MAX_VALUE;
    for (StoredFile file : files) {
      if (held >= share) {
        groups.add(new ArrayList<>());
        held = 0;
      }
      groups.get(groups.size() - 1).add(file);
      held += file.rows().size();
    }
    return groups;
  }
}
