package org.wdfagen.job.spark.write;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.Edges;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.EdgeSplitter;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.storage.table.CompanionTable;
import org.wdfagen.storage.table.CompanionWriter;
import org.wdfagen.storage.table.commit.WrittenAutomata;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.Heap;

/**
 * A task that builds some consecutive automata one by one, and writes all of their tables.
 *
 * @param edgeDirectory where the edges go, or "" for the work directory itself
 * @param files into how many files the edges of the first automaton are cut
 * @param companions the other tables, each with the number of its first row
 */
record BuildTask(
    TableSpec spec,
    Span automata,
    String edgeDirectory,
    EdgeFiles.Plan edges,
    int files,
    Map<CompanionTable<?>, Long> companions)
    implements Serializable {
  /** A companion table with its file. */
  private record Open<F extends CompanionTable.File>(
      CompanionTable<F> table, CompanionWriter<F> file) {
    static <F extends CompanionTable.File> Open<F> of(
        CompanionTable<F> table, Storage storage, Path directory, String runMark, long firstRow) {
      return new Open<>(
          table,
          new CompanionWriter<>(
              storage, new Path(directory, table.directory()), runMark, firstRow));
    }

    void add(TableSpec spec, long id, Recipe stored, Graph graph, LongConsumer progress)
        throws IOException {
      long rows = table.rowsOf(spec, stored);
      if (rows > 0) {
        // The callback counts edges, and throws if the task has been killed.
        file.add(
            table.of(spec, id, stored, graph, rows), new Span(0, rows), done -> progress.accept(0));
      }
    }
  }

  WrittenAutomata run(Storage storage, Path directory, LongConsumer progress) throws IOException {
    List<Open<?>> open = new ArrayList<>();
    companions.forEach(
        (table, firstRow) ->
            open.add(Open.of(table, storage, directory, edges.shape().runMark(), firstRow)));
    WrittenAutomata written = new WrittenAutomata();
    Closeable all = () -> IOUtils.close(open.stream().map(Open::file).toArray(Closeable[]::new));
    try (all;
        EdgeFiles edgeFiles =
            new EdgeFiles(
                storage,
                edgeDirectory.isEmpty() ? directory : new Path(directory, edgeDirectory),
                edges,
                progress)) {
      for (long id = automata.from(); id < automata.to(); id++) {
        Recipe asked = spec.series().catalog().recipe(id);
        // The tasks of an executor share its heap, so each waits until enough is free.
        Heap.Reservation memory = Heap.reserve(Placement.taskBytes(asked));
        try (memory) {
          Optional<Graph> made = spec.series().graph(id);
          Recipe stored = written.addAutomaton(asked, made);
          Graph graph =
              made.orElseGet(
                  () -> Graph.of(Edges.of(stored.sizes(), range -> batch -> false), Traits.ALL));
          writeEdges(id, graph, edgeFiles);
          for (Open<?> companion : open) {
            companion.add(spec, id, stored, graph, progress);
          }
        }
      }
      written.addFiles(edgeDirectory, edgeFiles.finish());
      for (Open<?> companion : open) {
        written.addFiles(companion.table.directory(), companion.file.finish());
      }
    }
    return written;
  }

  private void writeEdges(long id, Graph graph, EdgeFiles out) throws IOException {
    long count = id == automata.from() ? Math.min(files, graph.range().size()) : 1;
    try (EdgeCursor all = graph.edges().edges(graph.range())) {
      // The splitter's buffer would cost more than a tiny automaton.
      LongFunction<EdgeCursor> next = count == 1 ? rows -> all : new EdgeSplitter(all)::take;
      for (long i = 0; i < count; i++) {
        long rows = graph.range().part(i, count).size();
        if (i > 0) {
          out.finish();
        }
        out.add(Cursors.numbered(next.apply(rows), id), rows);
      }
    }
  }
}
