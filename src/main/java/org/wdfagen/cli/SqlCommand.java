package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.job.spark.SqlQuery;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.Manifest;
import org.wdfagen.storage.table.StoredTable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sql",
    description =
        "Run Spark SQL on the views edges, automata and patterns of a table, a corpus, or (with -n"
            + " and -m) an automaton that is not stored.")
final class SqlCommand implements Subcommand {
  enum Style {
    TABLE,
    CSV,
    JSON
  }

  private static final int DEFAULT_TABLE_ROWS = 100;

  @CommandLine.Parameters(
      paramLabel = "[PATH] QUERY",
      hideParamSyntax = true,
      arity = "1..*",
      description = "A table or corpus, and the query in quotes.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "table (the default), csv, or json for an object on each line.")
  Style style = Style.TABLE;

  @Option(
      names = "--max-rows",
      paramLabel = "R",
      description = "How many rows a table shows (default: 100).")
  @Nullable Long maxRows;

  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.draw());

  @Override
  public Action prepare() throws IOException {
    for (String word : words) {
      refuseIf(word.matches("-\\S+"), "Unknown option: '" + word + "' (see sql --help)");
    }
    boolean seeded = !settings.given().isEmpty();
    refuseIf(
        words.size() != (seeded ? 1 : 2),
        "give either PATH \"QUERY\", or -n N -m M -a SIGMA -s SEED \"QUERY\", with the query in"
            + " quotes");
    refuseIf(
        maxRows != null && style != Style.TABLE,
        "csv and json print every row: drop --max-rows, and use LIMIT");
    Series series = seeded ? settings.parser().single() : null;
    Cluster cluster = SparkAvailability.cluster("sql");
    StoredTable table =
        seeded
                || Manifest.kindAt(cluster.storage(), words.get(0))
                    .equals(Optional.of(Manifest.PATTERNS))
            ? null
            : StoredTable.open(cluster.storage(), words.get(0)).checked();
    SparkAvailability.requireApplication();
    return console -> {
      try (cluster) {
        cluster.reportTo(console::say).start();
        if (series != null) {
          settings.announce(series, console);
        }
        print(
            series != null
                ? SqlQuery.on(cluster, series, words.get(0))
                : table != null
                    ? SqlQuery.on(cluster, table, words.get(1))
                    : SqlQuery.onPatterns(cluster, words.get(0), words.get(1)),
            console);
      }
      return 0;
    };
  }

  private void print(SqlQuery query, Console console) {
    if (query.columns().isEmpty()) {
      return;
    }
    switch (style) {
      case JSON -> query.forEachJson(console::print);
      case CSV -> {
        console.print(csv(query.columns().stream().map(Optional::of).toList()));
        query.forEachRow(row -> console.print(csv(row)));
      }
      case TABLE -> printTable(query, console);
    }
  }

  private void printTable(SqlQuery query, Console console) {
    int limit =
        maxRows == null ? DEFAULT_TABLE_ROWS : (int) Math.min(maxRows, Integer.MAX_VALUE - 1);
    List<List<Optional<String>>> head = query.head(limit + 1);
    List<List<String>> rows = new ArrayList<>(List.of(query.columns()));
    head.stream()
        .limit(limit)
        .forEach(row -> rows.add(row.stream().map(cell -> cell.orElse("NULL")).toList()));
    int[] widths = new int[query.columns().size()];
    // A lone column, such as a plan from EXPLAIN, needs no alignment.
    Arrays.setAll(
        widths,
        c ->
            widths.length == 1
                ? 0
                : rows.stream().mapToInt(row -> row.get(c).length()).max().orElse(0));
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int c = 0; c < widths.length; c++) {
        line.add(" ".repeat(Math.max(0, widths[c] - row.get(c).length())) + row.get(c));
      }
      console.print(line.toString());
    }
    if (head.size() > limit) {
      console.say(
          "only the first " + limit + " rows are shown: raise --max-rows, or use --format csv");
    }
  }

  /** RFC 4180. A null is an empty field, and an empty text is a pair of quotes. */
  private static String csv(List<Optional<String>> row) {
    return row.stream()
        .map(cell -> cell.map(SqlCommand::quote).orElse(""))
        .collect(Collectors.joining(","));
  }

  private static String quote(String text) {
    boolean plain =
        !text.isEmpty()
            && text.chars().noneMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r');
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}
