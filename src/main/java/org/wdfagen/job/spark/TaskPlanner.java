package org.wdfagen.job.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.Jobs;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/** Plans the Spark tasks that compute a table's rows. Writing and replaying both use it. */
public final class TaskPlanner {
  /**
   * An automaton that is expensive to make is made once, on the driver, if it fills at least this
   * many files.
   */
  private static final int MIN_SHARING_PARTS = 4;

  private static final long MAX_EDGES_OF_ONE_TASK = 1 << 30;

  /** What Spark and the writing of a file take of an executor's heap. */
  private static final long EXECUTOR_OWN_BYTES = 100 << 20;

  private final Cluster cluster;
  private final TableSpec spec;

  /** The graph of a table that has only one. */
  private final @Nullable Graph only;

  private TaskPlanner(Cluster cluster, TableSpec spec, @Nullable Graph only) {
    this.cluster = cluster;
    this.spec = spec;
    this.only = only;
  }

  /**
   * Creates the planner. Transforms that change the sizes run now, since the rows cannot be
   * numbered before that.
   */
  public static TaskPlanner of(Cluster cluster, TableSpec asked, Monitor monitor) {
    return of(cluster, asked, Map.of(), monitor);
  }

  /** The same, given the stored sizes of some resized automata. */
  public static TaskPlanner of(
      Cluster cluster, TableSpec asked, Map<Long, Catalog.StoredSize> known, Monitor monitor) {
    Series series = asked.series();
    boolean resized = series.catalog().isResized();
    if (!asked.numbered()) {
      Graph graph =
          (series.catalog().recipe(0).isBuiltByTasks()
                  ? SequenceJob.graph(cluster, series, 0, monitor)
                  : series.graph(0, monitor))
              .orElseThrow(Transforms::nothingLeft);
      return new TaskPlanner(
          cluster,
          resized ? asked.withStoredSizes(List.of(Catalog.StoredSize.of(graph))) : asked,
          graph);
    }
    return new TaskPlanner(
        cluster,
        resized
            ? asked.withStoredSizes(StoredSizes.measure(cluster, series, known, monitor))
            : asked,
        null);
  }

  /** For a graph that no seed gives. */
  public static TaskPlanner of(Cluster cluster, TableSpec spec, Graph graph) {
    return new TaskPlanner(cluster, spec, graph);
  }

  /**
   * The rows at which a task must start, since an automaton that a job builds starts or ends there.
   */
  public static NavigableSet<Long> borders(TableSpec spec) {
    NavigableSet<Long> borders = new TreeSet<>();
    spec.series()
        .catalog()
        .automata(Recipe::isBuiltByTasks)
        .mapToObj(spec.stored()::rowsOf)
        .forEach(rows -> borders.addAll(List.of(rows.from(), rows.to())));
    return borders;
  }

  /**
   * True if one task is to make an expensive automaton and write all of its rows, so that the
   * executors make different ones at the same time. That needs several of them, and an executor's
   * heap that holds this one.
   */
  boolean leavesToOneTask(long automaton) {
    Catalog catalog = spec.series().catalog();
    Recipe recipe = catalog.recipe(automaton);
    return cluster.hasExecutors()
        && spec.kind() == TableSpec.Kind.CORPUS
        && recipe.bytes() > 0
        && !recipe.isBuiltByTasks()
        && recipe.sizes().m() <= MAX_EDGES_OF_ONE_TASK
        && Heap.holds(recipe.bytes() + EXECUTOR_OWN_BYTES, cluster.executorHeap())
        && catalog.automata(other -> other.bytes() > 0).limit(2).count() == 2;
  }

  /** The spec, with the sizes that are left after the transforms. */
  public TableSpec spec() {
    return spec;
  }

  Graph graph(long automaton) {
    if (only == null && spec.series().catalog().recipe(automaton).isBuiltByTasks()) {
      return SequenceJob.graph(cluster, spec.series(), automaton, Monitor.SILENT).orElseThrow();
    }
    return only != null
        ? only
        : Heap.reserving(
            spec.series().catalog().recipe(automaton).bytes(),
            () -> spec.series().graph(automaton).orElseThrow());
  }

  /** Runs a task on each of some consecutive parts, and returns the results in order. */
  public <R extends Serializable> List<R> run(
      String name, List<EdgeRange> parts, IntFunction<RowTask<R>> work, Class<R> type) {
    Catalog stored = spec.stored();
    Series series = spec.series();
    SortedMap<Integer, R> results = new TreeMap<>();
    List<Integer> others = new ArrayList<>();
    for (int from = 0; from < parts.size(); ) {
      int first = from;
      long id = stored.automatonAt(parts.get(first).from());
      int end =
          (int)
              Search.first(
                  first, parts.size(), i -> parts.get((int) i).to() > stored.rowsOf(id).to());
      if ((end - first == parts.size() && (parts.size() > 1 || !leavesToOneTask(id)))
          || (end > first && series.catalog().recipe(id).isBuiltByTasks())
          || (end - first >= MIN_SHARING_PARTS && !series.catalog().recipe(id).isImmediate())) {
        List<EdgeRange> ranges =
            parts.subList(first, end).stream().map(rows -> stored.edgesIn(id, rows)).toList();
        for (R result : runShared(name, id, ranges, i -> work.apply(first + i), type)) {
          results.put(from++, result);
        }
      } else {
        others.add(from++);
      }
    }
    if (!others.isEmpty()) {

      Iterator<R> made =
          cluster
              .jobs()
              .run(
                  name,
                  others.size(),
                  i ->
                      drawing(
                          parts.get(others.get(i)),
                          parts.get(parts.size() - 1).to(),
                          work.apply(others.get(i))),
                  type)
              .iterator();
      others.forEach(i -> results.put(i, made.next()));
    }
    return List.copyOf(results.values());
  }

  /** A task that makes the automata of its rows itself. All tasks' rows end at the limit. */
  private <R extends Serializable> Jobs.Task<R> drawing(
      EdgeRange rows, long limit, RowTask<R> work) {
    Catalog stored = spec.stored();
    Series series = spec.series();
    Function<EdgeRange, EdgeSlice> slices = any -> () -> series.read(stored, any);
    // The driver computes split points only if that takes a plain draw, with no search or sort.
    boolean planned =
        LongStream.of(rows.from(), Math.min(rows.to(), limit - 1))
            .allMatch(row -> series.catalog().recipe(stored.automatonAt(row)).isImmediate());
    return work.on(
        planned
            ? CheckedEdgeSlice.of(rows, limit, any -> series.read(stored, any), slices)
            : slices.apply(rows),
        series
            .catalog()
            .bytes(stored.automatonAt(rows.from()), stored.automatonAt(rows.to() - 1) + 1));
  }

  /** For ranges of one automaton, which the driver makes. */
  private <R extends Serializable> List<R> runShared(
      String name, long id, List<EdgeRange> ranges, IntFunction<RowTask<R>> work, Class<R> type) {

    IntFunction<RowTask<R>> numbered =
        i -> {
          RowTask<R> inner = work.apply(i);
          return (rows, progress) -> inner.run(Cursors.numbered(rows, id), progress);
        };
    return TaskEdges.of(cluster, graph(id).edges(), only != null).run(name, ranges, numbered, type);
  }
}
