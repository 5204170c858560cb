package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileTree;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.layout.FastaFormat;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;

/**
 * Writes one graph or a series. Files, suites and tables differ only in how they are named and
 * committed, and all pass the {@link OutputGuard}. Creating a sink has no effects.
 */
public abstract sealed class Sink permits FileSink, TableSink {
  OutputRequest request;
  final TableSpec.Kind kind;
  byte[] likeRecord = {};
  String specText = "";
  private final Set<String> said = new HashSet<>();

  /** Supplies each automaton's graph, or empty if its transforms leave no edge. */
  @FunctionalInterface
  interface Graphs {
    Optional<Graph> get(long automaton);
  }

  Sink(OutputRequest request, TableSpec.Kind kind) {
    this.request = request;
    this.kind = kind;
  }

  /** The sink for a request. */
  public static Sink of(OutputRequest request, TableSpec.Kind kind) {
    return request.isTable()
        ? new TableSink(request, kind)
        : kind == TableSpec.Kind.CORPUS
            ? new SuiteSink(request)
            : request.format() instanceof FastaFormat
                ? new GenomeSink(request, kind)
                : new FileSink(request, kind);
  }

  /** What a run would write, line by line. The series has been checked. */
  public final List<String> dryRun(Series series) throws IOException {
    return DryRun.describe(request.spec(series, kind), request);
  }

  /**
   * Refuses a series that cannot be written in this format or this heap. It uses no class of
   * Hadoop.
   */
  public final void checkSeries(Series series) {
    checkFormat(series);
    series.checkFits();
    checkRequest(series);
  }

  void checkRequest(Series series) {}

  /** Refuses a path for the export of an input that is not read yet. It has no effects. */
  public abstract void check(Transforms transforms) throws IOException;

  /**
   * Runs the checks of the path that are possible before the sizes are known. It has no effects.
   */
  public void checkEarly(Transforms transforms) throws IOException {
    if (kind == TableSpec.Kind.SINGLE && !request.path().isEmpty()) {
      check(transforms);
    }
  }

  /**
   * Decides where the input of an export is read: by the driver, by tasks that each take a range,
   * or by a job that builds it.
   */
  public Placement place(InputPath input, OptionalLong number) throws IOException {
    return Placement.DRIVER;
  }

  /**
   * Lets the output replace the input, if that is a table at the same path and nothing of it is
   * lost.
   */
  public void allowInPlace(InputPath input) throws IOException {}

  /** Draws and writes a series that has been checked, and returns a line on what was written. */
  public final String write(Series series, OutputStream stdout, Monitor monitor)
      throws IOException {
    return write(series, id -> series.graph(id, monitor), stdout, monitor);
  }

  /** Writes an imported graph. The series of one describes it. */
  public final String write(Series description, Graph graph, OutputStream stdout, Monitor monitor)
      throws IOException {
    return write(description, id -> Optional.of(graph), stdout, monitor);
  }

  abstract String write(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException;

  /**
   * The records of a spec's key like that earlier runs left in the corpus, unless that is to be
   * replaced. The committed one comes last.
   */
  public final List<byte[]> likeRecords() throws IOException {
    if (request.path().isEmpty() || request.guard().overwrite()) {
      return List.of();
    }
    String root = tree().locate(request.path());
    return List.of(
        tree()
            .readIfExists(root + "/" + DirectoryKind.UNFINISHED + "/" + DirectoryKind.LIKE_RECORD),
        tree().readIfExists(root + "/" + DirectoryKind.LIKE_RECORD));
  }

  /** Sets what a corpus is to keep of its spec: the text, and the record of the key like. */
  public final void keep(String spec, byte[] record) {
    specText = spec;
    likeRecord = record;
  }

  final String alreadyThere() {
    return "nothing, since " + request.path() + " holds this corpus already,";
  }

  FileTree tree() {
    return FileTree.LOCAL;
  }

  /** Refuses a path at which the series cannot be written. It has no effects. */
  public abstract void checkPath(Series series) throws IOException;

  void checkFormat(Series series) {
    series
        .catalog()
        .checkEach(
            recipe -> {
              request.format().require(recipe.plan());
              refuseIf(
                  PatternSettings.of(recipe).filter(Workload::fromSource).isPresent()
                      && recipe.transforms().setsFinalStates()
                      && !request.format().holds(Format.Feature.FINAL_STATES),
                  request.format()
                      + " has no final states, so it would contradict the answers to patterns from"
                      + " the source: use --format "
                      + Formats.holding(Format.Feature.FINAL_STATES)
                      + ", or drop from-source from the spec");
            });
  }

  /** Tells the user, once, what the format cannot store of an automaton. */
  final void reportLosses(Labels labels, int sigma, boolean hasFinalStates, Monitor monitor) {
    Format format = request.format();
    Stream.concat(
            labels
                .renumbering()
                .filter(how -> !format.holds(Format.Feature.LABEL_NAMES))
                .filter(
                    how ->
                        !format.holds(Format.Feature.RECORDED_NAMES)
                            || labels.recorded(sigma).text().isEmpty())
                .map(how -> format + " has no names for labels, so it holds " + how)
                .stream(),
            Stream.of(
                    format
                        + " has no final states, so they are dropped: --format "
                        + Formats.holding(Format.Feature.FINAL_STATES)
                        + " keeps them")
                .filter(line -> hasFinalStates && !format.holds(Format.Feature.FINAL_STATES)))
        .forEach(line -> sayOnce(line, monitor));
  }

  final void sayOnce(String line, Monitor monitor) {
    if (said.add(line)) {
      monitor.say(line);
    }
  }

  final void reportLosses(Graph graph, Monitor monitor) {
    reportLosses(graph.labels(), graph.sizes().sigma(), graph.hasNonFinalStates(), monitor);
  }
}
