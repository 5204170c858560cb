package org.wdfagen.job;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.automaton.WheelerNfa;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.SelfCounting;
import org.wdfagen.job.report.StatisticsTask;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.job.report.UnorderedCounter;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.StatisticsJob;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.text.Monitor;

/**
 * Gathers the statistics of an input: in a Spark job if it is a large table, a large draw or
 * sequences that outgrow the heap, and otherwise on this machine.
 */
public final class Statistics {
  /** Up to this many edges are counted in less time than Spark takes to start. */
  private static final long LOCAL_EDGES = 1 << 26;

  private Statistics() {}

  /** True if {@link #of} starts Spark for an input. */
  public static boolean startsSpark(Input input, OptionalLong number) {
    return input.placement() == Placement.JOB
        || input
            .table()
            .map(
                table -> {
                  Catalog catalog = table.spec().stored();
                  return number.isEmpty()
                      ? startsSpark(catalog.entries())
                      : number.getAsLong() < catalog.size()
                          && startsSpark(
                              List.of(new Catalog.Entry(catalog.recipe(number.getAsLong()), 1)));
                })
            .or(
                () ->
                    input
                        .recipe()
                        .map(
                            recipe ->
                                recipe.sizes().m() > LOCAL_EDGES
                                    && recipe.parameters().model().bytes(recipe.parameters()) == 0))
            .orElse(false);
  }

  private static boolean startsSpark(List<Catalog.Entry> entries) {
    return new Catalog(entries).rows().size() > LOCAL_EDGES
        || entries.stream()
            .map(Catalog.Entry::recipe)
            .anyMatch(StatisticsTask.OfTable::needsShuffle);
  }

  /** The statistics of one automaton, or the combined ones of all automata in a table. */
  public static StatsReport of(
      Input input, OptionalLong number, boolean connectivity, Monitor monitor) throws IOException {
    if (input.table().isPresent()) {
      return ofTable(input, input.table().get().checked(), number, connectivity, monitor);
    }
    try (OpenedAutomaton opened =
        input
            .needing(sizes -> connectivity ? Connectivity.bytes(sizes) : 0)
            .openAtAnySize(number, monitor)) {
      Graph graph = opened.graph();
      Connectivity connected = connectivity ? connectivity(graph, monitor) : null;
      monitor.start(graph.sizes().m());
      String noBound =
          !graph.traits().has(Trait.ORDERED)
              ? "it is not in Wheeler order"
              : graph.traits().has(Trait.ROOTED) ? "" : "it has no single source";
      return new StatsReport(
          List.of(new Catalog.Entry(opened.family(), 1)),
          noBound,
          count(
              graph.edges(),
              startsSpark(input, number) && input.placement() != Placement.JOB,
              monitor),
          opened.bytes(),
          graph.labels().readable(),
          connected);
    }
  }

  /** The same for an input whose table has been checked. */
  static StatsReport ofTable(
      Input input, StoredTable table, OptionalLong number, boolean connectivity, Monitor monitor)
      throws IOException {
    TableSpec spec = table.spec();
    number.ifPresent(table::automaton);
    Connectivity connected = null;
    if (connectivity) {
      try (OpenedAutomaton opened = input.open(number, monitor)) {
        connected = connectivity(opened.graph(), monitor);
      }
    }
    long id = number.orElse(0);
    EdgeRange rows = number.isPresent() ? spec.stored().rowsOf(id) : spec.rows();
    monitor.start(rows.size());
    EdgeStatistics totals;
    if (startsSpark(input, number)) {
      try (Cluster cluster = new Cluster("stats").reportTo(monitor)) {
        totals = StatisticsJob.run(cluster, table, rows);
      }
    } else {
      totals = here(new StatisticsTask.OfTable(table.rows(), spec, rows), monitor);
    }
    List<Catalog.Entry> entries =
        number.isPresent()
            ? List.of(new Catalog.Entry(spec.stored().recipe(id), 1))
            : spec.stored().entries().stream().filter(entry -> entry.sizes().m() > 0).toList();
    List<Labels> names =
        entries.stream().map(entry -> entry.recipe().labels().readable()).distinct().toList();
    return new StatsReport(
        entries,
        "",
        totals,
        number.isPresent() ? table.bytesOf(id) : (double) table.manifest().bytes(),
        names.size() == 1 ? names.get(0) : Labels.NUMBERS,
        connected);
  }

  private static Connectivity connectivity(Graph graph, Monitor monitor) {
    graph.traits().require("--connectivity", Trait.WHOLE);
    if (!graph.traits().has(Trait.STARTED)) {
      monitor.say(
          "the graph has no single source, so the reachable states are those that the first state"
              + " reaches");
    }
    return Connectivity.of(
        graph.edges().inOneProcess(),
        graph.traits().has(Trait.ORDERED) && graph.traits().has(Trait.ROOTED));
  }

  /** The statistics of one graph. Spark is started only if {@code onSpark} is set. */
  static EdgeStatistics count(Edges edges, boolean onSpark, Monitor monitor) {
    if (edges instanceof SelfCounting distributed) {
      return distributed.statistics();
    }
    if (!(edges instanceof WheelerNfa automaton)) {
      EdgeStatistics counted = new EdgeStatistics();
      UnorderedCounter counter = new UnorderedCounter(counted, monitor::advance);
      counter.addGraph(
          edges,
          (int)
              Math.min(
                  1 << 30,
                  Runtime.getRuntime().maxMemory() / 3 / UnorderedCounter.BYTES_PER_STATE));
      return counted;
    }
    if (!onSpark) {
      return here(new StatisticsTask.OfAutomaton(automaton), monitor);
    }
    try (Cluster cluster = new Cluster("stats").reportTo(monitor)) {
      return StatisticsJob.run(cluster, new StatisticsTask.OfAutomaton(automaton));
    }
  }

  private static EdgeStatistics here(StatisticsTask task, Monitor monitor) {
    int threads =
        task.rows().size() <= StatisticsTask.SMALL_EDGES ? 1 : Math.min(8, OrderedTasks.allCores());
    EdgeStatistics totals = new EdgeStatistics();
    try (OrderedTasks<EdgeStatistics> parts =
        new OrderedTasks<>(
            threads,
            threads,
            i -> i == threads ? null : () -> task.run((int) i, threads, monitor::advance))) {
      for (EdgeStatistics part = parts.next(); part != null; part = parts.next()) {
        totals.add(part);
      }
    }
    return totals;
  }
}
