package org.wdfagen.job.input;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Monitor;

/** Gathers the statistics of what lies at a path. */
@Internal
public final class Statistics {
  private Statistics() {}

  /** Those of one automaton, or of all automata of a table pooled. */
  public static StatsReport of(
      InputPath source, OptionalLong number, boolean connectivity, Monitor monitor)
      throws IOException {
    Optional<StoredTable> table = source.table();
    if (table.isPresent() && number.isEmpty() && !connectivity) {
      return pooled(table.get().checked());
    }
    try (OpenedAutomaton input = OpenedAutomaton.open(source, number, monitor)) {
      Graph graph = input.graph();
      graph.traits().require("stats", Trait.WHOLE);
      Sizes sizes = graph.sizes();
      Connectivity connected = connectivity ? Connectivity.ofNfa(graph.edges()) : null;
      if (connectivity && !graph.traits().has(Trait.ROOTED)) {
        monitor.say(
            "the graph has no single source, so the reachable states are those that the first state"
                + " reaches");
      }
      EdgeStatistics tally =
          EdgeStatistics.of(graph.edges()::edges, id -> sizes.n(), sizes.n(), sizes.sigma());
      // An NFA's family has no unused labels.
      Sizes counted =
          input.model().isDeterministic()
              ? sizes
              : new Sizes(
                  sizes.n(),
                  sizes.m(),
                  (int) Arrays.stream(tally.perLabel()).filter(edges -> edges > 0).count(),
                  false);
      Catalog.Entry entry =
          new Catalog.Entry(new Parameters(input.model(), counted, Parameters.ANY), 1);
      return new StatsReport(
          List.of(entry),
          graph.traits().has(Trait.ROOTED),
          tally,
          input.bytes(),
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
        entries, true, tally, (double) table.manifest().bytes(), Labels.NUMBERS, null);
  }
}
