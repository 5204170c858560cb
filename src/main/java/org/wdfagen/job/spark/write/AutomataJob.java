package org.wdfagen.job.spark.write;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.CheckedEdgeSlice;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.Placements;
import org.wdfagen.job.spark.RowTask;
import org.wdfagen.job.spark.TaskEdges;
import org.wdfagen.job.spark.shuffle.EdgeSlice;
import org.wdfagen.job.spark.task.Broadcasts;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.CompanionTable;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.PatternRows;
import org.wdfagen.storage.table.RowNumbers;
import org.wdfagen.storage.table.commit.CorpusDirectory;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.WrittenAutomata;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;

/**
 * Makes consecutive automata, each once and where its {@link Placement} says, and writes all of
 * their tables to a destination.
 */
final class AutomataJob {
  /** The edges of built automata that are worth a task of their own. */
  private static final long BUILT_EDGES_PER_TASK = 1 << 22;

  /**
   * Added to the row numbers of files whose true ones are known only once all automata are built,
   * so that their names cannot collide.
   */
  private static final long PROVISIONAL = 1L << 62;

  private final Cluster cluster;
  private final TableSpec spec;
  private final Destination destination;
  private final String name;
  private final OptionalLong partitions;
  private final String edgeDirectory;
  private final WrittenAutomata written = new WrittenAutomata();

  /**
   * The number of each table's next row, by its directory, where automata are written one at a
   * time.
   */
  private final Map<String, Long> nextRow = new HashMap<>();

  /**
   * Prepares the job.
   *
   * @param name its name in the Spark UI
   * @param partitions the number of files of edges that the user asks for
   */
  AutomataJob(
      Cluster cluster,
      TableSpec spec,
      Destination destination,
      String name,
      OptionalLong partitions) {
    this.cluster = cluster;
    this.spec = spec;
    this.destination = destination;
    this.name = name;
    this.partitions = partitions;
    edgeDirectory = spec.kind() == TableSpec.Kind.CORPUS ? Manifest.EDGE_DIRECTORY : "";
  }

  /**
   * Writes automata that have one placement. The monitor is told of the build of a table's only
   * one.
   */
  WrittenAutomata write(Span automata, Placements placements, Monitor monitor) throws IOException {
    Placement placement = placements.of(automata);
    if (placement == Placement.EXECUTOR) {
      buildInTasks(automata);
    } else if (placement == Placement.DRAWN && automata.size() > 1) {
      writeDrawnEdges(automata);
    } else {
      for (long id = automata.from(); id < automata.to(); id++) {
        Optional<Graph> graph = placements.make(cluster, id, monitor);
        Recipe stored = written.addAutomaton(spec.series().catalog().recipe(id), graph);
        if (graph.isPresent()) {
          monitor.start(stored.range().size());
          writeEdges(id, stored, graph.get(), automata);
          if (placement.isBuilt()) {
            writeCompanions(id, stored, graph.get());
          }
          TaskEdges.release(graph.get().edges());
        }
      }
    }
    for (CompanionTable<?> table :
        placement.isBuilt() ? List.<CompanionTable<?>>of() : companions(automata)) {
      written.addFiles(table.directory(), job(table).ofDrawn(spec, automata));
    }
    return written;
  }

  /** Writes the one graph of an export. */
  WrittenAutomata write(Graph graph) throws IOException {
    writeEdges(0, spec.stored().recipe(0), graph, new Span(0, 1));
    writeCompanions(0, spec.stored().recipe(0), graph);
    return written;
  }

  /** Each task draws a range of the rows, which may cross automata. */
  private void writeDrawnEdges(Span automata) throws IOException {
    Series series = spec.series();
    EdgeRange rows = rowsOf(automata);
    List<EdgeRange> parts = FilePlan.parts(spec, rows, partitions, cores(spec, rows));
    Function<EdgeRange, EdgeSlice> slices = part -> () -> series.read(part);
    writeParts(
        spec,
        parts,
        0,
        tasks ->
            cluster
                .jobs()
                .run(
                    name,
                    parts.size(),
                    i ->
                        tasks
                            .apply(i)
                            .on(CheckedEdgeSlice.of(parts.get(i), rows.to(), series::read, slices)),
                    StoredFile[].class));
  }

  /** Each task takes a range of one automaton that the driver has made. */
  private void writeEdges(long id, Recipe stored, Graph graph, Span among) throws IOException {
    TableSpec alone = spec.alone(stored);
    EdgeRange edges = stored.range();
    OptionalLong share =
        partitions.stream()
            .map(all -> Math.max(1, new Span(0, all).part(id - among.from(), among.size()).size()))
            .findAny();
    List<EdgeRange> parts = FilePlan.parts(alone, edges, share, cores(alone, edges));
    long offset = spec.numbered() ? takeRows(edgeDirectory, edges.size()).from() - edges.from() : 0;
    try (Broadcasts broadcasts = cluster.broadcasts().temporary()) {
      writeParts(
          alone,
          parts,
          offset,
          tasks ->
              TaskEdges.of(cluster, graph.edges(), broadcasts)
                  .run(
                      name,
                      parts,
                      i -> {
                        RowTask<StoredFile[]> task = tasks.apply(i);
                        return (rows, progress) -> task.run(Cursors.numbered(rows, id), progress);
                      },
                      StoredFile[].class));
    }
  }

