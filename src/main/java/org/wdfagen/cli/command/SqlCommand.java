package org.wdfagen.cli.command;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.SqlInput;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.sql.SqlQuery;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.reader.ReadOptions;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.util.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sql",
    description =
        "Run Spark SQL on the views edges, states, automata, crossings and patterns of a table, a"
            + " corpus, or (with -n and -m) an automaton that is not stored.",
    footer = {
      "  ./submit.sh sql out/table \"SELECT * FROM edges WHERE dst = 42\"",
      "  ./submit.sh sql out/table \"SELECT * FROM edges WHERE src = dst\" -o out/loops"
    })
final class SqlCommand implements Subcommand {
  enum Style {
    TABLE,
    CSV,
    JSON,
    PARQUET
  }

  private static final int DEFAULT_TABLE_ROWS = 100;

  @CommandLine.Parameters(
      paramLabel = "[PATH] QUERY",
      hideParamSyntax = true,
      arity = "1..*",
      description = "A table, a corpus or plain Parquet edges, and the query in quotes.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "table (the default), csv, or json for an object on each line. With -o: parquet (the"
              + " default), csv or json.")
  @Nullable Style named;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIRECTORY",
      description = "Have the executors write the result there, at any Hadoop path.")
  @Nullable String output;

  @Option(names = "--overwrite", description = "Replace an earlier result.")
  boolean overwrite;

  @Option(
      names = "--max-rows",
      paramLabel = "R",
      description = "How many rows a table shows (default: 100).")
  @Nullable Long maxRows;

  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.draw());

  @Override
  public Plan prepare() throws IOException {
    for (String word : words) {
      refuseIf(word.matches("-\\S+"), "Unknown option: '" + word + "' (see sql --help)");
    }
    boolean seeded = !settings.given().isEmpty();
    refuseIf(
        words.size() != (seeded ? 1 : 2),
        "give either PATH \"QUERY\", or -n N -m M -a SIGMA -s SEED \"QUERY\", with the query in"
            + " quotes");
    Style style = requireNonNullElse(named, output == null ? Style.TABLE : Style.PARQUET);
    refuseIf(
        maxRows != null && style != Style.TABLE,
        "csv, json and parquet hold every row: drop --max-rows, and use LIMIT");
    refuseIf(
        output == null && (style == Style.PARQUET || overwrite),
        "--format parquet and --overwrite need a directory: add -o");
    refuseIf(
        output != null && style == Style.TABLE,
        "a table is only printed: drop -o, or use --format parquet, csv or json");
    refuseIf(
        output != null && LocalPaths.isStandardOutput(output),
        "-o names a directory: drop it to print the rows");
    Series series = seeded ? settings.parser().requireFamily().single() : null;
    InputPath input = new InputPath(words.get(0), null, ReadOptions.DEFAULT);
    refuseIf(
        !seeded && !input.usesHadoop(),
        words.get(0) + " is not Parquet: export it to a table first");
    SparkAvailability.requireJars();
    return new Plan(true, query(series, input, style));
  }

  private Action query(@Nullable Series series, InputPath input, Style style) throws IOException {
    Cluster cluster = new Cluster("sql");
    SqlInput views = series != null ? SqlInput.of(series) : SqlInput.at(input, cluster.storage());
    Destination destination =
        output == null
            ? null
            : Destination.at(
                cluster.storage(),
                output,
                DirectoryKind.RESULT,
                false,
                new OutputGuard(words.subList(0, words.size() - 1), overwrite));
    return console -> {
      try (cluster;
          destination;
          Progress progress = new Progress(console)) {
        cluster.reportTo(progress).start();
        if (series != null) {
          settings.announce(series, console);
        }
        long start = System.nanoTime();
        SqlQuery query = views.query(cluster, words.get(words.size() - 1), progress);
        if (destination != null) {
          console.say(
              "wrote "
                  + query.save(destination, style.name().toLowerCase(Locale.ROOT))
                  + " in "
                  + Units.duration((double) (System.nanoTime() - start) / 1e9));
        } else {
          print(query, style, console);
        }
      }
      return 0;
    };
  }

  private void print(SqlQuery query, Style style, Console console) throws IOException {
    if (query.columns().isEmpty()) {
      return;
    }
    switch (style) {
      case JSON -> query.writeJson(console.out());
      case CSV -> query.writeCsv(console.out());
      default -> printTable(query, console);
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
}
