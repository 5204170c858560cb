package org.wdfagen.job.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.transform.Crossings;
import org.wdfagen.recipe.transform.FinalFraction;
import org.wdfagen.recipe.transform.Shuffle;
import org.wdfagen.recipe.transform.Transform;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.storage.format.write.Quoting;
import org.wdfagen.util.io.DeployMode;
import org.wdfagen.util.io.OutputFile;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;
import org.wdfagen.util.text.Units;

/**
 * A corpus as files: one for each automaton, its key or certificate, and an index that comes last.
 * A file appears only when it is whole, so a later run keeps those that it finds.
 */
@Internal
public final class Suite {
  private static final String INDEX = "index.csv";
  private static final String MARKER = "_wdfa.suite";
  private static final int VERSION = 1;
  private static final Pattern OUR_FILE =
      Pattern.compile("\\d+-[a-z]+-\\d+-\\d+\\.[a-z]+(\\.order|\\.crossings)?|\\.wdfagen-.*\\.tmp");
  private final Series series;
  private final Format format;
  private final Path directory;

  /** Refuses a spec that the format cannot hold. */
  public Suite(Series series, Format format, String output) {
    this.series = series;
    this.format = format;
    directory = OutputFile.localPath(output);
    series.catalog().entries().forEach(entry -> format.require(entry.recipe().plan()));
    series.checkFits();
    DeployMode.refuseIfLost(directory);
  }

  /** Writes or resumes the suite. */
  public void write(boolean overwrite, Monitor monitor) throws IOException {
    claim(overwrite);
    Catalog catalog = series.catalog();
    long[] missing =
        LongStream.range(0, catalog.size())
            .filter(id -> !Files.exists(directory.resolve(name(id))))
            .toArray();
    if (missing.length < catalog.size()) {
      monitor.say(
          "resuming: "
              + Units.count(catalog.size() - missing.length)
              + " of "
              + Units.count(catalog.size())
              + " files are done");
    }
    monitor.start(Arrays.stream(missing).map(id -> catalog.rowsOf(id).size()).sum());
    FileSink.Options options =
        new FileSink.Options(
            new FileStyle(format, 0), true, null, null, OutputStream.nullOutputStream());
    Set<String> said = new HashSet<>();
    for (long id : missing) {
      Optional<Graph> graph = series.graph(id, monitor);
      if (graph.isEmpty()) {
        monitor.say("skipped " + name(id) + ": its source has no out-edge");
        continue;
      }
      format.losses(graph.get()).stream().filter(said::add).forEach(monitor::say);
      boolean crossed = has(id, Crossings.KIND);
      new FileSink(
              options,
              directory.resolve(name(id)).toString(),
              format != Format.COMPACT && (!crossed || has(id, Shuffle.KIND)),
              crossed)
          .write(graph.get(), monitor);
    }
    new OutputFile(directory.resolve(INDEX), true).write(this::writeIndex);
  }