  /**
   * Commits a job that is given a task for each part. The parts are stored at an offset from their
   * numbers in the plan.
   */
  private void writeParts(
      TableSpec plan,
      List<EdgeRange> parts,
      long offset,
      Function<IntFunction<RowTask<StoredFile[]>>, List<StoredFile[]>> job)
      throws IOException {
    Committer.run(
            cluster,
            destination,
            directory(edgeDirectory),
            committer ->
                job.apply(
                    i -> {
                      EdgeFiles.Plan own =
                          EdgeFiles.Plan.of(
                              plan, destination, parts.get(i), parts.get(i).from() + offset);
                      return (edges, progress) ->
                          committer.inTask(
                              i,
                              (storage, directory) -> {
                                try (EdgeFiles files =
                                    new EdgeFiles(storage, directory, own, progress)) {
                                  files.add(edges, own.rows());
                                  return files.finish().toArray(StoredFile[]::new);
                                }
                              });
                    }))
        .forEach(files -> written.addFiles(edgeDirectory, List.of(files)));
  }

  private void writeCompanions(long id, Recipe stored, Graph graph) throws IOException {
    for (CompanionTable<?> table : companions(new Span(id, id + 1))) {
      writeCompanion(table, id, stored, graph);
    }
  }

  private <F extends CompanionTable.File> void writeCompanion(
      CompanionTable<F> table, long id, Recipe stored, Graph graph) throws IOException {
    Span rows = takeRows(table.directory(), table.rowsOf(spec, stored));
    written.addFiles(
        table.directory(),
        job(table).ofShared(table.of(spec, id, stored, graph, rows.size()), rows));
  }

  /**
   * Each task builds whole automata. Those that are resized get their row numbers afterwards: here
   * for a table, and at the commit for a corpus.
   */
  private void buildInTasks(Span automata) throws IOException {
    boolean resized =
        spec.series().catalog().automata(automata, Recipe::isResized).findAny().isPresent();
    List<BuildTask> tasks = buildTasks(automata, resized ? PROVISIONAL : 0);
    for (WrittenAutomata own :
        Committer.run(
            cluster,
            destination,
            destination.workDirectory(),
            committer ->
                cluster
                    .jobs()
                    .run(
                        name,
                        tasks.size(),
                        i -> {
                          BuildTask task = tasks.get(i);
                          return progress ->
                              committer.inTask(
                                  i,
                                  (storage, directory) -> task.run(storage, directory, progress));
                        },
                        WrittenAutomata.class))) {
      written.storedSizes().addAll(own.storedSizes());
      written.files().addAll(own.files());
    }
    for (int i = 0;
        resized && spec.kind() != TableSpec.Kind.CORPUS && i < written.files().size();
        i++) {
      StoredFile file = written.files().get(i);
      StoredFile placed =
          file.startingAt(
              takeRows(file.name().replaceFirst("/?[^/]*$", ""), file.rows().size()).from(),
              destination.runMark());
      destination.rename(file.name(), placed.name());
      written.files().set(i, placed);
    }
  }

  /** A task starts at each automaton in which one of the planned files does. */
  private List<BuildTask> buildTasks(Span automata, long offset) {
    EdgeRange rows = rowsOf(automata);
    long wanted =
        Math.max(
            FilePlan.files(spec, rows, cluster.cores()),
            Math.min(
                automata.size(),
                Math.max(
                    rows.size() / BUILT_EDGES_PER_TASK,
                    1
                        + PatternRows.COMPANION.numbers(spec).of(automata).size()
                            / PatternRows.MAX_PER_FILE)));
    // A corpus has other pieces for the other cores, so a small automaton keeps one file.
    long files =
        spec.kind() == TableSpec.Kind.CORPUS
            ? Math.max(FilePlan.files(spec, rows, 1), Math.min(automata.size(), wanted))
            : partitions.orElse(wanted);
    NavigableMap<Long, Integer> starts = new TreeMap<>();
    FilePlan.parts(spec, rows, OptionalLong.of(files), 1)
        .forEach(part -> starts.merge(spec.stored().automatonAt(part.from()), 1, Integer::sum));
    Map<CompanionTable<?>, RowNumbers> numbers = new LinkedHashMap<>();
    companions(automata).forEach(table -> numbers.put(table, table.numbers(spec)));
    List<BuildTask> tasks = new ArrayList<>();
    starts.forEach(
        (first, count) -> {
          Span own = new Span(first, requireNonNullElse(starts.higherKey(first), automata.to()));
          Map<CompanionTable<?>, Long> firstRows = new LinkedHashMap<>();
          numbers.forEach((table, all) -> firstRows.put(table, all.of(own).from() + offset));
          tasks.add(
              new BuildTask(
                  spec,
                  own,
                  edgeDirectory,
                  EdgeFiles.Plan.of(spec, destination, rowsOf(own), rowsOf(own).from() + offset),
                  count,
                  firstRows));
        });
    return tasks;
  }

  private List<CompanionTable<?>> companions(Span automata) {
    return CompanionTable.all().stream()
        .filter(table -> table.automata(spec, automata).findAny().isPresent())
        .toList();
  }

  private <F extends CompanionTable.File> CompanionJob<F> job(CompanionTable<F> table) {
    return new CompanionJob<>(cluster, destination, directory(table.directory()), table);
  }

  /**
   * The cores that some rows are spread over. The pieces of a corpus run side by side, so a small
   * one takes few.
   */
  private int cores(TableSpec plan, EdgeRange rows) {
    return spec.kind() == TableSpec.Kind.CORPUS
        ? (int)
            Math.min(
                cluster.cores(), Math.ceil(FilePlan.cost(plan, rows) / CorpusDirectory.PIECE_COST))
        : cluster.cores();
  }

  private Span takeRows(String directory, long count) {
    long end = nextRow.merge(directory, count, Long::sum);
    return new Span(end - count, end);
  }

  private Path directory(String table) {
    return table.isEmpty()
        ? destination.workDirectory()
        : new Path(destination.workDirectory(), table);
  }

  private EdgeRange rowsOf(Span automata) {
    return spec.stored().rowsOf(automata);
  }
}
