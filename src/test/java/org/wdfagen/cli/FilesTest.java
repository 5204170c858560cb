package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.format.Format;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** generate, export, verify, stats and draw on single files. */
class FilesTest {
  private static final String GENERATE = "generate -n 20k -m 90k -a 7 -s 1";

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void storeTheAutomaton() {
    Tables.spark();
    ok(GENERATE + " --partitions 3 -o", shared.resolve("t"));
    ok(GENERATE + " -o", shared.resolve("t.wdfa"));
  }

  @ParameterizedTest
  @MethodSource("org.wdfagen.testing.Written#readableFormats")
  void everyRouteGivesTheSameBytes(Format format) {
    Path file = folder.resolve("a" + format.extension());
    ok(GENERATE + " -o", file);
    Outcome piped = ok(GENERATE + " -o - --format", format);
    assertThat(piped.err()).isEmpty();
    assertThat(file).hasBinaryContent(piped.bytes());
    for (Path input : List.of(shared.resolve("t"), shared.resolve("t.wdfa"), file)) {
      assertThat(ok("export -o - --format", format, input).bytes()).isEqualTo(piped.bytes());
    }
    assertThat(ok("verify", file).out()).contains("20000 states", "90000 edges and 7 labels");
    run(GENERATE + " -o", file).refused("--overwrite");
  }

  @Test
  void theAuthorsFlagsAndFileNamesWork() {
    Path file = folder.resolve("a.wdfa");
    ok(GENERATE + " --format dot -o", file);
    assertThat(ok("export --interm -o -", file).bytes())
        .isEqualTo(ok(GENERATE + " --format interm -o -").bytes());
    Outcome verbose = ok(GENERATE + " --binary --verbose -o -");
    assertThat(verbose.bytes()).hasSize(32 + 12 * 90_000);
    assertThat(verbose.err()).contains("edges/s");
  }

