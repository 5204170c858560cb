package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.InMemoryIndex;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.RenamedEdges;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.SequenceInput;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.write.CorpusJob;
import org.wdfagen.job.spark.write.GenerateJob;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.commit.CorpusDirectory;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.LocalTableWriter;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Writes a Parquet table or corpus: by Spark tasks, unless the edges are on this machine. */
final class TableSink extends Sink {
  private static final int MAX_LABEL_DIRECTORIES = 1 << 16;

  /** The manifest lists the sizes of each, so their number is limited. */
  private static final int MAX_RESIZED = 1 << 20;

  /** Up to this many edges are copied in less time than Spark takes to start. */
  private static final long LOCAL_EDGES = 1 << 25;

  private Placement planned = Placement.DRIVER;
  private @Nullable TableSpec replaced;
  private @Nullable Cluster cluster;

  TableSink(OutputRequest request, TableSpec.Kind kind) {
    super(request, kind);
  }

  @Override
  public void check(Transforms transforms) throws IOException {
    destination(false).close();
  }

  /** The series may be a range, which a job array takes. */
  @Override
  public void checkEarly(Transforms transforms) throws IOException {
    if (!request.path().isEmpty()) {
      destination(true).close();
    }
  }

  /** A local path is left to the driver on a cluster, whose executors may not see it. */
  @Override
  public Placement place(InputPath input, OptionalLong number) throws IOException {
    if (input.options().sequences().isPresent()) {
      SequenceInput sequences = (SequenceInput) input.open();
      // In cluster deploy mode, the driver would not be on the machine that has the files.
      planned =
          sequences.suitsTasks()
                  && cluster().hasExecutors()
                  && cluster().reaches(request.path())
                  && !(sequences.isLocal() && SparkAvailability.isRelay())
              ? Placement.JOB
              : sequences.placement();
    } else if (input.startsSpark(
            table ->
                Cluster.isRunning()
                    || table.table().orElseThrow().spec().stored().rowsOf(number.orElse(0)).size()
                        > LOCAL_EDGES)
        && cluster().reaches(input.path())
        && cluster().reaches(request.path())) {
      planned = Placement.DRAWN;
    }
    return planned;
  }

  /**
   * Not on an object store, where the new files would mix with those being read, and not for a
   * table whose key, certificate or other automata an export would not keep.
   */
  @Override
  public void allowInPlace(InputPath input) throws IOException {
    if (input.usesHadoop() && cluster().storage().isStagedAt(input.path(), request.path())) {
      replaced =
          input
              .open()
              .table()
              .map(StoredTable::spec)
              .filter(spec -> !spec.numbered() && spec.transforms(0).keepsOrder())
              .orElse(null);
    }
    if (replaced != null) {
      request = request.with(new OutputGuard(List.of(), request.guard().overwrite()));
    }
  }

  @Override
  FileTree tree() {
    return cluster().storage().tree();
  }

  @Override
  void checkFormat(Series series) {
    for (Catalog.Entry entry : series.catalog().entries()) {
      Set<String> keys = entry.recipe().output().only(OutputSettings.OF_SUITES).values().keySet();
      if (!keys.isEmpty()) {
        throw new UsageException(
            keys.iterator().next()
                + " is only for a suite of files: add --format, or drop it from the spec");
      }
    }
    super.checkFormat(series);
    checkLayout(series);
  }

  @Override
  void checkRequest(Series series) {
    series.catalog().entries().stream()
        .map(Catalog.Entry::recipe)
        .filter(recipe -> Placement.of(recipe, false, Placement.Limits.local()) != Placement.JOB)
        .forEach(Recipe::checkSequencesFit);
    for (Catalog.Entry entry : series.catalog().entries()) {
      if (PatternTable.rowsOf(entry.recipe()) > 0
          && Placement.of(entry.recipe(), false, Placement.Limits.local()) == Placement.JOB) {
        Heap.require(
            InMemoryIndex.bytes(entry.sizes()),
            "drawing the patterns of an automaton with about " + entry.sizes());
      }
    }
    refuseIf(
        series.catalog().automata(Recipe::isResized).limit(MAX_RESIZED + 1L).count() > MAX_RESIZED,
        "a table holds at most " + MAX_RESIZED + " resized automata: ask for fewer automata");
    TableSpec spec = request.spec(series, kind);
    FilePlan.parts(spec, spec.rows(), request.partitions(), 1);
  }

