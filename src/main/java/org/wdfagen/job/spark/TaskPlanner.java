package org.wdfagen.job.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.LazilySorted;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.spark.shuffle.EdgeParts;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.ReadOnly;
import org.wdfagen.job.spark.task.Shared;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.table.StoredAutomaton;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/** Plans the Spark tasks that compute a table's rows. Writing and replaying both use it. */
@Internal
public final class TaskPlanner {
  /**
   * An automaton that is expensive to make is made once, on the driver, if it fills at least this
   * many files.
   */
  private static final int MIN_SHARING_PARTS = 4;

  private static final long MAX_EDGES_OF_ONE_TASK = 1 << 30;

  /** What Spark and the writing of a file take of an executor's heap. */
  private static final long EXECUTOR_OWN_BYTES = 100 << 20;

  /** What a task does with its rows. */
  @FunctionalInterface
  public interface Work<R extends Serializable> extends Serializable {
    R run(EdgeCursor rows, LongConsumer progress) throws IOException;
  }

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
    return of(cluster, asked, List.of(), monitor);
  }

  /** The same, given the stored sizes of the first resized automata. */
  public static TaskPlanner of(
      Cluster cluster, TableSpec asked, List<Catalog.Kept> known, Monitor monitor) {
    Series series = asked.series();
    boolean resized = series.catalog().isResized();
    if (!asked.numbered()) {
      Graph graph =
          (series.catalog().recipe(0).isBuiltByTasks()
                  ? SequenceJob.graph(cluster, series, 0, monitor)
                  : series.graph(0, monitor))
              .orElseThrow(Transforms::nothingLeft);
      return new TaskPlanner(
          cluster, resized ? asked.keeping(List.of(Catalog.Kept.of(graph))) : asked, graph);
    }
    return new TaskPlanner(
        cluster,
        resized ? asked.keeping(KeptSizes.measure(cluster, series, known, monitor)) : asked,
        null);
  }

  /** For a graph that no seed gives. */
  public static TaskPlanner of(Cluster cluster, TableSpec spec, Graph graph) {
    return new TaskPlanner(cluster, spec, graph);
  }

  /** True if tasks can read some edges, which are not in a file or a stream of this machine. */
  static boolean canSend(Edges edges) {
    return edges instanceof RenamedEdges renamed
        ? canSend(renamed.source())
        : edges instanceof Drawn
            || edges instanceof LazilySorted
            || edges instanceof DistributedDfa;
  }

  /** True if some edges lie on the executors. */
  static boolean isDistributed(Edges edges) {
    return edges instanceof RenamedEdges renamed
        ? isDistributed(renamed.source())
        : edges instanceof DistributedDfa;
  }

  /**
   * The rows at which a task must start, since an automaton that a job builds starts or ends there.
   */
  public static NavigableSet<Long> borders(TableSpec spec) {
    NavigableSet<Long> borders = new TreeSet<>();
    spec.series()
        .catalog()
        .automata(Recipe::isBuiltByTasks)
        .mapToObj(spec.kept()::rowsOf)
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
      String name, List<EdgeRange> parts, IntFunction<Work<R>> work, Class<R> type) {
    Catalog kept = spec.kept();
    Series series = spec.series();
    SortedMap<Integer, R> results = new TreeMap<>();
    List<Integer> others = new ArrayList<>();
    for (int from = 0; from < parts.size(); ) {
      int first = from;
      long id = kept.automatonAt(parts.get(first).from());
      int end =
          (int)
              Search.first(
                  first, parts.size(), i -> parts.get((int) i).to() > kept.rowsOf(id).to());
      if ((end - first == parts.size() && (parts.size() > 1 || !leavesToOneTask(id)))
          || (end > first && series.catalog().recipe(id).isBuiltByTasks())
          || (end - first >= MIN_SHARING_PARTS && !series.catalog().recipe(id).isImmediate())) {
        List<EdgeRange> ranges =
            parts.subList(first, end).stream().map(rows -> kept.edgesIn(id, rows)).toList();
        for (R result : runShared(name, id, ranges, i -> work.apply(first + i), type)) {
          results.put(from++, result);
        }
      } else {
        others.add(from++);
      }
    }
    if (!others.isEmpty()) {
      // Each of these tasks makes its own automata.
      Iterator<R> made =
          cluster
              .run(
                  name,
                  others.size(),
                  i -> {
                    EdgeRange rows = parts.get(others.get(i));
                    Function<EdgeRange, EdgeSlice> slices = any -> () -> series.read(kept, any);
                    long limit = parts.get(parts.size() - 1).to();
                    // The driver computes split points only if that takes a plain draw, with no
                    // search or sort.
                    boolean planned =
                        LongStream.of(rows.from(), Math.min(rows.to(), limit - 1))
                            .allMatch(
                                row ->
                                    series.catalog().recipe(kept.automatonAt(row)).isImmediate());
                    return task(
                        planned
                            ? CheckedEdgeSlice.of(
                                rows, limit, any -> series.read(kept, any), slices)
                            : slices.apply(rows),
                        work.apply(others.get(i)),
                        series
                            .catalog()
                            .bytes(
                                kept.automatonAt(rows.from()),
                                kept.automatonAt(rows.to() - 1) + 1));
                  },
                  type)
              .iterator();
      others.forEach(i -> results.put(i, made.next()));
    }
    return List.copyOf(results.values());
  }

  /** For ranges of one automaton, which the driver makes. */
  private <R extends Serializable> List<R> runShared(
      String name, long id, List<EdgeRange> ranges, IntFunction<Work<R>> work, Class<R> type) {
    Edges edges = graph(id).edges();
    IntFunction<Work<R>> numbered =
        i -> {
          Work<R> inner = work.apply(i);
          return (rows, progress) -> inner.run(Cursors.numbered(rows, id), progress);
        };
    if (edges instanceof DistributedDfa built) {
      return built.run(name, ranges, numbered, type);
    } else if (edges instanceof RenamedEdges || edges instanceof LazilySorted) {
      return new DistributedSort(cluster, edges.sizes(), unsorted(edges))
          .run(name, ranges, numbered, type);
    }
    Function<EdgeRange, EdgeSlice> slices = blocks(edges, ranges.get(ranges.size() - 1).to());
    return cluster.run(
        name, ranges.size(), i -> task(slices.apply(ranges.get(i)), numbered.apply(i), 0), type);
  }

  /** The edges with all renamings applied, but not yet sorted by the new names. */
  private EdgeParts unsorted(Edges edges) {
    if (edges instanceof RenamedEdges shuffled) {
      return unsorted(shuffled.source()).renamed(shuffled.names());
    } else if (edges instanceof DistributedDfa built) {
      return built.parts();
    } else if (edges instanceof LazilySorted<?> lazy) {
      return (lazy.source() instanceof PlainParquet table
              ? table.parts()
              : unsorted((Edges) lazy.source()))
          .renamed(lazy.names());
    }
    return EdgeParts.of(cluster, edges.sizes().m(), blocks(edges, edges.sizes().m()));
  }

  private Function<EdgeRange, EdgeSlice> blocks(Edges edges, long limit) {
    Function<EdgeRange, EdgeSlice> slices = slices(edges);
    return range -> CheckedEdgeSlice.of(range, limit, edges::edges, slices);
  }

  /** A drawn automaton's column counts are sent with each task. Anything larger is broadcast. */
  private Function<EdgeRange, EdgeSlice> slices(Edges edges) {
    if (edges instanceof StoredAutomaton stored) {
      StoredAutomaton shared =
          new StoredAutomaton(
              cluster.share(stored.rows()), stored.sizes(), stored.stored(), stored.shift());
      return range -> EdgeSlice.of(shared, range);
    } else if (edges instanceof Drawn drawn && !drawn.isStored()) {
      return range -> EdgeSlice.of(drawn, range);
    }
    if (cluster.isLocal() && only != null) {
      ReadOnly<Serializable> own = cluster.shareReadOnly((Serializable) edges, Serializable.class);
      return range -> () -> ((Edges) own.get()).edges(range);
    }
    Shared<Serializable> shared = cluster.share((Serializable) edges, Serializable.class);
    return range -> () -> ((Edges) shared.get()).edges(range);
  }

  /**
   * The tasks of an executor share its heap, so each waits until the automata that it makes fit.
   */
  private static <R extends Serializable> Cluster.Task<R> task(
      EdgeSlice slice, Work<R> work, long bytes) {
    return progress -> {
      Heap.Reservation memory = Heap.reserve(bytes);
      try (memory;
          EdgeCursor rows = slice.open()) {
        return work.run(rows, progress);
      }
    };
  }
}
