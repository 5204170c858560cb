package org.wdfagen.job.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.Repeats;
import org.wdfagen.recipe.model.SequenceModel;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.corpus.SuitePiece;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.GenerateOptions;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.storage.format.layout.FastaFormat;

/** Names a suite's files, and describes them in {@code index.csv}. See docs/sorters.md. */
record SuiteIndex(Series series, FileFormat format) {
  static final String NAME = DirectoryKind.SUITE_INDEX;

  /** The version of the columns. */
  private static final int VERSION = 2;

  /** Columns are only ever added at the end. Those for the spec's other settings follow these. */
  private static final String HEADER =
      "automaton,file,model,n,m,sigma,repeats,seed,shuffled,crossings,verdict,answer,command,format_version,stored_n,stored_m,stored_sigma,patterns,pattern_answers,lcp,stored_model";

  /** The settings that the fixed columns give. */
  private static final Set<String> COVERED =
      Set.of("model", "n", "m", "sigma", "repeats", "shuffle-states", "crossings", "lcp");

  /** True if the files hold the genomes of pangenomes, whose automata are not built. */
  boolean holdsGenomes() {
    return format instanceof FastaFormat;
  }

  String fileName(long id) {
    Parameters family = series.catalog().recipe(id).parameters();
    return String.join(
            "-",
            FileSink.number(series, id),
            family.model().name(),
            family.model() instanceof SequenceModel model
                ? String.join(
                    "-",
                    family
                        .settings()
                        .only(model.required(family.settings()).subList(0, 2))
                        .values()
                        .values())
                : family.sizes().n() + "-" + family.sizes().m())
        + format.suiteExtension();
  }

  /** The names of all files of an automaton. */
  List<String> files(long id) {
    String name = fileName(id);
    return Stream.of(
            format.files(name).stream(),
            sidecars(id).stream().map(sidecar -> sidecar.beside(name)),
            AnswerKind.of(series.catalog().recipe(id)).stream()
                .flatMap(kind -> kind.files(name).stream()))
        .flatMap(names -> names)
        .toList();
  }

  /** The number of the automaton that a file belongs to. */
  static long numberOf(String name) {
    return Long.parseLong(name.substring(0, name.indexOf('-')));
  }

  /** The name that a file of a smaller suite has in this one. */
  String renumbered(String name) {
    return FileSink.number(series, numberOf(name)) + name.substring(name.indexOf('-'));
  }

  /** An automaton's sidecars. A Wheeler one has a key, unless its format is always in order. */
  List<Sidecar> sidecars(long id) {
    return Stream.concat(
            proof(id).stream(), series.catalog().recipe(id).transforms().sidecars().stream())
        .distinct()
        .toList();
  }

  /** The hash by which a record before version 3 identifies the first automata of this spec. */
  String oldHash(long automata) {
    StringBuilder spec = new StringBuilder(Long.toString(series.seed()));
    Catalog catalog = series.catalog();
    for (long id = 0; id < automata; id = catalog.automataOfEntry(id).to()) {
      Recipe recipe = catalog.recipe(id);
      spec.append(
              " "
                  + (Math.min(automata, catalog.automataOfEntry(id).to()) - id)
                  + " "
                  + options(recipe))
          .append(String.join(" ", recipe.output().options(OutputSettings.ALL)));
    }
    return UUID.nameUUIDFromBytes(spec.toString().getBytes(UTF_8)).toString();
  }

  /** The cells of each automaton that has files, by their columns. */
  List<Map<String, String>> rows(List<SuitePiece> pieces) {
    List<String> keys = otherKeys();
    List<String> columns = columns();
    boolean hasMaximal = keys.contains(OutputSettings.MAXIMAL.key());
    List<Map<String, String>> rows = new ArrayList<>();
    for (SuitePiece piece : pieces.stream().filter(any -> !any.files().isEmpty()).toList()) {
      long id = piece.automata().from();
      Map<String, String> settings = settings(series.catalog().recipe(id));
      Map<String, String> row = new LinkedHashMap<>();
      Stream.of(
              row(id, piece.stored()),
              answerCells(id, AnswerKind.PATTERNS, AnswerKind.LCP),
              Stream.of(series.catalog().recipe(id).resultModel().name()),
              keys.stream().map(key -> settings.getOrDefault(key, "")),
              hasMaximal ? answerCells(id, AnswerKind.MAXIMAL) : Stream.empty())
          .flatMap(cells -> cells)
          .forEachOrdered(cell -> row.put(columns.get(row.size()), String.valueOf(cell)));
      if (holdsGenomes()) {
        List.of("n", "m", "stored_n", "stored_m").forEach(column -> row.put(column, ""));
      }
      rows.add(row);
    }
    return rows;
  }

