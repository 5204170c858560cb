package org.wdfagen.job.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** Queries that would run for days if they were not pushed down, against the Java API. */
class PushdownTest {
  private static final String HUGE = "sql -n 1e12 -m 8e12 -a 16 -s 1 --format csv";
  private static final SeededAutomaton AUTOMATON =
      SeededAutomaton.of(1_000_000_000_000L, 8_000_000_000_000L, 16, 1);
  private static final long STATE = 123_456_789_012L;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  private static Stream<String> rows(String query) {
    Outcome outcome = ok(HUGE, query);
    assertThat(outcome.err()).doesNotContain("warning");
    return outcome.out().lines().skip(1);
  }

  private static LongStream successors(long state) {
    return IntStream.range(0, 16)
        .boxed()
        .flatMapToLong(label -> AUTOMATON.transition(state, label).stream());
  }

  @Test
  void aJoinSearchesForTheKeysOfItsFilteredSide() {
    assertThat(
            rows("SELECT b.dst FROM edges a JOIN edges b ON a.dst = b.src WHERE a.src = " + STATE)
                .map(Long::valueOf))
        .hasSizeGreaterThan(20)
        .containsExactlyInAnyOrderElementsOf(
            successors(STATE).flatMap(PushdownTest::successors).boxed().toList());
    assertThat(rows("SELECT src FROM edges WHERE dst IN (SELECT id FROM range(9) WHERE id = 5)"))
        .hasSize((int) AUTOMATON.inEdges(5).size());
  }

  @Test
  void aJoinSearchesForTheKeysOfASmallSideWithNoFilter(@TempDir Path folder) throws IOException {
    Path keys = Files.writeString(folder.resolve("keys.json"), "{\"state\": " + STATE + "}");
    assertThat(
            rows("SELECT dst FROM edges JOIN json.`" + keys + "` ON src = state")
                .map(Long::valueOf))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(successors(STATE).boxed().toList());
    assertThat(rows("SELECT src FROM edges JOIN range(5, 6) ON dst = id"))
        .hasSize((int) AUTOMATON.inEdges(5).size());
  }

  @Test
  void aggregatesComeFromTheEndsOfEachLabel() {
    assertThat(
            rows(
                "SELECT label, count(*), min(src), max(dst) FROM edges WHERE src >= 77 GROUP BY"
                    + " label ORDER BY label"))
        .containsExactlyElementsOf(
            IntStream.range(0, 16)
                .mapToObj(
                    label -> {
                      long from = AUTOMATON.edgesBefore(label, 77);
                      long to = AUTOMATON.edgesBefore(label, AUTOMATON.sizes().n());
                      return label
                          + ","
                          + (to - from)
                          + ","
                          + AUTOMATON.edge(from).src()
                          + ","
                          + AUTOMATON.edge(to - 1).dst();
                    })
                .toList());
    assertThat(rows("SELECT count(dst), min(dst), max(dst) FROM edges"))
        .containsExactly("8000000000000,1,999999999999");
  }

  @Test
  void theFirstRowsInOrderAreNotSorted() {
    assertThat(rows("SELECT * FROM edges ORDER BY label, src LIMIT 5").map(row -> "(" + row + ")"))
        .containsExactlyElementsOf(
            AUTOMATON.edges(new EdgeRange(0, 5)).toList().stream().map(Edge::toString).toList());
    assertThat(ok(HUGE, "EXPLAIN SELECT * FROM edges").out()).contains("seed 1");
  }

  @Test
  void selfLoopsAreSearchedFor() {
    List<Long> loops = rows("SELECT src FROM edges WHERE src = dst").map(Long::valueOf).toList();
    assertThat(loops)
        .isNotEmpty()
        .allMatch(state -> successors(state).anyMatch(next -> next == state));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-m 400k -a 1",
        "-m 799k -a 2",
        "-m 800k -a 3 --label-weights 8,8,1",
        "-m 900k -a 2 --model nfa"
      })
  void noSelfLoopIsMissed(String family) {
    String sql = "sql --format csv -s 2 -n 400k " + family;
    assertThat(ok(sql, "SELECT * FROM edges WHERE src = dst").out())
        .isEqualTo(ok(sql, "SELECT * FROM edges WHERE src - dst = 0").out())
        .doesNotEndWith("dst\n");
  }

  @Test
  void aLongScanIsWarnedOfWithItsCause() {
    assertThat(
            ok(HUGE.replace("csv", "table"), "SELECT * FROM edges WHERE src < 1e11 LIMIT 1").err())
        .contains("may read 8,000,000,000,000 rows", "casts src to double");
  }

  /**
   * Small tables leave their filters to Spark, and so push nothing else down. This one is large
   * enough.
   */
  @ParameterizedTest
  @ValueSource(strings = {"--partitions 3", "--count 2 --range 7:1400k"})
  @Tag("slow")
  void aStoredTableGivesWhatSparksReaderGives(String options, @TempDir Path folder) {
    Path table = folder.resolve("t");
    ok("generate -n 600k -m 1500k -a 4 -s 1 " + options + " -o", table);
    for (String query :
        List.of(
            "SELECT label, count(*), min(src), max(src), min(dst), max(dst) FROM %s WHERE src > 9"
                + " AND dst <> 1 GROUP BY label ORDER BY label",
            "SELECT count(*), count(DISTINCT 1) FROM %s WHERE src NOT IN (5, 6, 7)",
            "SELECT count(*), sum(src) FROM %s WHERE dst = src AND label <> 2",
            "SELECT label, src FROM %s WHERE src > 9 ORDER BY label, src LIMIT 5",
            "SELECT b.dst FROM %s a JOIN %s b ON a.dst = b.src WHERE a.src BETWEEN 300 AND 309"
                + " ORDER BY ALL")) {
      assertThat(ok("sql --format csv", table, query.replace("%s", "edges")).out().lines().skip(1))
          .isNotEmpty()
          .containsExactlyElementsOf(
              Tables.duck(query.replace("%s", "'" + table + "/*.parquet'")).stream()
                  .map(row -> String.join(",", row))
                  .toList());
    }
  }
}
