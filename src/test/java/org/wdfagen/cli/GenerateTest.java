package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.testing.Tables;

class GenerateTest {
  private static final String SMALL = "generate -n 5 -m 6 -a 2 -s 1";
  private static final String MEDIUM = "generate -n 30k -m 150k -a 12 -s 1";
  private static final List<Edge> MEDIUM_EDGES =
      SeededAutomaton.of(30_000, 150_000, 12, 1).edges().toList();

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--partitions 1",
        "--partitions 3",
        "--partitions 7",
        "--partition-by-label --partitions 5",
        "--encoding plain --compression snappy",
        "--compression zstd",
        "--compression gzip"
      })
  void theRowsDoNotDependOnTheLayout(String options) {
    Path table = folder.resolve("t");
    assertThat(ok(MEDIUM + " " + options + " -o", table).bytes()).isEmpty();
    assertThat(Tables.edges(table)).isEqualTo(MEDIUM_EDGES);
    assertThat(ok("verify --replay", table).out()).startsWith("ok: ");
  }

  @Test
  void morePartitionsThanEdgesGiveAFileAnEdge() throws IOException {
    ok(SMALL + " --partitions 50 -o", folder.resolve("t"));
    assertThat(Tables.parquetFiles(folder)).hasSize(6);
    assertThat(Tables.edges(folder)).isEqualTo(SeededAutomaton.of(5, 6, 2, 1).edges().toList());
  }

  @Test
  void rangesJoinUp() {
    for (String range : List.of("0:1", "1:99999", "99999:150k")) {
      Path part = folder.resolve(range);
      ok(MEDIUM + " --range " + range + " -o", part);
      ok("verify --replay", part);
    }
    assertThat(Tables.edges(folder)).isEqualTo(MEDIUM_EDGES);
  }

  /**
   * Pages of awkward lengths, constant and consecutive runs, label changes, and the widest gaps.
   */
  @ParameterizedTest
  @CsvSource({
    "30000,150000,12,1",
    "30000,150000,12,2",
    "30000,150000,12,33",
    "30000,150000,12,129",
    "30000,150000,12,130",
    "30000,150000,12,65537",
    "70000,139999,2,139999",
    "90000,89999,40000,70000",
    "2305843009213693952,2305843009213693952,2,5000",
    "274877906944,274877906944,16777,5000"
  })
  void threeReadersSeeTheSameValues(long n, long m, int sigma, long rows) throws IOException {
    EdgeRange range = new EdgeRange((m - rows) / 2, (m - rows) / 2 + rows);
    SeededAutomaton automaton = SeededAutomaton.of(n, m, sigma, 1);
    if (rows == 5000) {
      range = new EdgeRange(automaton.labelStart(1) - 2500, automaton.labelStart(1) + 2500);
    }
    Path table = folder.resolve("t");
    ok("generate -s 1 --partitions 1 -n", n, "-m", m, "-a", sigma, "--range", range, "-o", table);
    List<Edge> expected = automaton.edges(range).toList();
    assertThat(Tables.edges(table)).isEqualTo(expected);
    assertThat(Tables.edges(Tables.spark().read().parquet(table.toString()))).isEqualTo(expected);
    List<Edge> read = new ArrayList<>();
    org.apache.hadoop.fs.Path file =
        new org.apache.hadoop.fs.Path(Tables.parquetFiles(table).get(0).toUri());
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), file).usePageChecksumVerification().build()) {
      for (Group row = reader.read(); row != null; row = reader.read()) {
        read.add(
            new Edge(row.getLong("src", 0), row.getInteger("label", 0), row.getLong("dst", 0)));
      }
    }
    assertThat(read).isEqualTo(expected);
    ok("verify", table);
  }

  /** Pages whose miniblocks are padded to whole bytes, at each of their shapes, and for an NFA. */
  @ParameterizedTest
  @CsvSource({"dfa,2", "dfa,4", "dfa,8", "dfa,32", "dfa,64", "nfa,32"})
  @Tag("slow")
  void zstdPagesAreReadByDuckDbAndBothOfSparksReaders(String model, int density) {
    Path table = folder.resolve("t");
    ok(
        "generate -n 10M -s 1 --range 0:150k --compression zstd --partitions 1 --model",
        model,
        "-m",
        density + "0M",
        "-o",
        table);
    Parameters family =
        new Parameters(
            Models.REGISTRY.named(model), new Sizes(10_000_000, density * 10_000_000L, 128, false));
    List<Edge> expected =
        family.model().draw(family, 1, Sampler.TUNED).edges(new EdgeRange(0, 150_000)).toList();
    assertThat(Tables.edges(table)).isEqualTo(expected);
    for (boolean vectorized : List.of(false, true)) {
      Tables.spark().conf().set("spark.sql.parquet.enableVectorizedReader", vectorized);
      assertThat(Tables.edges(Tables.spark().read().parquet(table.toString()))).isEqualTo(expected);
    }
    ok("verify --replay", table);
  }

  /** O is full, nearly full, and full with repeats. */
  @ParameterizedTest
  @CsvSource({
    "dfa,2400k,none",
    "dfa,2399k,zstd",
    "nfa,2400k,none",
    "dfa,2400k,none --partition-by-label"
  })
  void edgesThatTakeFewBitsGoIntoLongPages(String model, String m, String options)
      throws IOException {
    Path table = folder.resolve("t");
    ok(
        "generate -n 1200k -a 2 -s 1 --partitions 2 --compression " + options + " --model",
        model,
        "-m",
        m,
        "-o",
        table);
    try (ParquetFileReader file =
        ParquetFileReader.open(new LocalInputFile(Tables.parquetFiles(table).get(0)))) {
      ColumnChunkMetaData src = file.getRowGroups().get(0).getColumns().get(0);
      assertThat(file.readOffsetIndex(src).getFirstRowIndex(1)).isEqualTo(1 << 19);
    }
    String condition = "src BETWEEN 700000 AND 700099";
    assertThat(Tables.edges(Tables.spark().read().parquet(table.toString()).where(condition)))
        .containsExactlyInAnyOrderElementsOf(Tables.edges(table, condition))
        .isNotEmpty();
    ok("verify --replay", table);
  }

  @Test
  void filesHaveTheSchemaStatisticsAndIndexThatReadersPruneWith() throws IOException {
    Path table = folder.resolve("t");
    ok("generate -n 300k -m 1200k -a 5 -s 1 --partitions 1 -o", table);
    try (ParquetFileReader file =
        ParquetFileReader.open(new LocalInputFile(Tables.parquetFiles(table).get(0)))) {
      assertThat(file.getFileMetaData().getSchema().getFields().toString())
          .isEqualTo("[required int64 src, required int32 label, required int64 dst]");
      ColumnChunkMetaData dst = file.getRowGroups().get(0).getColumns().get(2);
      assertThat(dst.getStatistics().maxAsString()).isEqualTo("299999");
      // Each label's 240,000 edges or so take four pages.
      assertThat(file.readColumnIndex(dst).getMaxValues()).hasSize(20);
      assertThat(
              file.readNextRowGroup()
                  .getPageReader(file.getFileMetaData().getSchema().getColumns().get(0))
                  .readPage()
                  .getCrc())
          .isPresent();
    }
    for (String condition : List.of("dst = 200000", "src = 290000", "label = 3 AND src < 99")) {
      assertThat(Tables.edges(Tables.spark().read().parquet(table.toString()).where(condition)))
          .isEqualTo(Tables.edges(table, condition))
          .isNotEmpty();
    }
  }

  @Test
  void readersSkipTheDirectoriesOfOtherLabels() throws IOException {
    Path table = folder.resolve("t");
    ok(MEDIUM + " --partition-by-label --partitions 1 -o", table);
    Files.writeString(Tables.parquetFiles(table.resolve("label=5")).get(0), "unreadable");
    List<Edge> expected = MEDIUM_EDGES.stream().filter(edge -> edge.label() == 10).toList();
    assertThat(Tables.edges(table, "label = 10")).isEqualTo(expected);
    assertThat(Tables.edges(Tables.spark().read().parquet(table.toString()).where("label = 10")))
        .isEqualTo(expected);
  }

  @Test
  void aDrawnSeedIsPrintedAndRecorded() throws IOException {
    Path table = folder.resolve("t");
    String err = ok("generate -n 500 -m 900 -a 3 --sampler hidden-shuffle -o", table).err();
    JsonNode manifest = new ObjectMapper().readTree(table.resolve("_wdfa.json").toFile());
    long seed = Long.parseLong(manifest.get("seed").asText());
    assertThat(err).contains("seed " + seed);
    assertThat(manifest.get("sampler").asText()).isEqualTo("hidden-shuffle");
    assertThat(Tables.edges(table))
        .isEqualTo(
            SeededAutomaton.of(new Family(500, 900, 3), seed, Sampler.HIDDEN_SHUFFLE)
                .edges()
                .toList());
  }

  @Test
  void countedAutomataShareFilesAndBeginWithTheSeedsOwn() throws IOException {
    Path table = folder.resolve("t");
    ok(SMALL + " --count 20000 --partitions 7 -o", table);
    assertThat(Tables.parquetFiles(table)).hasSize(7);
    assertThat(Tables.edges(table, "automaton = 0"))
        .isEqualTo(SeededAutomaton.of(5, 6, 2, 1).edges().toList());
    assertThat(ok("verify --replay", table).out()).contains("20000 Wheeler DFAs");
    assertThat(
            ok("sql --format csv", table, "SELECT * FROM edges ORDER BY automaton, label, src")
                .out())
        .isEqualTo(ok(SMALL + " --count 20000 --format csv -o -").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--shuffle-states",
        "--reachable",
        "--reachable --shuffle-states --partition-by-label",
        "--connected",
        "--allow-unused-labels -a 9000"
      })
  void eachVariantHasTheRowsOfItsCsv(String options) {
    String command =
        "generate -n 20k -m 30k -s 2 " + options + (options.contains("-a ") ? "" : " -a 3");
    Path table = folder.resolve("t");
    Path csv = folder.resolve("t.csv");
    ok(command + " --partitions 3 -o", table);
    ok(command.replace("--partition-by-label", "") + " -o", csv);
    assertThat(csv)
        .hasContent(
            Tables.edges(table).stream()
                .map(e -> e.src() + "," + e.label() + "," + e.dst())
                .collect(Collectors.joining("\n", "src,label,dst\n", "\n")));
    ok("verify --replay", table);
    ok("verify", csv);
  }

  @Test
  void anOutputIsReplacedOnlyWhenAskedAndOnlyIfItIsOurs() throws IOException {
    Path table = Files.createDirectory(folder.resolve("a [table]*"));
    ok(SMALL + " -o", table);
    run(MEDIUM + " -o", table).refused("exists", "--overwrite");
    Path notes = Files.writeString(table.resolve("notes.txt"), "mine");
    run(MEDIUM + " --overwrite -o", table).refused("notes.txt");
    run(MEDIUM + " --overwrite -o", folder).refused("not a wdfagen table");
    run(MEDIUM + " --overwrite -o", notes).refused("is inside the table");
    Path outside = Files.writeString(folder.resolve("notes.txt"), "mine");
    run(MEDIUM + " --overwrite -o", outside).refused("is a file");
    run(MEDIUM + " -o", outside.resolve("t")).failed("cannot write", "notes.txt");
    assertThat(outside).hasContent("mine");
    assertThat(notes).hasContent("mine");
    Files.delete(notes);
    assertThat(ok("verify", table).err()).isEmpty();
  }

  @Test
  void overwritingLeavesOnlyTheNewTable() throws IOException {
    Path table = folder.resolve("a [table]*");
    ok(SMALL + " --partition-by-label -o", table);
    ok(MEDIUM + " --overwrite --partitions 1 -o", table);
    assertThat(Tables.files(folder))
        .map(file -> table.relativize(file).toString())
        .containsExactly("_SUCCESS", "_wdfa.json", "part-0000000000000000000.parquet");
    assertThat(ok("sql --format csv", table, "SELECT count(*) AS c FROM edges").out())
        .isEqualTo("c\n150000\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-n 2M -m 2M",
        "-n 250k -m 8M",
        "-n 100k -m 12799999",
        "-n 1M -m 2M -a 50k",
        "-n 1M -m 2M -a 4"
      })
  void aDryRunWritesNothingAndPredictsTheSize(String family) throws IOException {
    String command = "generate -s 1 " + family + " -o";
    Matcher planned =
        Pattern.compile("([\\d.]+) bits an edge")
            .matcher(ok(command, folder.resolve("t"), "--dry-run").out());
    assertThat(folder).isEmptyDirectory();
    Matcher written = planned.pattern().matcher(ok(command, folder.resolve("t")).err());
    assertThat(planned.find() && written.find()).isTrue();
    double bits = Double.parseDouble(written.group(1));
    assertThat(Double.parseDouble(planned.group(1))).isCloseTo(bits, within(0.15 * bits + 0.2));
  }
}
