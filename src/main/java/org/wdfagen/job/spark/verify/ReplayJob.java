package org.wdfagen.job.spark.verify;

import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.wdfagen.analysis.check.Findings;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Search;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.Placements;
import org.wdfagen.job.spark.TaskEdges;
import org.wdfagen.job.spark.task.Broadcasts;
import org.wdfagen.job.spark.task.CachedBroadcast;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.task.CopiedBroadcast;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.FinalStatesReader;
import org.wdfagen.storage.table.read.StoredRows;
import org.wdfagen.storage.table.read.StoredSideTables;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/**
 * Makes a table's automata again, each once and where its {@link Placement} says, and compares them
 * with what is stored.
 */
record ReplayJob(
    CopiedBroadcast<Storage> storage,
    URI directory,
    Manifest manifest,
    StoredRows rows,
    Placements placements,
    boolean readsFinals)
    implements Serializable {
  private static final int TASKS_PER_CORE = 4;

  /**
   * The table's edges can be read. Its final states are compared only if there is no finding yet.
   */
  static void run(Cluster cluster, StoredTable table, Findings findings) {
    TableSpec spec = table.spec();
    ReplayJob job =
        new ReplayJob(
            cluster.broadcasts().storage(),
            table.path().toUri(),
            table.manifest(),
            cluster.broadcasts().share(table.rows()),
            new Placements(spec.series(), Placement.Limits.of(cluster)),
            findings.isEmpty() && table.manifest().hasSideTables());
    CachedBroadcast<ReplayJob> shared = cluster.broadcasts().shareCached(job, ReplayJob.class);
    String name = "replay " + table;
    Catalog asked = spec.series().catalog();
    boolean hasOthers = false;
    for (long id = 0;
        id < asked.size();
        id = job.isOnDriver(id) ? id + 1 : asked.automataOfEntry(id).to()) {
      if (job.isOnDriver(id)) {
        job.fromDriver(cluster, name, shared, id, findings);
      } else {
        hasOthers = true;
      }
    }
    if (hasOthers) {
      List<EdgeRange> parts = parts(cluster, spec.rows());
      cluster
          .jobs()
          .run(
              name,
              parts.size(),
              i -> {
                EdgeRange part = parts.get(i);
                return progress -> shared.get().inTask(part, progress);
              },
              Findings.class)
          .forEach(findings::addAll);
    }
  }

  private boolean isOnDriver(long id) {
    return manifest.spec().stored().size() == 1 || placements.of(id).isOneAtATime();
  }

  private void fromDriver(
      Cluster cluster, String name, CachedBroadcast<ReplayJob> shared, long id, Findings findings) {
    Optional<Graph> graph = placements.make(cluster, id, Monitor.SILENT);
    try (Broadcasts broadcasts = cluster.broadcasts().temporary();
        FinalStatesReader finals = finals()) {
      if (hasSameSizes(id, graph, findings) && graph.isPresent()) {
        compareFinals(id, graph.get(), finals, findings);
        List<EdgeRange> parts = parts(cluster, manifest.spec().range(id));
        TaskEdges.of(cluster, graph.get().edges(), broadcasts)
            .run(
                name,
                parts,
                i -> {
                  EdgeRange part = parts.get(i);
                  return (edges, progress) -> {
                    Findings own = new Findings();
                    try (StoredRows stored =
                        shared.get().rows.around(shared.get().rowsOf(id, part))) {
                      shared.get().compare(id, part, edges, stored, own, progress);
                    }
                    return own;
                  };
                },
                Findings.class)
            .forEach(findings::addAll);
        TaskEdges.release(graph.get().edges());
      }
    }
  }

  /**
   * Checks what some rows hold of drawn automata, and the whole of each built one that starts in
   * them.
   */
  private Findings inTask(EdgeRange part, LongConsumer progress) {
    TableSpec spec = manifest.spec();
    Catalog stored = spec.stored();
    long first = Search.first(0, stored.size(), id -> stored.rowsOf(id).from() >= part.from());
    long end =
        part.to() == spec.rows().to()
            ? stored.size()
            : Search.first(0, stored.size(), id -> stored.rowsOf(id).from() >= part.to());
    Findings findings = new Findings();
    try (StoredRows own = rows.around(spec.rows());
        FinalStatesReader finals = finals()) {
      for (long id = Math.min(first, stored.automatonAt(part.from())); id < end; id++) {
        boolean isDrawn = placements.of(id) == Placement.DRAWN;
        if (isOnDriver(id) || (!isDrawn && id < first)) {
          continue;
        }
        Heap.Reservation memory = Heap.reserve(spec.series().catalog().recipe(id).bytes());
        try (memory) {
          Optional<Graph> graph = spec.series().graph(id);
          if (hasSameSizes(id, graph, findings) && graph.isPresent()) {
            compareFinals(id, graph.get(), finals, findings);
            EdgeRange edges = isDrawn ? stored.edgesIn(id, part) : spec.range(id);
            try (EdgeCursor expected = graph.get().edges().edges(edges)) {
              compare(id, edges, expected, own, findings, progress);
            }
          }
        }
      }
    }
    return findings;
  }

  private boolean hasSameSizes(long id, Optional<Graph> graph, Findings findings) {
    TableSpec spec = manifest.spec();
    boolean same =
        Catalog.StoredSize.of(graph)
            .of(spec.series().catalog().recipe(id))
            .equals(spec.stored().recipe(id));
    if (!same) {
      findings.add(Rule.REPLAY, "the seed and the transforms give other sizes than the manifest's");
    }
    return same;
  }

  /** Those of other automata follow from the manifest, and have been checked. */
  private void compareFinals(long id, Graph graph, FinalStatesReader reader, Findings findings) {
    if (readsFinals && manifest.spec().transforms(id).minimizes()) {
      FinalStates expected = graph.inWheelerOrder().finals();
      FinalStates found = reader.read(id);
      RankedBits marks =
          FinalStates.marked(graph.sizes().n(), expected.ascending().andThen(found.ascending()));
      if (found.count() != expected.count() || marks.ones() != expected.count()) {
        findings.add(Rule.REPLAY, id, "its final states are not those that the seed gives");
      }
    }
  }

  private void compare(
      long id,
      EdgeRange edges,
      EdgeCursor expected,
      StoredRows stored,
      Findings findings,
      LongConsumer progress) {
    Replay replay = new Replay(Cursors.numbered(expected, id), rowsOf(id, edges), findings);
    stored
        .open(rowsOf(id, edges))
        .drain(
            EdgeBatch.sizedFor(edges.size()),
            batch -> {
              replay.compare(batch);
              // The callback throws if the task has been killed.
              progress.accept(0);
            });
  }

  private EdgeRange rowsOf(long id, EdgeRange edges) {
    return edges.relativeTo(
        manifest.spec().range(id).from() - manifest.spec().stored().rowsOf(id).from());
  }

  private FinalStatesReader finals() {
    return new FinalStatesReader(
        new StoredSideTables(storage.get(), new Path(directory), manifest));
  }

  private static List<EdgeRange> parts(Cluster cluster, EdgeRange rows) {
    int count =
        (int)
            Math.min(
                1 + rows.size() / EdgeBatch.DEFAULT_CAPACITY,
                cluster.tasksFor(rows.size(), TASKS_PER_CORE));
    return IntStream.range(0, count).mapToObj(i -> rows.part(i, count)).toList();
  }
}
