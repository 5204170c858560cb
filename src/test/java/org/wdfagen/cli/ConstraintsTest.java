package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Tables;

/** Label weights, runs and a limit on the fan-out, in the commands. */
class ConstraintsTest {
  private static final String SIZES = " -n 3000 -s 1 ";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-m 7000 --label-weights 4,3,2,1",
        "-m 6000 -a 3 --runs 600",
        "--model trie -a 5 --label-weights zipf:1.5",
        "--model nfa -m 5000 -a 2 --max-fan-out 3"
      })
  void aTableStatesItsConstraintAndReplays(String family) throws IOException {
    Path table = folder.resolve("t");
    Path csv = folder.resolve("t.csv");
    ok("generate --partitions 3" + SIZES + family + " -o", table);
    ok("generate" + SIZES + family + " -o", csv);
    assertThat(table.resolve("_wdfa.json")).content().contains("\"formatVersion\" : 6");
    ok("verify --replay", table);
    ok("verify " + family, csv);
    assertThat(csv).hasBinaryContent(ok("export --format csv -o -", table).bytes());
    String query = "SELECT * FROM edges WHERE src BETWEEN 700 AND 790 AND dst > 300 AND label <> 2";
    assertThat(ok("sql --format csv" + SIZES + family, query).out().lines().skip(1))
        .isEqualTo(
            Tables.edges(table, query.replaceFirst(".*WHERE", "")).stream()
                .map(e -> e.src() + "," + e.label() + "," + e.dst())
                .toList());
    assertThat(
            ok("patterns --number 50" + SIZES + family.replace("zipf:1.5", "zipf:1.5 --length 3"))
                .out())
        .isEqualTo(
            ok("patterns --number 50 --length", family.contains("zipf") ? 3 : 16, table).out());
    ok(
        "generate --range 777:2900 --count 2 --sampler hidden-shuffle" + SIZES + family + " -o",
        folder.resolve("part"));
    ok("verify --replay", folder.resolve("part"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-m 7000 --label-weights 4,3,2,1|4,3,2,1|4,3,1,2|label 2 has 1400 edges, not 700",
        "-m 7000 --label-weights 4,3,2,1 --range 100:5000|4,3,2,1|3,4,2,1|label 0 has 2700 edges,"
            + " not 2000",
        "-m 6000 -a 3 --runs 600|\"600\"|\"601\"|label 0 has 200 runs, not 201",
        "-m 6000 -a 3 --runs 600 --shuffle-states|\"600\"|\"599\"|label 2 has 200 runs, not 199",
        "--model nfa -m 5000 -a 2 --max-fan-out 3|\"3\"|\"2\"|3 edges share a source and a label,"
            + " and the limit is 2"
      })
  @Tag("slow")
  void verifyFindsAConstraintThatDoesNotHold(
      String family, String stated, String other, String fault) throws IOException {
    ok("generate --partitions 5" + SIZES + family + " -o", folder.resolve("t"));
    ok("verify", folder.resolve("t"));
    Path manifest = folder.resolve("t/_wdfa.json");
    Files.writeString(manifest, Files.readString(manifest).replace(stated, other));
    run("verify", folder.resolve("t")).failed(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-n 6 -m 12 --label-weights 4,1|label 0 would get 10 of the 12 edges, and a label can have"
            + " 1 to n = 6: use m from 5 to 8",
        "-n 60 -m 70 --label-weights 1,0,1|label 1 would get 0",
        "-n 6 -m 7 -a 2 --runs 9|use runs from 2 to 6",
        "-n 6 -m 7 -a 2 --runs 1|use runs from 2 to 6",
        "-n 6 -m 7 -a 3 --label-weights 1,1|2 weights for 3 labels",
        "-n 6 -m 7 --label-weights 1,000|is not a weight",
        "-n 6 -m 7 --label-weights 1,-1|is not a weight",
        "-n 6 -m 7 --label-weights 0,0|all weights are 0",
        "-n 6 -m 7 -a 2 --runs 4 --allow-unused-labels|drop --allow-unused-labels",
        "-n 6 --model trie -a 2 --runs 4|use the model dfa",
        "-n 6 -m 7 --model nfa --label-weights 1,1|use the model dfa or trie",
        "-n 6 -m 7 -a 2 --max-fan-out 2|use the model nfa",
        "-n 6 -m 13 -a 2 --model nfa --max-fan-out 1|use m from 5 to 12",
        "-n 6 -m 7 -a 2 --model nfa --max-fan-out 0|use 1 to 1024",
        "-n 6 -m 7 -a 2 --model nfa --max-fan-out 2 --repeats 1|drop repeats",
        "-n 600 -m 700 -a 400 --model nfa --max-fan-out 2|use fewer labels"
      })
  void anImpossibleRequestIsRefused(String options, String reason) {
    run("generate -s 1 -o - " + options).refused(reason);
  }

  @Test
  void specsSweepsAndTransformsTakeThem() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            """
            seed = 1
            n = 200
            m = 2n
            [runs]
            label-weights = 0.4, 0.3, 0.2, 0.1
            runs = 40, 0.5n
            [bounded]
            model = nfa
            sigma = 2
            max-fan-out = 2..4 +1
            connected = true
            shuffle-states = true
            """);
    ok("corpus -o", folder.resolve("c"), spec);
    assertThat(ok("verify --replay", folder.resolve("c")).out()).contains("5 Wheeler graphs");
    assertThat(ok("sql --format csv", folder.resolve("c"), "SELECT options FROM automata").out())
        .contains("--runs 100", "--max-fan-out 4");
    ok("sweep -n 100 --label-weights 3,1 --runs 20 --trials 3 -s 1 -o", folder.resolve("s.csv"));
    assertThat(
            Tables.duck(
                "SELECT m FROM '" + folder.resolve("s.csv") + "' WHERE options LIKE '%--runs 20%'"))
        .containsExactly(List.of("100"));
  }
}