  @Test
  void aSourceThatIsInNoLineIsPointedOut() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "src,label,dst\n1,0,1\n2,0,2\n");
    assertThat(ok("verify", file).err()).contains("--source 1");
    run("verify --source 1", file).failed("rule 2", "(1,0,1)");
  }

  @Test
  void rangesAndCounts() throws IOException {
    List<String> all = ok(GENERATE + " --format csv -o -").out().lines().toList();
    String range = " --range 29000:61000 --format csv -o -";
    assertThat(ok(GENERATE + range).out().lines().skip(1)).isEqualTo(all.subList(29_001, 61_001));
    assertThat(ok("export" + range, shared.resolve("t")).out())
        .isEqualTo(ok(GENERATE + range).out());
    assertThat(ok(GENERATE + " --count 3 --range 5:7 --format csv -o -").out().lines())
        .hasSize(7)
        .contains("0," + all.get(6));

    ok("generate -n 9 -m 14 -a 2 -s 1 --count 11 -o", folder.resolve("x.dot"));
    assertThat(Tables.files(folder)).hasSize(11);
    Path csv = folder.resolve("all.csv");
    ok("generate -n 9 -m 14 -a 2 -s 1 --count 11 -o", csv);
    assertThat(ok("verify", csv).out()).contains("11 Wheeler DFAs");
    assertThat(folder.resolve("x-07.dot"))
        .hasBinaryContent(ok("export --automaton 7 -o -", csv).bytes());
  }

  @Test
  void labelsCanBeShiftedAndFinalStatesDrawn() {
    Path file = folder.resolve("a.inter");
    ok(GENERATE + " --label-offset 37 --final-fraction 0.25 -o", file);
    assertThat(file)
        .content()
        .startsWith("20000 90000 0 5000\n")
        .contains(" 37 ", " 43 ")
        .doesNotContain(" 0 1\n");
    assertThat(file)
        .hasBinaryContent(
            ok(
                    "export --format inter --label-offset 37 --final-fraction 0.25 -o -",
                    shared.resolve("t"))
                .bytes());
    ok("verify", file);
  }

  @ParameterizedTest
  @MethodSource("org.wdfagen.testing.Written#unorderedFormats")
  void shuffledStatesVerifyOnlyWithTheirKey(Format format) throws IOException {
    Path file = folder.resolve("a" + format.extension());
    Path key = Path.of(file + ".order");
    ok(GENERATE + " --shuffle-states -o", file);
    assertThat(ok("verify", file).out()).contains(key.toString());
    assertThat(file)
        .hasBinaryContent(
            ok(
                    "export --shuffle-states -o - --format",
                    format,
                    "--key",
                    folder.resolve("k"),
                    shared.resolve("t"))
                .bytes());
    assertThat(ok("export --format csv -o -", file).out())
        .isEqualTo(ok(GENERATE + " --format csv -o -").out());
    run("verify", Files.copy(file, folder.resolve("alone"))).failed("rule 5");
    ok(GENERATE + " --overwrite -o", file);
    assertThat(key).doesNotExist();
  }

  @Test
  void theReachablePartIsReportedAndConnected() throws IOException {
    Path file = folder.resolve("a.wdfa");
    String family = "generate -n 3000 -m 3400 -a 4 -s 4";
    ok(family + " -o", folder.resolve("all.dot"));
    long reachable =
        json("stats --json --connectivity", folder.resolve("all.dot"))
            .at("/connectivity/reachableStates")
            .asLong();
    assertThat(reachable).isBetween(2L, 2999L);
    assertThat(ok(family + " --reachable -o", file).err()).contains("n=" + reachable + ",");
    assertThat(file)
        .hasBinaryContent(
            ok("export --reachable --format compact -o -", folder.resolve("all.dot")).bytes());
    assertThat(
            json("stats --json --connectivity", file).at("/connectivity/reachableStates").asLong())
        .isEqualTo(reachable);
    ok("verify", file);
  }

  @Test
  void connectedGivesUpWithADensityThatWorks() {
    Outcome outcome = run("generate -n 20k -m 19999 -a 16 -s 1 --connected --max-tries 3 -o -");
    outcome.failed("none of 3 draws", "use m = ");
    ok(
        "generate -n 20k -a 16 -s 1 --connected -o - -m",
        outcome.err().replaceAll("(?s).*n = (\\d+),.*", "$1"));
  }

  @Test
  void statsAgreeWithSql() throws IOException {
    Path table = shared.resolve("t");
    JsonNode stats = json("stats --json", table);
    String edges = "'" + table + "/*.parquet'";
    assertThat(stats.get("selfLoops").asText())
        .isEqualTo(Tables.duck("SELECT count(*) FROM " + edges + " WHERE src = dst").get(0).get(0));
    for (List<String> row :
        Tables.duck(
            "SELECT d, count(*) FROM (SELECT count(*) AS d FROM "
                + edges
                + " GROUP BY src) GROUP BY d")) {
      assertThat(stats.get("outDegrees").get(row.get(0)).asText()).isEqualTo(row.get(1));
    }
    assertThat(stats.get("bitsPerEdgeOnDisk").asDouble())
        .isGreaterThan(stats.get("bitsPerEdgeBound").asDouble());
    assertThat(json("stats --json", shared.resolve("t.wdfa")).get("inDegrees"))
        .isEqualTo(stats.get("inDegrees"));
    assertThat(ok("stats", table).out()).contains("states by in-degree", "####");
  }

  @Test
  void aPictureIsTheSameFromParametersAndFromAFile() throws Exception {
    ok("generate -n 8 -m 14 -a 3 -s 3 -o", folder.resolve("a.wdfa"));
    byte[] svg = ok("draw -n 8 -m 14 -a 3 -s 3").bytes();
    assertThat(ok("draw", folder.resolve("a.wdfa")).bytes()).isEqualTo(svg);
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg))
                .getElementsByTagName("circle")
                .getLength())
        .isEqualTo(8);
    run("draw", shared.resolve("t.wdfa")).refused("at most 20 states");
  }

  @Test
  void aSweepCountsWhatEachDrawShows() throws IOException {
    ok("sweep -n 50 -a 4 --trials 30 --densities 1.5,4 -s 1 -o", folder.resolve("s.csv"));
    Series series =
        new Series(
            List.of(new Catalog.Entry(Parameters.of(new Family(50, 75, 4)), 30)), 1, Sampler.TUNED);
    double connected =
        LongStream.range(0, 30)
                .filter(id -> Connectivity.ofNfa(series.draw(id)).reachable() == 50)
                .count()
            / 30.0;
    List<String> lines = Files.readAllLines(folder.resolve("s.csv"));
    assertThat(lines).hasSize(3);
    assertThat(lines.get(1))
        .startsWith(String.format(Locale.ROOT, "50,75,4,1.500000,30,%.6f,", connected));
    assertThat(folder.resolve("s.svg")).content().contains("weakly connected");
    run("sweep -n 50 -a 4 -o", folder.resolve("s.csv")).refused("--overwrite");
  }

  private static JsonNode json(String command, Path path) throws IOException {
    return new ObjectMapper().readTree(ok(command, path).bytes());
  }
}
