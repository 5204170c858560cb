package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Writes a corpus as files: each automaton with its sidecars and answers, and an index. */
final class SuiteSink extends FileSink {
  SuiteSink(OutputRequest request) {
    super(request, TableSpec.Kind.CORPUS);
  }

  @Override
  void checkRequest(Series series) {
    if (index(series).holdsGenomes()) {
      series.catalog().checkEach(GenomeSink::check);
    } else {
      super.checkRequest(series);
    }
  }

  @Override
  public void checkPath(Series series) throws IOException {
    series
        .catalog()
        .checkEach(recipe -> AnswerKind.of(recipe).forEach(kind -> kind.checkFits(recipe)));
    directory(series);
  }

  @Override
  String write(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    FileClaim claim = FileClaim.take(LocalPaths.of(request.path()).resolve(SuiteDirectory.CLAIM));
    try (claim) {
      SuiteDirectory directory = directory(series);
      if (!directory.begin(likeRecord, monitor)) {
        return alreadyThere();
      }
      Catalog catalog = series.catalog();
      long[] missing =
          directory.missing().stream()
              .flatMapToLong(gap -> LongStream.range(gap.from(), gap.to()))
              .toArray();
      monitor.start(
          index(series).holdsGenomes()
              ? 0
              : Arrays.stream(missing).map(id -> catalog.rowsOf(id).size()).sum());
      for (long id : missing) {
        monitor.subject(catalog.name(id).isEmpty() ? "" : "[" + catalog.name(id) + "]");
        directory.stage(
            id,
            staging -> {
              if (index(series).holdsGenomes()) {
                // No automaton is built, so the record gets the sizes of a path through all
                // letters.
                Genomes genomes =
                    GenomeSink.write(series, id, files(series, id, staging), stdout, monitor);
                long letters = genomes.count() * genomes.length();
                return new Sizes(letters + 1, letters, catalog.recipe(id).sizes().sigma(), false);
              }
              Optional<Graph> graph = graphs.get(id);
              writeOne(series, id, graph, files(series, id, staging), stdout, monitor);
              return graph.map(Graph::sizes).orElse(Catalog.StoredSize.EMPTY.sizes());
            });
      }
      directory.commit(monitor);
      long edges =
          directory.pieces().stream()
              .filter(piece -> Arrays.binarySearch(missing, piece.automata().from()) >= 0)
              .mapToLong(piece -> piece.stored().m())
              .sum();
      return (index(series).holdsGenomes()
              ? Units.count(edges, "letter", "letters")
              : Units.count(edges, "edge", "edges"))
          + " as "
          + request.format()
          + " files, and "
          + SuiteIndex.NAME
          + ", to "
          + request.path();
    }
  }

  private AutomatonFiles files(Series series, long id, String staging) throws IOException {
    Recipe recipe = series.catalog().recipe(id);
    return new AutomatonFiles(
            requestFor(recipe)
                .with(request.guard().forSuiteAt(FileTree.LOCAL.locate(request.path()))),
            staging + "/" + index(series).fileName(id),
            index(series).sidecars(id))
        .withAnswers(series, id);
  }

  @Override
  String name(Series series, long id) {
    return LocalPaths.of(request.path()).resolve(index(series).fileName(id)).toString();
  }

  private SuiteDirectory directory(Series series) throws IOException {
    refuseIf(request.path().isEmpty(), "the output is missing: add -o DIRECTORY");
    return new SuiteDirectory(
        LocalPaths.of(request.path()).toString(), index(series), request.guard());
  }

  private SuiteIndex index(Series series) {
    return new SuiteIndex(series, request.style().format());
  }
}
