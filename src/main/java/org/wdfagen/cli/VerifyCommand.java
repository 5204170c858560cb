package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Claim;
import org.wdfagen.analysis.CompactAutomaton;
import org.wdfagen.analysis.RuleChecker;
import org.wdfagen.analysis.Verdict;
import org.wdfagen.automaton.Edge;
import org.wdfagen.format.EdgeFile;
import org.wdfagen.spark.Cluster;
import org.wdfagen.spark.Contents;
import org.wdfagen.spark.StoredTable;
import org.wdfagen.spark.UnorderedCheck;
import org.wdfagen.spark.VerifyJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description =
        "Check that a table, a corpus or a file holds Wheeler DFAs. Sizes that are given are"
            + " checked too.")
final class VerifyCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "PATH",
      description = "A Parquet table, a corpus, a file in any format, or - for standard input.")
  String path = "";

  @Option(names = "--replay", description = "Also compare a table's rows with what its seed gives.")
  boolean replay;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "A file's answer key (default: the file's name plus .order, if that exists).")
  @Nullable Path key;

  @Option(
      names = "--source",
      paramLabel = "0|1",
      description = "The number of the source state (default: inferred).")
  @Nullable Long source;

  @Mixin FamilyOptions sizes = new FamilyOptions();

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    refuseIf(
        source != null && source > 1,
        "--source is " + source + ": in a Wheeler order the source is first, so use 0 or 1");
    Inputs.Kind kind = Inputs.kind(path);
    refuseIf(
        key != null && kind != Inputs.Kind.EDGE_LIST,
        "--key is for text and binary edge lists: drop it");
    if (kind == Inputs.Kind.PARQUET) {
      return verifyTable();
    }
    refuseReplay();
    if (kind == Inputs.Kind.COMPACT) {
      refuseClaims();
      try (CompactAutomaton file = CompactAutomaton.open(Inputs.localPath(path))) {
        return report(
            RuleChecker.check(file.edges(), Claim.of(file.family(), file.family().allEdges())),
            false,
            "");
      }
    }
    Optional<Path> order = Inputs.key(path, key);
    try (EdgeFile file = Inputs.read(console, path, order, claim())) {
      Verdict verdict = file.check();
      if (file.sourceIsGuessed()) {
        console.say(
            "no edge has state 0, which is taken for the source; if states count from 1, add"
                + " --source 1");
      }
      String remark = order.map(found -> ", in the order of " + found).orElse("");
      return report(verdict, file.describe(verdict), remark + alphabetRemark(file.knowsAlphabet()));
    }
  }

  private int verifyTable() throws IOException {
    try (Cluster cluster = Sparks.cluster("verify");
        Progress progress = new Progress(console, cluster::done)) {
      Optional<StoredTable> table = StoredTable.find(cluster.storage(), path);
      if (table.isEmpty()) {
        refuseReplay();
        Verdict verdict = UnorderedCheck.of(cluster, path, claim());
        return report(
            verdict,
            verdict.automata() > 1,
            ", with no manifest to compare" + alphabetRemark(sizes.alphabet != null));
      }
      refuseClaims();
      Contents contents = table.get().contents();
      progress.start(contents.rows().size());
      Verdict verdict = VerifyJob.run(cluster, table.get(), replay);
      boolean part = contents.range(0).size() < contents.family(0).m();
      String remark =
          (part ? ", as far as the edges " + contents.range(0) + " show" : "")
              + (contents.shuffled() ? ", in the order of the answer key" : "")
              + (replay
                  ? "; the files match the manifest and the seed"
                  : "; the files match the manifest");
      return report(verdict, contents.numbered(), remark);
    }
  }

  private Claim claim() {
    return Claim.foreign(
        known(sizes.states),
        known(sizes.edges),
        known(sizes.alphabet),
        known(source),
        sizes.allowUnusedLabels);
  }

  private static long known(@Nullable Long value) {
    return value == null ? Claim.UNKNOWN : value;
  }

  private static String alphabetRemark(boolean known) {
    return known ? "" : " (the alphabet is taken to be the labels that occur; -a states it)";
  }

  private void refuseReplay() {
    refuseIf(
        replay,
        "--replay needs the seed in a table's manifest, and " + path + " has none: drop it");
  }

  private void refuseClaims() {
    refuseIf(
        sizes.isGiven() || source != null,
        path + " states its own sizes: drop -n, -m, -a, --source and --allow-unused-labels");
  }

  private int report(Verdict verdict, boolean numbered, String remark) {
    return report(verdict, verdict.findings().describe(numbered, Edge::toString), remark);
  }

  private int report(Verdict verdict, List<String> faults, String remark) {
    Verdict.Shape shape = verdict.last();
    if (!faults.isEmpty() || shape == null) {
      faults.forEach(fault -> console.error("verify failed: " + fault));
      return Failure.FAILED;
    }
    String what =
        verdict.automata() == 1
            ? "a Wheeler DFA with %s states from %s, %s edges and %s labels"
                .formatted(shape.n(), shape.source(), verdict.edges(), shape.labels())
            : verdict.automata() + " Wheeler DFAs with " + verdict.edges() + " edges";
    console.print("ok: " + what + remark);
    return 0;
  }
}
