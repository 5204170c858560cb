package org.wdfagen.job.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.PushdownCheck;
import org.wdfagen.testing.Tables;

/** The source wdfa on stored tables, against Spark's own Parquet reader. */
class StoredSourceTest {
  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-m 90k --partitions 3", "--model nfa -m 70k --count 2 --compression zstd"})
  @Tag("slow")
  void bothReadersAgree(String options) {
    check(options, 5);
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(
      strings = {
        "-m 140k --partitions 1",
        "-m 90k --partitions 2 --partition-by-label --compression snappy",
        "-m 140k --range 999:99999 --encoding plain",
        "--model nfa -m 70k --count 3 --partitions 2 --compression gzip",
        "-m 50k --count 4",
        "-m 90k --shuffle-states",
        "-m 90k --connected --crossings 500"
      })
  void bothReadersAgreeOnEveryLayout(String options) {
    check(options, 25);
  }

  private void check(String options, int rounds) {
    Path table = folder.resolve("t");
    ok("generate -n 40k -a 4 -s 1 " + options + " -o", table);
    assertThat(PushdownCheck.runOnTable(Tables.spark(), table.toString(), 40_000, 4, rounds))
        .isGreaterThan(rounds / 3);
  }

  @Test
  void filtersAndCountsArePushedDown() {
    ok("generate -n 300k -m 1100k -a 4 -s 1 --count 2 -o", folder.resolve("t"));
    assertThat(
            ok(
                    "sql",
                    folder.resolve("t"),
                    "EXPLAIN SELECT count(*) FROM edges WHERE automaton = 1 AND dst > 9")
                .out())
        .contains("automaton = 1", "dst > 9", "COUNT(*)");
    assertThatThrownBy(
            () ->
                Tables.spark().read().format("wdfa").load(folder.resolve("t/_SUCCESS").toString()))
        .hasMessageContaining("has no _wdfa.json");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --shuffle-states"})
  void aNameIsNoGlob(String options) {
    Path table = folder.resolve("run[1]-12:30 %20{a,b}");
    ok("generate -n 100 -m 200 -a 4 -s 1" + options + " -o", table);
    assertThat(
            ok("sql --format csv", table, "SELECT count(DISTINCT src, label) AS c FROM edges")
                .out())
        .isEqualTo("c\n200\n");
    ok("verify", table);
  }
}