  private void claim(boolean overwrite) throws IOException {
    Path marker = directory.resolve(MARKER);
    refuseIf(
        Files.exists(directory) && !Files.isDirectory(directory),
        directory + " exists and is a file: choose another path for the suite");
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw new RunFailure("cannot write " + directory, e);
    }
    List<Path> entries;
    try (Stream<Path> listed = Files.list(directory)) {
      entries = listed.toList();
    }
    refuseIf(
        !Files.exists(marker) && entries.stream().anyMatch(entry -> !isTemporary(entry)),
        directory
            + " exists and is no wdfagen suite, so it is never replaced: choose another path");
    boolean finished = Files.exists(directory.resolve(INDEX));
    boolean same = !Files.exists(marker) || Files.readString(marker).equals(mark());
    refuseIf(
        finished && !overwrite, directory + " exists: choose another path, or add --overwrite");
    refuseIf(
        !same && !overwrite,
        directory
            + " holds an unfinished suite of another spec or format: resume it with that one, or"
            + " add --overwrite");
    Files.deleteIfExists(directory.resolve(INDEX));
    for (Path entry : entries) {
      if (isTemporary(entry)
          || ((finished || !same)
              && OUR_FILE.matcher(String.valueOf(entry.getFileName())).matches())) {
        Files.delete(entry);
      }
    }
    new OutputFile(marker, true).write(out -> out.write(mark().getBytes(UTF_8)));
  }

  private static boolean isTemporary(Path entry) {
    return String.valueOf(entry.getFileName()).startsWith(".wdfagen-");
  }

  /** Tells one spec from another. A new setting must add to the text only where it is used. */
  private String mark() {
    String spec =
        series.seed()
            + series.catalog().entries().stream()
                .map(entry -> " " + entry.count() + " " + options(entry.recipe()))
                .collect(Collectors.joining());
    return "wdfagen suite, version "
        + VERSION
        + ", spec "
        + UUID.nameUUIDFromBytes(spec.getBytes(UTF_8))
        + "\n";
  }

  private void writeIndex(OutputStream out) throws IOException {
    out.write(
        "automaton,file,model,n,m,sigma,repeats,seed,shuffled,crossings,verdict,answer,command,format_version\n"
            .getBytes(UTF_8));
    for (long id = 0; id < series.catalog().size(); id++) {
      Recipe recipe = series.catalog().recipe(id);
      Parameters family = recipe.parameters();
      String crossings = recipe.transforms().settings().getOrDefault(Crossings.KIND.key(), "0");
      boolean crossed = has(id, Crossings.KIND);
      String answer =
          format == Format.COMPACT
              ? ""
              : name(id) + (crossed ? Format.CERTIFICATE_SUFFIX : Format.KEY_SUFFIX);
      Stream<Object> row =
          Stream.of(
              id,
              name(id),
              family.model().name(),
              family.sizes().n(),
              family.sizes().m(),
              family.sizes().sigma(),
              family.repeats() == Parameters.ANY ? "" : family.repeats(),
              series.seedOf(id),
              has(id, Shuffle.KIND),
              Numbers.count(crossings),
              crossed ? "not-wheeler" : "wheeler",
              answer,
              "./submit.sh generate "
                  + options(recipe)
                  + " -s "
                  + series.seedOf(id)
                  + " -o "
                  + name(id),
              VERSION);
      if (Files.exists(directory.resolve(name(id)))) {
        out.write(
            row.map(String::valueOf)
                .map(cell -> cell.isEmpty() ? "" : Quoting.csv(cell))
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(UTF_8));
      }
    }
  }

  /** The options of generate but for the seed and the output, as a shell takes them. */
  private String options(Recipe recipe) {
    Sizes sizes = recipe.sizes();
    List<String> words =
        new ArrayList<>(List.of("-n " + sizes.n() + " -m " + sizes.m() + " -a " + sizes.sigma()));
    if (sizes.allowUnusedLabels()) {
      words.add("--allow-unused-labels");
    }
    if (series.sampler() != Sampler.TUNED) {
      words.add("--sampler " + series.sampler());
    }
    (format.holdsFinalStates()
            ? recipe
            : recipe.with(recipe.transforms().without(FinalFraction.KIND)))
        .options()
        .forEach(word -> words.add(forShell(word)));
    if (!recipe.labels().text().isEmpty()) {
      words.add("--labels=" + forShell(String.join("", recipe.labels().text())));
    }
    return String.join(" ", words) + " --format " + format;
  }

  private static String forShell(String word) {
    return word.matches("[\\w.-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  private boolean has(long id, Transform.Kind transform) {
    return series.catalog().recipe(id).transforms().has(transform);
  }

  /** The tools that read the format wgt want the extension of DOT. */
  private String name(long id) {
    Parameters family = series.catalog().recipe(id).parameters();
    return String.join(
            "-",
            SeriesFiles.number(series, id),
            family.model().name(),
            family.sizes().n() + "-" + family.sizes().m())
        + (format == Format.WGT ? Format.DOT : format).extension();
  }
}
