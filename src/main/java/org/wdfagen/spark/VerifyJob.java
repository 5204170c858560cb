package org.wdfagen.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Findings;
import org.wdfagen.analysis.Rule;
import org.wdfagen.analysis.RuleChecker;
import org.wdfagen.analysis.Verdict;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Slice;

/** Checks a table against its manifest and against rules 1-5, in one pass with no shuffle. */
@Internal
public final class VerifyJob {
  private static final int TASKS_PER_CORE = 4;

  private VerifyJob() {}

  /** Checks the table and, with {@code replay}, also that it holds what its seed gives. */
  public static Verdict run(Cluster cluster, StoredTable table, boolean replay) throws IOException {
    Contents contents = table.contents();
    Findings findings = table.checkListing();
    if (!findings.isEmpty()) {
      return new Verdict(findings, 0, 0, null);
    }
    List<List<StoredFile>> groups =
        groups(table.manifest().files(), contents.rows(), cluster.cores());
    Slicer slicer = replay ? Slicer.of(cluster, contents, contents.reachable() != null) : null;
    if (slicer != null && !slicer.contents().rows().equals(contents.rows())) {
      findings.add(
          Rule.REPLAY, "the seed gives a reachable part with " + slicer.contents().family(0));
      return new Verdict(findings, 0, 0, null);
    }
    URI directory = table.edgeDirectory().toUri();
    List<FileCheck.Result> results =
        cluster.run(
            "verify " + Storage.show(table.path()),
            groups.size(),
            i -> {
              Slice slice = slicer == null ? null : slicer.slice(FileCheck.rows(groups.get(i)));
              return new FileCheck(
                  cluster.sharedStorage(), directory, contents, groups.get(i), slice);
            },
            FileCheck.Result.class);
    results.forEach(result -> findings.addAll(result.findings()));
    if (results.stream().anyMatch(result -> result.rules() == null)) {
      return new Verdict(findings, 0, 0, null);
    }
    RuleChecker rules = FileCheck.newChecker(contents);
    results.forEach(result -> rules.add(requireNonNull(result.rules())));
    Verdict verdict = contents.shuffled() ? UnorderedCheck.withKey(cluster, table) : rules.finish();
    verdict.findings().addAll(findings);
    if (verdict.findings().isEmpty() && verdict.automata() != contents.series().size()) {
      verdict
          .findings()
          .add(
              Rule.SIZES,
              "there are " + verdict.automata() + " automata, not " + contents.series().size());
    }
    if (contents.kind() == Contents.Kind.CORPUS) {
      checkAutomata(cluster.storage(), table, verdict.findings());
    }
    return verdict;
  }

  /** Small files share a task. */
  private static List<List<StoredFile>> groups(List<StoredFile> files, EdgeRange rows, int cores) {
    long share = Math.min(1L << 28, rows.size() / TASKS_PER_CORE / cores);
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

  private static void checkAutomata(Storage storage, StoredTable table, Findings findings)
      throws IOException {
    if (!AutomataTable.matches(storage, table.path(), table.contents())) {
      findings.add(
          Rule.STORAGE,
          Storage.show(new Path(table.path(), AutomataTable.NAME))
              + " is missing or damaged, or disagrees with the manifest");
    }
  }
}
