package org.wdfagen.cli;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.storage.format.Format;
import org.wdfagen.testing.Tables;

/** Every model in every command. */
@ParameterizedClass
@CsvSource({"nfa,-m 50k,Wheeler NFA", "nfa,-m 50k --repeats 15k,Wheeler NFA", "trie,,Wheeler trie"})
class ModelsTest {
  @Parameter(0)
  String model;

  @Parameter(1)
  String edges;

  @Parameter(2)
  String noun;

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  private String family() {
    return (" --model " + model + " -n 20k -a 4 -s 2 " + requireNonNullElse(edges, ""))
        .stripTrailing();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--partitions 3",
        "--partitions 2 --partition-by-label --sampler hidden-shuffle",
        "--partitions 3 --shuffle-states",
        "--partitions 2 --reachable --count 3",
        "--partitions 5 --connected --count 2"
      })
  @Tag("slow")
  void aTableHasTheRowsOfItsCsv(String options) {
    Path table = folder.resolve("t");
    ok("generate" + family() + " " + options + " -o", table);
    Path csv = folder.resolve("t.csv");
    ok(
        "generate"
            + family()
            + options.replaceAll("--partitions \\d| --partition-by-label", "")
            + " -o",
        csv);
    String columns = options.contains("--count") ? "automaton, src, label, dst" : "src, label, dst";
    assertThat(csv)
        .hasContent(
            Tables.duck(
                    "SELECT "
                        + columns
                        + " FROM read_parquet('"
                        + table
                        + "/**/*.parquet', filename = true, file_row_number = true) ORDER BY"
                        + " parse_filename(filename), file_row_number")
                .stream()
                .map(row -> String.join(",", row))
                .collect(Collectors.joining("\n", columns.replace(" ", "") + "\n", "\n")));
    assertThat(ok("verify --replay", table).out()).contains(noun);
    assertThat(ok("verify --model", model, csv).out()).contains(noun);
    assertThat(table.resolve("_wdfa.json")).content().contains("\"formatVersion\" : 6");
  }

  @ParameterizedTest
  @MethodSource("org.wdfagen.testing.Written#readableFormats")
  void everyFormatGivesBackTheEdges(Format format) {
    Path file = folder.resolve("a" + format.extension());
    ok("generate" + family() + " -o", file);
    assertThat(ok("export --format csv -o -", file).out())
        .isEqualTo(ok("generate" + family() + " --format csv -o -").out());
    assertThat(ok("verify --model", model, file).out())
        .contains("a " + noun + " with 20000 states");
    if (model.equals("nfa") && !format.toString().equals("compact")) {
      run("verify", file).failed("rule 1", "it is a Wheeler NFA", "--model nfa");
    }
  }

  @Test
  void sqlAndStatsAgreeWithTheTable() throws IOException {
    Path table = folder.resolve("t");
    ok("generate" + family() + " -o", table);
    String query =
        "SELECT * FROM edges WHERE src BETWEEN 700 AND 720 AND dst > 3000 AND label <> 2";
    assertThat(ok("sql --format csv" + family(), query).out())
        .isEqualTo(ok("sql --format csv", table, query + " ORDER BY label, src, dst").out())
        .contains("\n7");
    JsonNode stats = new ObjectMapper().readTree(ok("stats --json", table).bytes());
    assertThat(
            List.of(
                stats.get("repeats").asText(), stats.get("mostEdgesOfASourceAndLabel").asText()))
        .isEqualTo(
            Tables.duck(
                    "SELECT sum(c - 1), max(c) FROM (SELECT count(*) AS c FROM '"
                        + table
                        + "/*.parquet' GROUP BY src, label)")
                .get(0));
    ok("generate" + family() + " --range 777:9000 -o", folder.resolve("r"));
    assertThat(Tables.edges(folder.resolve("r"))).isEqualTo(Tables.edges(table).subList(777, 9000));
    ok("verify --replay", folder.resolve("r"));
  }
}
