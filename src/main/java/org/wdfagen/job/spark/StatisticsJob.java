package org.wdfagen.job.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.EdgeSpool;
import org.wdfagen.graph.SortedEdges;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.job.report.EdgeStatistics;
import org.wdfagen.job.report.OrderedCounter;
import org.wdfagen.job.report.StatisticsTask;
import org.wdfagen.job.report.UnorderedCounter;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.EdgeRouter;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredAutomaton;
import org.wdfagen.storage.table.read.StoredRows;
import org.wdfagen.storage.table.read.StoredTable;

/**
 * Gathers statistics in Spark tasks. Only a large automaton that is not in Wheeler order takes a
 * shuffle.
 */
public final class StatisticsJob {
  private static final int TASKS_PER_CORE = 4;

  private StatisticsJob() {}

  /** Computes the statistics of a drawn automaton. */
  public static EdgeStatistics run(Cluster cluster, StatisticsTask task) {
    CopiedBroadcast<StatisticsTask> shared = cluster.broadcasts().share(task, StatisticsTask.class);
    int tasks = cluster.tasksFor(task.rows().size(), TASKS_PER_CORE);
    return sum(
        cluster
            .jobs()
            .run(
                "stats of " + task.rows().size() + " edges",
                tasks,
                i -> progress -> shared.get().run(i, tasks, progress),
                EdgeStatistics.class));
  }

  /** Computes the statistics of the automata in a range of a table's rows. */
  public static EdgeStatistics run(Cluster cluster, StoredTable table, EdgeRange rows) {
    TableSpec spec = table.spec();
    StoredRows stored = cluster.broadcasts().share(table.rows());
    EdgeStatistics totals = run(cluster, new StatisticsTask.OfTable(stored, spec, rows));
    spec.stored()
        .automata(StatisticsTask.OfTable::needsShuffle)
        .filter(id -> !spec.stored().rowsOf(id).intersect(rows).isEmpty())
        .forEach(
            id ->
                totals.add(
                    byShuffle(
                        cluster,
                        StoredAutomaton.of(stored, spec, id),
                        spec.renaming(id).orElse(null))));
    return totals;
  }

  /** Sends each edge, under the ranks of its states, to the windows that count it. */
  private static EdgeStatistics byShuffle(
      Cluster cluster, StoredAutomaton automaton, @Nullable StatePermutation names) {
    Sizes sizes = automaton.sizes();
    long size = Math.min(OrderedCounter.WINDOW, (sizes.n() - 1) / cluster.cores() + 1);
    int windows = Math.toIntExact((sizes.n() - 1) / size + 1);
    EdgeParts stored = EdgeParts.of(cluster, sizes.m(), range -> EdgeSlice.of(automaton, range));
    EdgeRouter.Route route =
        (src, label, dst, router) -> {
          int first = (int) (src / size);
          int last = (int) Math.min(windows - 1, (src + 1) / size);
          int entered = (int) (dst / size);
          for (int window = first; window <= last; window++) {
            router.add(window, src, label, dst);
          }
          if (entered < first || entered > last) {
            router.add(entered, src, label, dst);
          }
        };
    JavaRDD<byte[]> received =
        (names == null ? stored : stored.renamed(names.inverse()))
            .route(
                cluster,
                "shuffling the edges",
                sizes.m(),
                windows,
                cluster.broadcasts().share(route, EdgeRouter.Route.class));
    return sum(
        cluster
            .jobs()
            .runOn(
                "stats of an automaton that is not in Wheeler order",
                received,
                i ->
                    (blocks, progress) -> {
                      EdgeStatistics counted = new EdgeStatistics();
                      UnorderedCounter counter = new UnorderedCounter(counted, progress);
                      try (SortedEdges sorted =
                          new SortedEdges(EdgeSpool.decode(blocks), SortedEdges.Bounds.of(sizes))) {
                        counter.addWindow(
                            sorted.edges(),
                            new Span(i * size, Math.min(sizes.n(), (i + 1) * size)));
                      }
                      return counted;
                    },
                EdgeStatistics.class));
  }

  private static EdgeStatistics sum(List<EdgeStatistics> parts) {
    EdgeStatistics totals = new EdgeStatistics();
    parts.forEach(totals::add);
    return totals;
  }
}
