package org.wdfagen.job.spark;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/** Measures what the transforms leave of many automata, so that their rows can be numbered. */
final class StoredSizes {
  /** The manifest lists the sizes of each automaton, so their number is limited. */
  private static final int MAX_AUTOMATA = 1 << 20;

  private static final int TASKS_PER_CORE = 4;

  private StoredSizes() {}

  /** The sizes of all resized automata, of which some are known by their numbers. */
  static List<Catalog.StoredSize> measure(
      Cluster cluster, Series series, Map<Long, Catalog.StoredSize> known, Monitor monitor) {
    long[] ids = series.catalog().automata(Recipe::isResized).limit(MAX_AUTOMATA + 1L).toArray();
    refuseIf(
        ids.length > MAX_AUTOMATA,
        "a table holds at most " + MAX_AUTOMATA + " resized automata: ask for fewer automata");
    monitor.status("finding the size of each automaton");
    Iterator<Catalog.StoredSize> small =
        inTasks(
                cluster,
                series,
                Arrays.stream(ids)
                    .filter(
                        id ->
                            !known.containsKey(id) && !series.catalog().recipe(id).isBuiltByTasks())
                    .toArray())
            .iterator();
    List<Catalog.StoredSize> parts =
        Arrays.stream(ids)
            .mapToObj(
                id ->
                    known.containsKey(id)
                        ? known.get(id)
                        : series.catalog().recipe(id).isBuiltByTasks()
                            ? sizeOf(SequenceJob.graph(cluster, series, id, Monitor.SILENT))
                            : small.next())
            .toList();
    long empty = parts.stream().filter(Catalog.StoredSize.EMPTY::equals).count();
    if (empty == series.catalog().size()) {
      throw Transforms.nothingLeft();
    }
    if (empty > 0) {
      monitor.say(Transforms.skipped(empty));
    }
    return parts;
  }

  private static List<Catalog.StoredSize> inTasks(Cluster cluster, Series series, long[] ids) {
    int tasks =
        Math.min(
            ids.length,
            cluster.tasksFor(
                Arrays.stream(ids).map(id -> series.catalog().recipe(id).sizes().m()).sum(),
                TASKS_PER_CORE));
    return tasks == 0
        ? List.of()
        : cluster
            .jobs()
            .run(
                "measure " + ids.length + " automata",
                tasks,
                i -> {
                  Span share = new Span(0, ids.length).part(i, tasks);
                  long[] own = Arrays.copyOfRange(ids, (int) share.from(), (int) share.to());
                  return progress ->
                      Arrays.stream(own)
                          .mapToObj(
                              id ->
                                  Heap.reserving(
                                      series.catalog().recipe(id).bytes(),
                                      () -> sizeOf(series.graph(id))))
                          .toArray(Catalog.StoredSize[]::new);
                },
                Catalog.StoredSize[].class)
            .stream()
            .flatMap(Arrays::stream)
            .toList();
  }

  private static Catalog.StoredSize sizeOf(Optional<Graph> graph) {
    return graph.map(Catalog.StoredSize::of).orElse(Catalog.StoredSize.EMPTY);
  }
}
