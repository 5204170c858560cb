package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.PushdownCheck;
import org.wdfagen.testing.Tables;

class SqlTest {
  private static final String HUGE = "sql -n 1e12 -m 32e12 -s 1 --format csv";

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @Test
  @Tag("slow")
  void pushedDownResultsEqualUnpushedOnes() {
    assertThat(PushdownCheck.run(Tables.spark(), 50)).isGreaterThan(60);
  }

  @Test
  void aFewPushedDownResultsEqualUnpushedOnes() {
    assertThat(PushdownCheck.run(Tables.spark(), 5)).isGreaterThan(4);
  }

  @Test
  void theSourceGivesTheRowsThatGenerateWrites() {
    String family = " -n 900k -m 2500k -a 7 -s -5 --sampler hidden-shuffle --format csv";
    assertThat(ok("sql" + family, "SELECT * FROM edges").bytes())
        .isEqualTo(ok("generate -o -" + family).bytes());
  }

  /** Any of these would run for days if it were not pushed down. */
  @Test
  void anAutomatonTooBigToStoreCanBeQueried() {
    SeededAutomaton automaton = SeededAutomaton.of(1_000_000_000_000L, 32_000_000_000_000L, 128, 1);
    long state = 123_456_789_012L;
    assertThat(
            ok(HUGE, "SELECT dst FROM edges WHERE src = " + state)
                .out()
                .lines()
                .skip(1)
                .map(Long::valueOf))
        .isEqualTo(
            IntStream.range(0, 128)
                .boxed()
                .flatMap(label -> automaton.transition(state, label).stream().boxed())
                .toList());
    assertThat(ok(HUGE, "SELECT src FROM edges WHERE dst = " + state).out())
        .hasLineCount(1 + (int) automaton.inEdges(state).size());
    assertThat(ok(HUGE, "SELECT count(*) AS c FROM edges").out()).isEqualTo("c\n32000000000000\n");
    assertThat(ok(HUGE, "SELECT * FROM edges LIMIT 3").out()).hasLineCount(4);
    assertThat(ok(HUGE, "EXPLAIN COST SELECT dst FROM edges WHERE dst >= 1").out())
        .contains("sizeInBytes=465.7 TiB")
        .doesNotContain("src#");
  }

  @Test
  void theViewOfAutomataKeepsItsReleasedTypes() {
    assertThat(ok("sql -n 5 -m 6 -a 2 -s 1 --format csv", "DESCRIBE automata").out())
        .isEqualTo(
            """
            col_name,data_type,comment
            automaton,bigint,
            n,bigint,
            m,bigint,
            sigma,int,
            seed,bigint,
            model,string,
            repeats,bigint,
            options,string,
            verdict,string,
            command,string,
            entry,string,
            labels,array<string>,
            has_states,boolean,
            """);
  }

  @Test
  void textStaysTextInEachFormat() {
    String query = "SELECT 'a,\"b' AS `x\"y`, NULL AS z, '' AS e, n FROM automata";
    String family = "sql -n 5 -m 6 -a 2 -s 1";
    assertThat(ok(family + " --format csv", query).out())
        .isEqualTo("\"x\"\"y\",z,e,n\n\"a,\"\"b\",,\"\",5\n");
    assertThat(ok(family + " --format json", query).out())
        .isEqualTo("{\"x\\\"y\":\"a,\\\"b\",\"z\":null,\"e\":\"\",\"n\":5}\n");
    Outcome cut = ok(family + " --max-rows 2", "SELECT label, dst * 10 AS d FROM edges");
    assertThat(cut.out()).startsWith("label   d\n    0  10\n").hasLineCount(3);
    assertThat(cut.err()).contains("first 2 rows");
    run(family, "SELECT nope FROM edges").refused("nope");
    run(family, "SELEC 1").refused("SELEC");
  }

