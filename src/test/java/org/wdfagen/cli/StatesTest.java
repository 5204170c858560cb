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
import org.wdfagen.testing.Tables;

/** Tables and compact files hold all that is known of an automaton. */
class StatesTest {
  private static final String DRAW = "generate -n 300 -m 700 -a 4 -s 1 --connected";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @CsvSource({
    "t, ''",
    "t, --shuffle-states",
    "t, --minimize",
    "t, --minimize --shuffle-states",
    "a.wdfa, ''",
    "a.wdfa, --minimize",
    "a.wdfa, --model nfa",
    "a.wdfa, --labels ACGT"
  })
  void finalStatesSurviveOurOwnFormats(String name, String options) {
    String draw = (DRAW + " --final-fraction 0.1 " + options).strip();
    Path text = folder.resolve("a.inter");
    Path stored = folder.resolve(name);
    ok(draw + " -o", text);
    ok(draw + " -o", stored);
    String expected = ok("export --no-keep-labels --format inter -o -", text).out();
    assertThat(ok("export --no-keep-labels --format inter -o -", stored).out()).isEqualTo(expected);
    ok(name.equals("t") ? "verify --replay" : "verify", stored);
    Path copy = folder.resolve("copy" + name);
    ok("export", stored, "-o", copy);
    assertThat(ok("export --no-keep-labels --format inter -o -", copy).out()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t", "f.wdfa"})
  void minimizingKeepsTheLanguage(String name) throws IOException {
    Path att = Files.writeString(folder.resolve("f.att"), "0\t1\t1\n1\t2\t2\n2\n");
    ok("export --minimize", att, "-o", folder.resolve(name));
    assertThat(ok("match --from-source", folder.resolve(name), "0", "01").out().lines().skip(1))
        .containsExactly("0,1,1,2,false", "01,1,2,3,true");
  }

  @Test
  void anotherReaderFindsTheKeyAndTheFinalStates() throws IOException {
    String draw = DRAW + " --final-fraction 0.1 --shuffle-states -o";
    Path table = folder.resolve("t");
    ok(draw, table, "--partitions", 3);
    ok(draw, folder.resolve("a.inter"));
    String states = " FROM read_parquet('" + table + "/_states/*')";
    assertThat(
            Tables.duck("SELECT rank || ',' || state" + states + " ORDER BY rank").stream()
                .map(row -> row.get(0)))
        .containsExactlyElementsOf(
            Files.readAllLines(folder.resolve("a.inter.order")).subList(2, 302));
    assertThat(
            Tables.duck("SELECT state" + states + " WHERE final").stream().map(row -> row.get(0)))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(folder.resolve("a.inter")).subList(701, 731));
    assertThat(Tables.spark().read().parquet(table.toString()).count()).isEqualTo(700);
    assertThat(Tables.edges(table)).hasSize(700);
  }

  @Test
  void aPlainTableStoresNoStatesAndStillHasTheView() {
    Path table = folder.resolve("t");
    ok(DRAW + " --count 2 -o", table);
    assertThat(table.resolve("_states")).doesNotExist();
    assertThat(
            ok(
                    "sql --format csv",
                    table,
                    "SELECT count_if(final AND rank = state) AS c FROM states")
                .out())
        .isEqualTo("c\n600\n");
  }

  @Test
  void theKeyOfAnOldTableIsAViewToo() throws IOException {
    Path table = Path.of("src/test/resources/released/v1/shuffled");
    assertThat(
            ok(
                    "sql --format csv",
                    table,
                    "SELECT rank, state FROM states WHERE final ORDER BY rank")
                .out()
                .lines())
        .containsExactlyElementsOf(
            Files.readAllLines(table.resolve("_order/order.csv")).subList(1, 14));
  }

  @Test
  void alteredStatesAreFound() throws IOException {
    Path table = folder.resolve("t");
    ok(DRAW + " --shuffle-states -o", table);
    Path file = Tables.files(table.resolve("_states")).get(0);
    byte[] bytes = Files.readAllBytes(file);
    bytes[100] ^= 1;
    Files.write(file, bytes);
    run("verify", table).failed("_states");
    Files.delete(file);
    run("verify", table).failed("_states");
  }

  @Test
  void aFalseClaimOfConnectivityIsFound() throws IOException {
    Path table = folder.resolve("t");
    ok(DRAW + " -o", table);
    assertThat(ok("verify", table).out()).contains("the source reaches every state");
    ok("generate -n 300 -m 310 -a 4 -s 1 --overwrite -o", table);
    assertThat(ok("verify", table).out()).doesNotContain("reaches");
    Path manifest = table.resolve("_wdfa.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"sigma\" :", "\"connectedTries\" : 200, \"sigma\" :"));
    run("verify", table).failed("the source reaches", "of 300 states");
  }

  @Test
  @Tag("slow")
  void aLargeShuffledTableIsSortedBySpark() throws IOException {
    Path table = folder.resolve("t");
    ok("generate -n 2M -m 4.3M -a 4 -s 1 --shuffle-states -o", table);
    assertThat(ok("verify", table).out()).contains("2000000 states", "4300000 edges");
    Path manifest = table.resolve("_wdfa.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"seed\" : \"", "\"seed\" : \"7"));
    run("verify", table).failed("rule");
  }
}
