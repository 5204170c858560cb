package org.wdfagen.job;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Monitor;

/** Gathers the statistics of an input. */
@Internal
public final class Statistics {
  private Statistics() {}

  /** Those of one automaton, or of all automata of a table pooled. */
  public static StatsReport of(
      Input input, OptionalLong number, boolean connectivity, Monitor monitor) throws IOException {
    Optional<StoredTable> table = input.table();
    if (table.isPresent() && number.isEmpty() && !connectivity) {
      return pooled(table.get().checked());
    }
    try (OpenedAutomaton opened = input.open(number, monitor)) {
      Graph graph = opened.graph();
      graph.traits().require("stats", Trait.WHOLE);
      Sizes sizes = graph.sizes();
      Connectivity connected =
          connectivity
              ? Connectivity.of(
                  graph.edges(),
                  graph.traits().has(Trait.ORDERED) && graph.traits().has(Trait.ROOTED))
              : null;
      if (connectivity && !graph.traits().has(Trait.STARTED)) {
        monitor.say(
            "the graph has no single source, so the reachable states are those that the first state"
                + " reaches");
      }
      EdgeStatistics tally =
          EdgeStatistics.of(graph.edges()::edges, id -> sizes.n(), sizes.n(), sizes.sigma());
      // A table states its family, whatever its transforms have done.
      String noBound =
          !graph.traits().has(Trait.ORDERED) && table.isEmpty()
              ? "it is not in Wheeler order"
              : graph.traits().has(Trait.ROOTED) ? "" : "it has no single source";
      return new StatsReport(
          List.of(new Catalog.Entry(opened.family(), 1)),
          noBound,
          tally,
          opened.bytes(),
          graph.labels(),
          connected);
    }
  }

  private static StatsReport pooled(StoredTable table) {
    TableSpec contents = table.contents();
    refuseIf(
        contents.range(0).size() < contents.sizes(0).m(),
        "the table holds only the edges "
            + contents.range(0)
            + ", which do not show degrees: query it with sql");
    List<Catalog.Entry> entries =
        contents.kept().entries().stream().filter(entry -> entry.sizes().m() > 0).toList();
    long largestN = entries.stream().mapToLong(entry -> entry.sizes().n()).max().orElseThrow();
    int largestSigma =
        entries.stream().mapToInt(entry -> entry.sizes().sigma()).max().orElseThrow();
    EdgeStatistics tally =
        EdgeStatistics.of(table::rows, id -> contents.sizes(id).n(), largestN, largestSigma);
    return new StatsReport(
        entries, "", tally, (double) table.manifest().bytes(), Labels.NUMBERS, null);
  }
}