  void write(List<Map<String, String>> rows, OutputStream out) throws IOException {
    out.write((String.join(",", columns()) + "\n").getBytes(UTF_8));
    for (Map<String, String> row : rows) {
      out.write(
          row.values().stream()
              .map(cell -> cell.isEmpty() ? "" : Quoting.csv(cell))
              .collect(Collectors.joining(",", "", "\n"))
              .getBytes(UTF_8));
    }
  }

  private List<String> columns() {
    List<String> keys = otherKeys();
    List<String> columns = new ArrayList<>(List.of(HEADER.split(",")));
    keys.forEach(
        key ->
            columns.add(
                (key.equals(PatternSettings.NUMBER.key()) ? "number_of_" : "")
                    + key.replace('-', '_')));
    if (keys.contains(OutputSettings.MAXIMAL.key())) {
      columns.add("maximal_matches");
    }
    return columns;
  }

  private List<String> otherKeys() {
    return series.catalog().entries().stream()
        .flatMap(entry -> settings(entry.recipe()).keySet().stream())
        .distinct()
        .filter(key -> !COVERED.contains(key))
        .toList();
  }

  private Stream<Object> row(long id, Sizes stored) {
    Recipe recipe = series.catalog().recipe(id);
    Sizes sizes = recipe.parameters().fixesSizes() ? recipe.sizes() : stored;
    Transforms transforms = recipe.transforms();
    return Stream.of(
        id,
        fileName(id),
        recipe.parameters().model().name(),
        sizes.n(),
        sizes.m(),
        sizes.sigma(),
        recipe.parameters().settings().text(Repeats.SETTING).orElse(""),
        series.seedOf(id),
        transforms.shufflesStates(),
        transforms.crossings(),
        recipe.verdict(),
        proof(id).map(sidecar -> sidecar.beside(fileName(id))).orElse(""),
        "./submit.sh generate "
            + options(recipe)
            + " -s "
            + series.seedOf(id)
            + " -o "
            + fileName(id),
        VERSION,
        stored.n(),
        stored.m(),
        stored.sigma());
  }

  private Stream<String> answerCells(long id, AnswerKind... kinds) {
    List<AnswerKind> asked = AnswerKind.of(series.catalog().recipe(id));
    return Arrays.stream(kinds)
        .flatMap(
            kind ->
                kind.files(fileName(id)).stream().map(name -> asked.contains(kind) ? name : ""));
  }

  /** The value of each setting that a recipe uses, by its key. */
  private Map<String, String> settings(Recipe recipe) {
    Settings draw = recipe.settings();
    draw =
        series.sampler() == Sampler.TUNED
            ? draw
            : draw.with(RecipeSettings.SAMPLER, series.sampler());
    draw =
        recipe.labels().text().isEmpty()
            ? draw
            : draw.with(RecipeSettings.LABELS, String.join("", recipe.labels().text()));
    Map<String, String> values = new LinkedHashMap<>(draw.values());
    values.putAll(recipe.transforms().settings().values());
    values.putAll(recipe.output().values());
    return values;
  }

  /** The sidecar that proves an automaton's verdict. */
  private Optional<Sidecar> proof(long id) {
    return format.needs(Trait.ORDERED) || holdsGenomes()
        ? Optional.empty()
        : Optional.of(
            series.catalog().recipe(id).transforms().crossesEdges()
                ? Transforms.CERTIFICATE
                : Sidecar.ANSWER_KEY);
  }

  /** The options of generate but for the seed and the output, as a shell takes them. */
  private String options(Recipe recipe) {
    boolean usesFinals =
        format.holds(Format.Feature.FINAL_STATES) || recipe.transforms().minimizes();
    return GenerateOptions.of(
            series,
            usesFinals
                ? recipe
                : recipe.with(recipe.transforms().without(Transforms.FINAL_FRACTION)))
        + " --format "
        + format;
  }
}