  @Test
  void anEndlessResultStreamsUntilThePipeCloses() {
    long[] written = {0};
    OutputStream pipe =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            if (++written[0] > 5_000_000) {
              throw new IOException("Broken pipe");
            }
          }
        };
    String[] words =
        Stream.concat(Arrays.stream(HUGE.split(" ")), Stream.of("SELECT * FROM edges"))
            .toArray(String[]::new);
    assertThat(Main.run(InputStream.nullInputStream(), pipe, System.err, words)).isZero();
    assertThat(written[0]).isGreaterThan(5_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv", "json"})
  void theExecutorsWriteAResult(String format, @TempDir Path folder) throws IOException {
    Path result = folder.resolve("r");
    String sql = "sql -n 50 -m 90 -a 3 -s 1 --format " + format;
    String query = "SELECT *, ' a,\"b' AS text FROM edges";
    ok(sql + " -o", result, query + " LIMIT 1");
    run(sql + " -o", result, query).refused("--overwrite");
    assertThat(ok(sql + " --overwrite -o", result, query).err())
        .contains("wrote 1 " + format + " file");
    assertThat(
            Tables.duck(
                "SELECT count(*), max(dst), min(text) FROM '" + result + "/part-*." + format + "'"))
        .containsExactly(List.of("90", "49", " a,\"b"));
    run(sql + " --overwrite -o", result, "SELECT raise_error('stop') IS NULL AS x FROM edges")
        .failed("stop");
    Path mine =
        Files.writeString(
            result.resolve("part-00009-01234567-0123-0123-0123-0123456789ab-c000.csv"), "mine");
    run(sql + " --overwrite -o", result, query)
        .refused("did not write", mine.getFileName().toString());
    assertThat(folder.toFile().list()).containsExactly("r");
  }

  @Test
  void aResultReplacesNoTable(@TempDir Path folder) {
    Path table = folder.resolve("t");
    ok("generate -n 5 -m 6 -a 2 -s 1 -o", table);
    run("sql -n 5 -m 6 -a 2 -s 1 --overwrite -o", table, "SELECT 1").refused("holds a table");
    run("sql -o", table.resolve("r"), table, "SELECT 1").refused("overlaps the input");
    run("sql --format csv -o", folder.resolve("r"), table, "SELECT array(1)")
        .refused("cannot be written as csv");
    run("sql --format parquet", table, "SELECT 1").refused("add -o");
    ok("verify", table);
  }

  @Test
  void aWrongOptionIsNamed() {
    assertThatThrownBy(() -> Tables.spark().read().format("wdfa").option("sed", 1).load())
        .hasMessageContaining("no option 'sed'");
    assertThatThrownBy(
            () -> Tables.spark().read().format("wdfa").option("n", 500).option("m", 600).load())
        .hasMessageContaining("option seed");
  }

  @Test
  void theQueriesOfTheManualGiveRows(@TempDir Path folder) throws IOException {
    ok(
        "corpus",
        Files.writeString(
            folder.resolve("spec"), "seed = 1\nn = 100, 200\nm = 2n\nsigma = 4\nreplicates = 3"),
        "-o",
        folder.resolve("c"));
    List<String> queries =
        Pattern.compile("(?s)```sql\n(.*?)```")
            .matcher(
                Files.readString(Path.of("docs/sql.md"))
                    + Files.readString(Path.of("docs/source.md")))
            .results()
            .flatMap(block -> Arrays.stream(block.group(1).split(";\n")))
            .toList();
    assertThat(queries).hasSizeGreaterThan(8);
    for (String query : queries) {
      // Each command has views of its own.
      long rows =
          query.matches("(?s).*(CREATE|FROM e ).*")
              ? Tables.spark().sql(query).count()
              : ok("sql --format csv", folder.resolve("c"), query).out().lines().count() - 1;
      assertThat(rows).as(query).isGreaterThanOrEqualTo(query.contains("CREATE") ? 0 : 1);
    }
  }

  @Test
  void aLoneNullKeepsItsRow(@TempDir Path folder) {
    Path result = folder.resolve("r");
    ok(
        "sql -n 1000 -m 4000 -a 8 -s 1 --format csv -o",
        result,
        "SELECT nullif(label, 0) AS x FROM edges");
    long others = 4000 - SeededAutomaton.of(1000, 4000, 8, 1).edgesBefore(1, 0);
    assertThat(
            Tables.spark()
                .read()
                .option("header", true)
                .csv(result.toString())
                .selectExpr("count(*)", "count(x)")
                .first()
                .mkString(","))
        .isEqualTo("4000," + others);
  }

  @Test
  void aFlippedBitInAShuffledTableIsNoticed(@TempDir Path folder) throws IOException {
    ok(
        "generate -n 1000 -m 4000 -a 8 -s 1 --shuffle-states --partitions 1 -o",
        folder.resolve("t"));
    Path file = Tables.parquetFiles(folder).get(0);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    run("sql", folder.resolve("t"), "SELECT sum(src + label + dst) FROM edges")
        .failed("is damaged", "checksum", "run verify");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void theSessionsSettingsReachEveryStageOfAStreamedResult(String format) {
    Tables.spark().conf().set("spark.sql.legacy.timeParserPolicy", "LEGACY");
    try {
      assertThat(
              ok(
                      "sql -n 50 -m 90 -a 3 -s 1 --format " + format,
                      "SELECT max(try_to_timestamp(concat('2020-01-0', label + 1, ' and more'),"
                          + " 'yyyy-MM-dd')) AS day FROM edges WHERE src <> dst")
                  .out())
          .contains("2020-01-03");
    } finally {
      Tables.spark().conf().unset("spark.sql.legacy.timeParserPolicy");
    }
  }

  @Test
  void jsonRefusesARepeatedKey() {
    run(
            "sql -n 5 -m 6 -a 2 -s 1 --format json",
            "SELECT * FROM edges a JOIN edges b ON a.dst = b.src")
        .refused("two columns named 'src'");
    run("sql -n 5 -m 6 -a 2 -s 1 --format json", "SELECT array(struct(src, src)) FROM edges")
        .refused("two columns");
  }

  @Test
  void plainParquetIsQueriedAndOtherFilesAreRefused(@TempDir Path folder) {
    Tables.duck(
        "COPY (SELECT 0 AS src, 7 AS label, 1 AS dst, 'x' AS note) TO '" + folder + "/e.parquet'");
    assertThat(ok("sql --format csv", folder.resolve("e.parquet"), "SELECT * FROM edges").out())
        .isEqualTo("src,label,dst,note\n0,7,1,x\n");
    run("sql", "README.md", "SELECT 1").refused("export it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "dst = 0", "dst = 1", "dst <= 2", "src < 70"})
  void aDistinctConstantIsCountedOnce(String condition) {
    String family = "sql -n 20k -m 19999 -a 9000 -s 1 --format csv";
    long rows = ok(family, "SELECT src FROM edges WHERE " + condition).out().lines().count() - 1;
    assertThat(
            ok(family, "SELECT count(DISTINCT 1) AS d, count(*) AS c FROM edges WHERE " + condition)
                .out())
        .isEqualTo("d,c\n" + Math.min(1, rows) + "," + rows + "\n");
  }
}
