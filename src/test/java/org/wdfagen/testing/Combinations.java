package org.wdfagen.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.Matches;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.bits.RankedBits;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.FinalStates;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.SidecarRows;
import org.wdfagen.graph.StatePermutation;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.format.answer.MaximalCsv;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.storage.table.read.StoredTable;
import org.wdfagen.util.text.Monitor;

/**
 * Tiny automata of every model with every transform that applies to it, and a check of their tables
 * against one process.
 */
public final class Combinations {
  /**
   * With these, no task builds an automaton or holds its index, and sequences get a job that cuts
   * its parts on disk.
   */
  public static final Map<String, String> LOW_LIMITS =
      Map.of(
          "spark.wdfagen.taskHeap",
          "1",
          "spark.wdfagen.kmersPerTask",
          "200",
          "spark.wdfagen.maxPartitions",
          "3");

  private static final String GENOMES =
      "model=pangenome genomes=3 genome-length=700 mutation-rate=0.02 ";
  private static final List<String> MODELS =
      List.of(
          "n=600 m=1500 sigma=4",
          "model=nfa n=600 m=1700 sigma=4",
          "n=300 m=1000 sigma=4 connected=true",
          "model=trie n=900 sigma=3",
          GENOMES + "kmer=5 both-strands=true diversity=0.02 accessory=0.1 block-length=200",
          GENOMES + "kmer-set=6 min-count=2",
          GENOMES + "trie=true");
  private static final List<String> TRANSFORMS =
      List.of(
          "",
          "reachable=true",
          "final-fraction=0.4",
          "shuffle-states=true",
          "reachable=true crossings=2",
          "final-fraction=0.3 minimize=true shuffle-states=true");

  private Combinations() {}

  /** The settings of each combination, as {@code key=value}. */
  public static List<List<String>> all() {
    List<List<String>> all = new ArrayList<>();
    for (String model : MODELS) {
      for (String transform : TRANSFORMS) {
        if (!(model.contains("nfa") && transform.matches(".*(minimize|crossings).*"))
            && !(model.contains("trie") && transform.contains("crossings"))) {
          all.add(List.of((model + " " + transform).strip().split(" ")));
        }
      }
    }
    return all;
  }

  /** A spec with all combinations. Those with a Wheeler order have patterns. */
  public static String spec() {
    StringBuilder text = new StringBuilder("seed = 1\n");
    List<List<String>> all = all();
    for (int i = 0; i < all.size(); i++) {
      text.append("[entry ")
          .append(i)
          .append("]\n")
          .append(String.join("\n", all.get(i)))
          .append('\n');
      if (!all.get(i).contains("crossings=2")) {
        text.append("patterns = 20\nhits = 1\nfrom-source = false\nmaximal = " + i % 3 + "\n")
            .append(
                all.get(i).contains("model=pangenome") && i % 2 == 0
                    ? "reads = true\nerror-rate = 0.1\npattern-length = 14\n"
                    : "pattern-length = 3\n");
      }
    }
    return text.toString();
  }

  /**
   * Commands that write about half of the combinations, as single tables and with {@code --count}
   * in turn. Over both halves, each model and each transform meets each output.
   */
  public static List<List<Object>> tables(int half, Path folder) {
    List<List<Object>> commands = new ArrayList<>();
    List<List<String>> all = all();
    for (int i = 0; i < all.size(); i++) {
      // Five has no factor in common with the number of transforms.
      int turn = (i + i / 5) % 4;
      if (turn % 2 == half) {
        List<Object> command =
            new ArrayList<>(List.of("generate", "-s", 100 + i, "--partitions", 3));
        all.get(i)
            .forEach(
                setting ->
                    command.add(
                        "--"
                            + setting
                                .replace("=true", "")
                                .replaceFirst("^n=", "states=")
                                .replaceFirst("^m=", "edges=")));
        command.addAll(turn < 2 ? List.of() : List.of("--count", 2));
        command.addAll(List.of("-o", folder.resolve("t" + i)));
        commands.add(command);
      }
    }
    return commands;
  }

