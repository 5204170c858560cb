package org.wdfagen.job.output;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.bits.BitWidth;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.Placements;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.layout.FastaFormat;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/** Describes the output of a run without writing it, for --dry-run. */
final class DryRun {
  private static final int SHOWN_FILES = 4;
  private static final int SAMPLED_EDGES = 1 << 16;

  private DryRun() {}

  /** The plan, line by line. */
  static List<String> describe(TableSpec spec, OutputRequest request) throws IOException {
    return spec.kind() == TableSpec.Kind.CORPUS ? ofCorpus(spec, request) : ofFamily(spec, request);
  }

  private static List<String> ofFamily(TableSpec spec, OutputRequest request) throws IOException {
    Series series = spec.series();
    Recipe recipe = series.catalog().recipe(0);
    EdgeRange rows = spec.rows();
    List<String> lines = new ArrayList<>();
    lines.add("family      " + recipe.parameters());
    lines.add("seed        " + series.seed());
    lines.add("sampler     " + series.sampler());
    lines.add("automata    " + Units.count(series.catalog().size()));
    lines.add(
        "edges       "
            + Units.count(rows.size())
            + (recipe.transforms().resizes() ? " at most" : recipe.isResized() ? " or so" : ""));
    lines.add("format      " + request.format());
    if (request.isTable()) {
      lines.add("placement   " + placements(series).of(0));
      if (spec.numbered() && placements(series).of(0).isOneAtATime()) {
        lines.add("partitions  at least one for each automaton");
      } else {
        addFiles(spec, request.partitions(), lines);
      }
    }
    double bytes =
        request.isTable()
            ? FilePlan.bytes(spec, rows)
            : bytesPerEdge(recipe, request.style(), spec.numbered()) * (double) rows.size();
    lines.add(
        "size        about "
            + Units.bytes(bytes)
            + " uncompressed, "
            + Units.fixed(8 * bytes / (double) rows.size(), 1)
            + " bits an edge");
    double key =
        keyBytes(recipe, request.isTable(), spec.numbered()) * (double) series.catalog().size();
    if (key > 0) {
      lines.add("key         about " + Units.bytes(key) + " more");
    }
    return lines;
  }

  private static List<String> ofCorpus(TableSpec spec, OutputRequest request) throws IOException {
    Series series = spec.series();
    List<String> lines = new ArrayList<>();
    double bytes = request.isTable() ? FilePlan.bytes(spec, spec.rows()) : 0;
    Placements placements = request.isTable() ? placements(series) : null;
    long first = 0;
    for (Catalog.Entry entry : series.catalog().entries()) {
      lines.add(
          (entry.count() + " × " + entry.sizes() + " " + String.join(" ", entry.recipe().options()))
                  .strip()
              + (placements == null ? "" : " (" + placements.of(first) + ")"));
      first += entry.count();
      bytes += keyBytes(entry.recipe(), request.isTable(), false) * (double) entry.count();
      bytes +=
          request.isTable()
              ? 0
              : bytesPerEdge(entry.recipe(), request.style(), false)
                  * (double) entry.sizes().m()
                  * (double) entry.count();
    }
    lines.add(
        "%s, %s, about %s uncompressed; seed %s, sampler %s"
            .formatted(
                Units.count(series.catalog().size(), "automaton", "automata"),
                Units.count(spec.rows().size(), "edge", "edges"),
                Units.bytes(bytes),
                series.seed(),
                series.sampler()));
    return lines;
  }

  /**
   * The size of an automaton's answer key, if it has one. Parquet stores the differences of names,
   * and CSV each number twice.
   */
  private static double keyBytes(Recipe recipe, boolean inTable, boolean numbered) {
    if (!recipe.transforms().shufflesStates()) {
      return 0;
    }
    double n = (double) recipe.sizes().n();
    if (inTable) {
      return n * (BitWidth.of(recipe.sizes().n()) + 2) / Byte.SIZE;
    }
    double digits = n;
    for (double power = 10; power < n; power *= 10) {
      digits += n - power;
    }
    return 2 * (digits + n) + (numbered ? 2 * n : 0);
  }

  private static void addFiles(TableSpec spec, OptionalLong partitions, List<String> lines) {
    EdgeRange rows = spec.rows();
    int cores = Runtime.getRuntime().availableProcessors();
    long files =
        Math.min(rows.size(), partitions.orElseGet(() -> FilePlan.files(spec, rows, cores)));
    lines.add(
        "partitions  "
            + Units.count(files)
            + (partitions.isPresent()
                ? ""
                : " (with " + Units.count(cores, "core", "cores") + ")"));
    boolean immediate = spec.series().catalog().recipe(0).isImmediate();
    for (long i = 0; i < Math.min(files, SHOWN_FILES); i++) {
      EdgeRange part = rows.part(i, files);
      lines.add("            edges " + part + (immediate ? splitPoint(spec, part.from()) : ""));
    }
    if (!immediate) {
      lines.add("            the split points are known only once the automaton is made");
    }
    if (files > SHOWN_FILES) {
      lines.add("            ...");
    }
  }

  private static String splitPoint(TableSpec spec, long row) {
    Edge first = spec.series().read(new EdgeRange(row, row + 1)).toList().get(0);
    return ", split in O at label %s, src %s, and in I at dst %s"
        .formatted(first.label(), first.src(), first.dst());
  }

  /** Estimates the size by encoding a sample of edges from the middle of an automaton. */
  private static double bytesPerEdge(Recipe recipe, FileStyle style, boolean numbered)
      throws IOException {
    Parameters family = recipe.parameters();
    if (style.format() instanceof FastaFormat) {
      Genomes genomes = recipe.sequences(0, Sampler.TUNED).orElseThrow().genomes();
      return FastaFormat.bytes(genomes) / (double) family.sizes().m();
    }
    Sizes sizes = family.sizes();
    OptionalDouble known = style.format().bytesPerEdge(family);
    if (known.isPresent()) {
      return known.getAsDouble();
    }
    // A trie is expensive to build, and a plain DFA of the same sizes has lines of the same length.
    Parameters cheap =
        family.model().bytes(family) > 0 ? new Parameters(Models.DFA, sizes) : family;
    Graph drawn =
        Graph.of(cheap.model().draw(cheap, 0, Sampler.TUNED), Traits.ALL).with(recipe.labels());
    long finals = recipe.transforms().finalStates(sizes, 0).count();
    long from = Math.max(0, sizes.m() / 2 - SAMPLED_EDGES / 2);
    EdgeRange range = new EdgeRange(from, Math.min(sizes.m(), from + SAMPLED_EDGES));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    style
        .format()
        .write(
            drawn.with(range, "").with(FinalStates.all(0)),
            style,
            Collections.nCopies(style.format().files("").size(), bytes),
            Monitor.SILENT);
    double perFinal =
        style.format().holds(Format.Feature.FINAL_STATES)
            ? Long.toString(sizes.n()).length() + 1
            : 0;
    return bytes.size() / (double) range.size()
        + (numbered && style.format().holds(Format.Feature.MANY_AUTOMATA) ? 2 : 0)
        + (double) finals * perFinal / (double) sizes.m();
  }

  /** Only automata that are more than drawn depend on Spark's settings. */
  private static Placements placements(Series series) {
    Placements local = new Placements(series, Placement.Limits.local());
    return local.areDrawn() || !SparkAvailability.hasJars()
        ? local
        : new Placements(series, Placement.Limits.of(new Cluster("dry run")));
  }
}
