package org.wdfagen.job.output;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.FileClaim;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Writes local files without Spark: one output, or one for each automaton. */
sealed class FileSink extends Sink permits GenomeSink, SuiteSink {
  private static final int SHOWN_FILES = 10;
  private static final int MAX_OUTPUTS = 1_000_000;

  FileSink(OutputRequest request, TableSpec.Kind kind) {
    super(request, kind);
  }

  @Override
  public void check(Transforms transforms) throws IOException {
    new AutomatonFiles(request, request.path(), transforms.sidecars());
  }

  @Override
  void checkRequest(Series series) {
    series.catalog().checkEach(Recipe::checkSequencesFit);
  }

  @Override
  void checkFormat(Series series) {
    super.checkFormat(series);
    refuseIf(
        (isSplit() || kind == TableSpec.Kind.CORPUS) && series.catalog().size() > MAX_OUTPUTS,
        "that would be a file for each of "
            + Units.count(series.catalog().size())
            + " automata, and one run writes at most "
            + Units.count(MAX_OUTPUTS)
            + ": ask for fewer, or write a Parquet table");
    series
        .catalog()
        .checkEach(
            recipe ->
                request
                    .style()
                    .format()
                    .checkLabels(recipe.sizes(), recipe.labels(), requestFor(recipe).style()));
  }

  @Override
  public void checkPath(Series series) throws IOException {
    refuseIf(
        isSplit() && (LocalPaths.isStream(request.path()) || !request.sidecarPaths().isEmpty()),
        "--count writes a "
            + request.format()
            + " file for each automaton: give -o a file name and no --key or --certificate, or use"
            + " --format csv");
    for (long id = 0; id < (isSplit() ? series.catalog().size() : 1); id++) {
      files(series, id);
    }
  }

  @Override
  String write(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    monitor.accepted();
    monitor.start(series.catalog().rows().size());
    if (kind == TableSpec.Kind.COUNTED && !isSplit()) {
      return summary(files(series, 0).writeNumbered(series, stdout, monitor), name(series, 0));
    }
    if (!isSplit()) {
      return writeEach(series, graphs, stdout, monitor);
    }
    // Each file has a claim of its own, and this one keeps two series from alternating.
    FileClaim claim = FileClaim.take(LocalPaths.of(name(series, "*")));
    try (claim) {
      return writeEach(series, graphs, stdout, monitor);
    }
  }

  private String writeEach(Series series, Graphs graphs, OutputStream stdout, Monitor monitor)
      throws IOException {
    long last = series.catalog().size() - 1;
    Set<Long> skipped = new HashSet<>();
    long edges = 0;
    for (long id = 0; id <= last; id++) {
      long written = writeOne(series, id, graphs.get(id), files(series, id), stdout, monitor);
      edges += written;
      if (written == 0) {
        skipped.add(id);
      }
    }
    if (isSplit()) {
      reportOldFiles(series, skipped, monitor);
    }
    return summary(
        edges,
        last == 0
            ? String.join(", ", request.style().format().files(name(series, 0)))
            : name(series, 0) + " ... " + name(series, last));
  }

  /** Writes an automaton to files of its own, and returns the number of its edges. */
  final long writeOne(
      Series series,
      long id,
      Optional<Graph> graph,
      AutomatonFiles files,
      OutputStream stdout,
      Monitor monitor)
      throws IOException {
    if (graph.isPresent()) {
      reportLosses(graph.get(), monitor);
      FileStyle style = requestFor(series.catalog().recipe(id)).style();
      style
          .format()
          .warning(graph.get(), style)
          .ifPresent(line -> sayOnce("warning: " + line, monitor));
      files.write(graph.get(), stdout, monitor);
      return graph.get().range().size();
    } else if (kind == TableSpec.Kind.SINGLE) {
      throw Transforms.nothingLeft();
    }
    monitor.say("skipped " + name(series, id) + ": its " + Transforms.WHY_EMPTY);
    return 0;
  }

  final AutomatonFiles files(Series series, long id) throws IOException {
    return new AutomatonFiles(
        request, name(series, id), series.catalog().recipe(id).transforms().sidecars());
  }

  String name(Series series, long id) {
    return name(series, number(series, id));
  }

  /** The request, with any label offset that a spec gives an automaton. */
  final OutputRequest requestFor(Recipe recipe) {
    return recipe
        .output()
        .get(OutputSettings.LABEL_OFFSET)
        .map(offset -> request.withLabelOffset(offset, !recipe.labels().text().isEmpty()))
        .orElse(request);
  }

  /** An automaton's number, as wide as the last one's. */
  static String number(Series series, long id) {
    return String.format(
        Locale.ROOT, "%0" + Long.toString(series.catalog().size() - 1).length() + "d", id);
  }

  /** Names some files for a message. */
  static String listed(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(SHOWN_FILES, names.size())))
        + (names.size() > SHOWN_FILES ? " and " + (names.size() - SHOWN_FILES) + " more" : "");
  }

  private String summary(long edges, String names) {
    return Units.count(edges, "edge", "edges") + " as " + request.format() + " to " + names;
  }

  private boolean isSplit() {
    return kind == TableSpec.Kind.COUNTED && !request.format().holds(Format.Feature.MANY_AUTOMATA);
  }

  /** With --count, {@code x.dot} gives {@code x-00.dot}, {@code x-01.dot} and so on. */
  private String name(Series series, String number) {
    Sizes sizes = series.catalog().recipe(0).sizes();
    String extension = request.format().extension();
    String name =
        request.path().isEmpty()
            ? sizes.n() + "_" + sizes.m() + "_" + sizes.sigma() + extension
            : request.path();
    if (!isSplit()) {
      return name;
    }
    if (name.endsWith("/") || Files.isDirectory(LocalPaths.of(name))) {
      return LocalPaths.of(name).resolve(number + extension).toString();
    }
    String first = request.style().format().files(name).get(0);
    int stem = first.length() - (LocalPaths.isCompressed(first) ? LocalPaths.GZIP.length() : 0);
    int dot = first.lastIndexOf('.', stem - 1);
    int end = dot > first.lastIndexOf('/') + 1 ? dot : stem;
    return first.substring(0, end) + "-" + number + first.substring(end);
  }

  /**
   * Warns of older files with the same pattern of names. They are kept, since nothing proves that
   * wdfagen wrote them.
   */
  private void reportOldFiles(Series series, Set<Long> skipped, Monitor monitor)
      throws IOException {
    String placeholder = FileClaim.temporaryName("");
    Path model = LocalPaths.of(name(series, placeholder)).toAbsolutePath();
    Pattern numbered =
        Pattern.compile(
            Pattern.quote(String.valueOf(model.getFileName()))
                .replace(placeholder, "\\E(\\d{1,18})\\Q"));
    List<String> old =
        Arrays.stream(
                requireNonNullElse(
                    requireNonNull(model.getParent()).toFile().list(), new String[0]))
            .sorted()
            .map(numbered::matcher)
            .filter(Matcher::matches)
            .map(name -> name.group(1))
            .filter(
                number -> {
                  long id = Long.parseLong(number);
                  return id >= series.catalog().size()
                      || skipped.contains(id)
                      || !number.equals(number(series, id));
                })
            .map(number -> name(series, number))
            .toList();
    if (!old.isEmpty()) {
      monitor.say(
          "warning: older files with such names were kept, and are not from this run: "
              + listed(old));
    }
  }
}