  /**
   * Compares all rows of a table or corpus, as DuckDB reads them, with the graphs that this process
   * makes from its seed.
   */
  public static void assertRowsOfOneProcess(Path table) throws IOException {
    TableSpec spec = StoredTable.open(SparkSetup.storage(), table.toString()).spec();
    Map<String, List<String>> expected = new TreeMap<>();
    for (long id = 0; id < spec.stored().size(); id++) {
      String prefix = spec.numbered() ? id + "," : "";

      Optional<Graph> made = spec.series().graph(id);
      if (made.isPresent()) {
        addRows(
            made.get(),
            spec.series(),
            id,
            (directory, row) ->
                expected
                    .computeIfAbsent(
                        directory.equals(".") && spec.kind() == TableSpec.Kind.CORPUS
                            ? "edges"
                            : directory,
                        any -> new ArrayList<>())
                    .add(prefix + row));
      }
    }
    assertThat(expected).isNotEmpty();
    expected.forEach(
        (directory, rows) ->
            assertThat(
                    Tables.duck(
                            "SELECT COLUMNS(lambda c: c NOT IN ('accepted', 'sequence', 'position',"
                                + " 'strand', 'errors')) FROM read_parquet('"
                                + table.resolve(directory)
                                + "/part-*')")
                        .stream()
                        .map(row -> String.join(",", row)))
                .as(directory + " of " + table)
                .isEqualTo(rows));
  }

  private static void addRows(
      Graph graph, Series series, long id, BiConsumer<String, String> rows) {
    Recipe recipe = series.catalog().recipe(id);
    graph
        .edges()
        .edges()
        .forEach((src, label, dst) -> rows.accept(".", src + "," + label + "," + dst));
    long n = graph.sizes().n();
    Optional<StatePermutation> names = recipe.transforms().renaming(n, series.seedOf(id));
    RankedBits finals = FinalStates.marked(n, graph.inWheelerOrder().finals().ascending());
    for (long rank = 0;
        rank < n && (names.isPresent() || recipe.transforms().setsFinalStates());
        rank++) {
      rows.accept(
          "_states",
          rank
              + ","
              + (names.isPresent() ? names.get().name(rank) : rank)
              + ","
              + finals.get(rank));
    }
    SidecarRows crossed = graph.sidecars().get(Transforms.CERTIFICATE);
    for (long row = 0; crossed != null && row < crossed.count(); row++) {
      StringJoiner line = new StringJoiner(",");
      for (SidecarRows.Column column : crossed.columns()) {
        long[] value = {row};
        column.values().accept(value);
        line.add(Long.toString(value[0]));
      }
      rows.accept("_crossings", line.toString());
    }
    PatternSettings.of(recipe)
        .ifPresent(
            workload -> {
              PatternSampler sampler =
                  PatternSettings.sampler(series, id, graph, workload.number(), 1, Monitor.SILENT);
              Span all = new Span(0, workload.number());
              recipe
                  .output()
                  .get(OutputSettings.MAXIMAL)
                  .ifPresent(
                      least ->
                          new String(
                                  new MaximalCsv(false)
                                      .rows(sampler.maximalMatches(all, least), 0, any -> ""),
                                  UTF_8)
                              .lines()
                              .forEach(row -> rows.accept("maximal", row)));
              Matches found = sampler.draw(all);
              Alphabet alphabet = new Alphabet(Labels.NUMBERS, sampler.index().usedLabels());
              for (int i = 0; i < found.size(); i++) {
                rows.accept(
                    "patterns",
                    i
                        + ","
                        + alphabet.spell(found.pattern(i))
                        + ","
                        + (found.to(i) - found.from(i))
                        + ","
                        + found.from(i)
                        + ","
                        + found.to(i));
              }
            });
  }
}