  @Override
  public void checkPath(Series series) throws IOException {
    TableSpec spec = request.spec(series, kind);
    if (kind == TableSpec.Kind.CORPUS) {
      corpusDirectory(spec);
    } else {
      destination(spec).close();
    }
  }

  @Override
  String write(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    checkLayout(series);
    TableSpec asked = request.spec(series, kind);
    Manifest table;
    if (kind == TableSpec.Kind.CORPUS) {
      CorpusDirectory directory = corpusDirectory(asked);
      if (!directory.begin(likeRecord, monitor)) {
        return alreadyThere();
      }
      try (Cluster spark = cluster().reportTo(monitor)) {
        reportLosses(asked, monitor);
        table = CorpusJob.run(spark, asked, directory, monitor);
      }
    } else {
      table =
          write(
              replaced == null
                  ? asked
                  : new TableSpec(
                      replaced.series(),
                      replaced.stored(),
                      replaced.kind(),
                      request.byLabel(),
                      request.pages(),
                      replaced.storesFinals()),
              graphs,
              monitor);
    }
    long edges = table.spec().rows().size();
    long automata = table.spec().stored().size();
    return "%s%s to %s: %s, %s, %s bits an edge,"
        .formatted(
            Units.count(edges, "edge", "edges"),
            automata == 1 ? "" : " of " + Units.count(automata) + " automata",
            request.path(),
            Units.count(table.files().size(), "file", "files"),
            Units.bytes((double) table.bytes()),
            Units.fixed(8.0 * (double) table.bytes() / (double) edges, 2));
  }

  private Manifest write(TableSpec asked, Graphs graphs, Monitor monitor) throws IOException {
    try (Cluster spark = cluster().reportTo(monitor)) {
      if (kind == TableSpec.Kind.EXPORTED) {
        Graph graph = graphs.get(0).orElseThrow();
        TableSpec spec = asked.storingFinals(graph.hasNonFinalStates());
        reportLosses(graph, monitor);
        monitor.accepted();
        monitor.start(graph.range().size());
        // A transform may have taken the automaton to the driver, and sequences may have turned out
        // too many for it.
        Placement found = Placement.of(graph.edges());
        try (Destination destination = destination(spec)) {
          return found == Placement.JOB
                  || (planned == Placement.DRAWN
                      && (found == planned || RenamedEdges.origin(graph.edges()).isStored()))
              ? GenerateJob.export(spark, spec, graph, destination, request.partitions())
              : LocalTableWriter.run(
                  spark.storage(), destination, spec, graph, request.partitions(), monitor);
        }
      }
      reportLosses(asked, monitor);
      try (Destination destination = destination(asked)) {
        return GenerateJob.run(spark, asked, destination, request.partitions(), monitor);
      }
    }
  }

  private void reportLosses(TableSpec spec, Monitor monitor) {
    spec.stored()
        .entries()
        .forEach(
            entry -> reportLosses(entry.recipe().labels(), entry.sizes().sigma(), false, monitor));
  }

  private void checkLayout(Series series) {
    refuseIf(
        series.catalog().any(Transforms::setsFinalStates)
            && series.catalog().recipe(0).range().size() < series.catalog().recipe(0).sizes().m(),
        "a table holds the final states only of whole automata: drop --range");
    refuseIf(
        request.byLabel() && kind == TableSpec.Kind.COUNTED,
        "label directories hold one automaton: drop --count or --partition-by-label");
    refuseIf(
        request.byLabel() && series.catalog().recipe(0).sizes().sigma() > MAX_LABEL_DIRECTORIES,
        "that would be over "
            + MAX_LABEL_DIRECTORIES
            + " directories: drop --partition-by-label, since statistics prune labels too");
  }

  private Destination destination(TableSpec spec) throws IOException {
    return destination(kind != TableSpec.Kind.EXPORTED && spec.range(0).size() < spec.sizes(0).m());
  }

  private Destination destination(boolean isRange) throws IOException {
    return Destination.at(
        cluster().storage(), request.path(), DirectoryKind.TABLE, isRange, request.guard());
  }

  private CorpusDirectory corpusDirectory(TableSpec spec) throws IOException {

    return new CorpusDirectory(
        cluster().storage(), request.path(), spec, specText, request.guard());
  }

  private Cluster cluster() {
    if (cluster == null) {
      cluster =
          new Cluster(
              kind == TableSpec.Kind.CORPUS
                  ? "corpus"
                  : kind == TableSpec.Kind.EXPORTED ? "export" : "generate");
    }
    return cluster;
  }
}
