package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** What belongs to an automaton stays with it, through any transform and into any sink. */
class ExportTest {
  private static final String SMALL = "generate -n 8 -m 14 -a 3 -s 3 --final-fraction 0.25";
  private static final String LETTERS = "3 2 0 1\n0 A 1\n0 C 2\n2\n";
  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --reachable"})
  void aShuffleKeepsTheFinalStates(String options) {
    Path file = folder.resolve("a.inter");
    ok(SMALL + options + " --shuffle-states -o", file);
    assertThat(ok("export --format inter -o -", file).out())
        .isEqualTo(ok(SMALL + options + " --format inter -o -").out());
  }

  @Test
  void finalStatesAndLabelsAreKeptOrTheirLossIsSaid() throws IOException {
    Path file = Files.writeString(folder.resolve("a.inter"), LETTERS);
    Outcome renamed = ok("export --format inter -o -", file);
    assertThat(renamed.out()).isEqualTo("3 2 0 1\n0 0 1\n0 1 2\n2\n");
    assertThat(renamed.err()).hasLineCount(1).contains("A as 0, C as 1", "--keep-labels");
    Outcome kept = ok("export --keep-labels --format inter -o -", file);
    assertThat(kept.out()).isEqualTo(LETTERS);
    assertThat(kept.err()).isEmpty();
    assertThat(ok("export --keep-labels -o -", file).err())
        .hasLineCount(1)
        .contains("dot has no final states");
    assertThat(ok("export --keep-labels -o", folder.resolve("t"), file).err())
        .doesNotContain("no final states", "A as 0");
  }

  @Test
  void theReachablePartKeepsItsOwnFinalStatesAndLabels() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.inter"), "4 3 0 2\n1 A 1\n0 C 2\n2 G 3\n1\n3\n");
    assertThat(ok("export --reachable --keep-labels --format inter -o -", file).out())
        .isEqualTo("3 2 0 1\n0 C 1\n1 G 2\n2\n");
  }

  @Test
  void aKeyMayLieElsewhere() {
    Path file = folder.resolve("a.dot");
    ok("generate -n 80 -m 140 -a 3 -s 3 --shuffle-states -o", file, "--key", folder.resolve("k"));
    run("export --format compact -o -", file).refused("numeric order", "sort");
    assertThat(ok("export -o - --input-key", folder.resolve("k"), file).out())
        .isEqualTo(ok("generate -n 80 -m 140 -a 3 -s 3 -o -").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--partitions 3",
        "--partition-by-label --compression zstd",
        "--shuffle-states -s 5 --partitions 2"
      })
  void aFileBecomesATableWithNoSeed(String options) {
    Path file = folder.resolve("a.csv");
    Path table = folder.resolve("t");
    ok("generate -n 5000 -m 20k -a 6 -s 3 -o", file);
    ok("export " + options + " -o", table, file);
    assertThat(ok("verify", table).out()).contains("20000 edges", "match the manifest");
    run("verify --replay", table).refused("seed");
    assertThat(table.resolve("_wdfa.json"))
        .content()
        .doesNotContain("\"seed\"")
        .contains("\"formatVersion\" : 6");
    assertThat(file).hasBinaryContent(ok("export --format csv -o -", table).bytes());
    assertThat(Tables.edges(table)).hasSize(20_000);
    assertThat(ok("sql --format csv", table, "SELECT m, seed FROM automata").out())
        .isEqualTo("m,seed\n20000,\n");
    run("export -o", table, file).refused("--overwrite");
  }

  /** With 12 parts each automaton is made once and shared, and with 2 each task makes its own. */
  @ParameterizedTest
  @CsvSource({
    "--shuffle-states,40,3",
    "--reachable,40,3",
    "--reachable --shuffle-states,40,2",
    "--reachable --shuffle-states,2,12"
  })
  @Tag("slow")
  void transformsWorkWithCount(String options, int count, int parts) throws IOException {
    String command = "generate -n 60 -m 100 -a 3 -s 2 " + options + " --count " + count;
    Path table = folder.resolve("t");
    Path csv = folder.resolve("t.csv");
    ok(command + " --partitions " + parts + " -o", table);
    ok(command + " -o", csv);
    assertThat(csv)
        .hasContent(
            ok("sql --format csv", table, "SELECT * FROM edges ORDER BY automaton, label, src")
                .out());
    String found = ok("verify --replay", table).out();
    assertThat(ok("verify", csv).out()).startsWith(found.substring(0, found.indexOf(" edges")));
    ok(command + " -o", folder.resolve("x.dot"));
    String alone = ok("export -o -", folder.resolve(count > 10 ? "x-01.dot" : "x-1.dot")).out();
    assertThat(ok("export --automaton 1 -o -", table).out()).isEqualTo(alone);
    assertThat(ok("export --automaton 1 -o -", csv).out()).isEqualTo(alone);
    if (options.contains("shuffle")) {
      assertThat(folder.resolve("t.csv.order"))
          .content()
          .isEqualTo(
              "# wdfagen state order, version 2\n"
                  + ok(
                          "sql --format csv",
                          table,
                          "SELECT automaton, rank, state FROM states JOIN automata USING"
                              + " (automaton) WHERE m > 0 ORDER BY 1, 2")
                      .out());
    }
  }

  @Test
  void aTableWhoseLabelsHaveGapsHasStatistics() throws IOException {
    Path csv =
        Files.writeString(folder.resolve("gaps.csv"), "src,label,dst\n0,0,1\n0,0,2\n1,7,3\n");
    ok("export", csv, "-o", folder.resolve("gaps"));
    assertThat(ok("stats", folder.resolve("gaps")).out())
        .contains("states             4", "information bound");
  }
}
