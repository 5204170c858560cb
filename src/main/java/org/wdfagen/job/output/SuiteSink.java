package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Writes a corpus as files: each automaton with its sidecars, and an index that comes last. A file
 * appears only when it is whole, so a later run keeps those that it finds.
 */
final class SuiteSink extends FileSink {
  SuiteSink(OutputRequest request) {
    super(request, TableSpec.Kind.CORPUS);
  }

  @Override
  public void checkPath(Series series) throws IOException {
    series
        .catalog()
        .entries()
        .forEach(
            entry -> AnswerKind.of(entry.recipe()).forEach(kind -> kind.checkFits(entry.recipe())));
    directory(series);
  }

  @Override
  String write(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    FileClaim claim = FileClaim.take(LocalPaths.of(request.path()).resolve(SuiteDirectory.CLAIM));
    try (claim) {
      return writeMissing(series, graphs, stdout, monitor);
    }
  }

  private String writeMissing(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    SuiteDirectory directory = directory(series);
    Catalog catalog = series.catalog();
    LongPredicate exists = id -> Files.exists(Path.of(name(series, id)));
    if (LongStream.range(0, catalog.size()).allMatch(exists)
        && directory.isComplete(catalog.size())) {
      return alreadyThere();
    }
    directory.claim(monitor);
    long[] missing = LongStream.range(0, catalog.size()).filter(exists.negate()).toArray();
    if (missing.length < catalog.size()) {
      monitor.say(
          "resuming: "
              + Units.count(catalog.size() - missing.length)
              + " of "
              + Units.count(catalog.size())
              + " files are done");
    }
    monitor.start(Arrays.stream(missing).map(id -> catalog.rowsOf(id).size()).sum());
    Map<Long, Sizes> resized = new HashMap<>();
    Graphs measured =
        id -> {
          Optional<Graph> graph = graphs.get(id);
          graph
              .filter(made -> isResized(series, id))
              .ifPresent(made -> resized.put(id, made.sizes()));
          return graph;
        };
    long edges = 0;
    for (long id : missing) {
      monitor.subject(catalog.name(id).isEmpty() ? "" : "[" + catalog.name(id) + "]");
      edges += writeOne(series, id, measured, stdout, monitor);
    }
    // The size of what an earlier run kept is found by drawing it again.
    LongFunction<Sizes> stored =
        id ->
            isResized(series, id)
                ? resized.computeIfAbsent(id, again -> series.graph(again).orElseThrow().sizes())
                : catalog.recipe(id).sizes();
    directory.finish(
        out ->
            index(series).write(LongStream.range(0, catalog.size()).filter(exists), stored, out));
    return Units.count(edges, "edge", "edges")
        + " as "
        + request.format()
        + " files, and "
        + SuiteIndex.NAME
        + ", to "
        + request.path();
  }

  /**
   * The directory has been claimed, so a file with one of these names is left from an interrupted
   * run.
   */
  @Override
  AutomatonFiles files(Series series, long id) throws IOException {
    Recipe recipe = series.catalog().recipe(id);
    return new AutomatonFiles(
            requestFor(recipe).with(request.guard().overwriting()),
            name(series, id),
            index(series).sidecars(id),
            true)
        .withAnswers(recipe);
  }

  @Override
  String name(Series series, long id) {
    return LocalPaths.of(request.path()).resolve(index(series).fileName(id)).toString();
  }

  private SuiteDirectory directory(Series series) throws IOException {
    refuseIf(request.path().isEmpty(), "the output is missing: add -o DIRECTORY");
    return new SuiteDirectory(LocalPaths.of(request.path()), index(series), request.guard());
  }

  private SuiteIndex index(Series series) {
    return new SuiteIndex(series, request.style().format());
  }

  private static boolean isResized(Series series, long id) {
    return series.catalog().recipe(id).isResized();
  }
}
