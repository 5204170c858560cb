package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Series;
import org.wdfagen.analysis.Tally;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.Family;
import org.wdfagen.format.Json;
import org.wdfagen.spark.Contents;
import org.wdfagen.spark.StoredTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stats",
    description = "Show the labels, degrees, self-loops and size of what is stored.")
final class StatsCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "PATH", description = "A table, a corpus, or a file in any format.")
  String path = "";

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "Which automaton, where there are several (default: all, pooled).")
  @Nullable Long automaton;

  @Option(
      names = "--connectivity",
      description = "Also count reachable states and weakly connected components.")
  boolean connectivity;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  StatsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    StoredTable table =
        Inputs.kind(path) == Inputs.Kind.PARQUET ? StoredAutomaton.table(path) : null;
    StatsReport report;
    if (table != null && automaton == null && !connectivity) {
      report = pooled(table);
    } else {
      try (StoredAutomaton stored =
          table == null
              ? StoredAutomaton.open(console, path, automaton)
              : StoredAutomaton.of(table, automaton)) {
        report = single(stored);
      }
    }
    if (json) {
      console.out().write(Json.toBytes(report.json()));
    } else {
      report.text().forEach(console::print);
    }
    return 0;
  }

  private static StatsReport pooled(StoredTable table) {
    Contents contents = table.contents();
    refuseIf(
        contents.range(0).size() < contents.family(0).m(),
        "the table holds only the edges "
            + contents.range(0)
            + ", which do not show degrees: query it with sql");
    List<Series.Entry> entries =
        contents.numbered()
            ? contents.series().entries()
            : List.of(new Series.Entry(contents.family(0), 1));
    long largestN = entries.stream().mapToLong(entry -> entry.family().n()).max().orElseThrow();
    int largestSigma =
        entries.stream().mapToInt(entry -> entry.family().sigma()).max().orElseThrow();
    Tally tally = Tally.of(table::rows, id -> contents.family(id).n(), largestN, largestSigma);
    return new StatsReport(
        entries, tally, (double) table.manifest().bytes(), Integer::toString, null);
  }

  private StatsReport single(StoredAutomaton stored) {
    EdgeSource source = stored.whole();
    Family family = source.family();
    Connectivity connected = connectivity ? Connectivity.of(source) : null;
    Tally tally = Tally.of(source::edges, id -> family.n(), family.n(), family.sigma());
    return new StatsReport(
        List.of(new Series.Entry(family, 1)), tally, stored.bytes(), stored.labelName(), connected);
  }
}
