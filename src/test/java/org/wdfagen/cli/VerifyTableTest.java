package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Tables;

class VerifyTableTest {
  private static final String GENERATE = "generate -n 3000 -m 9000 -a 5 -s 1 --partitions 3";

  @TempDir Path folder;
  private Path table;
  private Path middle;

  @BeforeEach
  void generate() throws IOException {
    Tables.spark();
    table = folder.resolve("t");
    ok(GENERATE + " -o", table);
    middle = Tables.parquetFiles(table).get(1);
  }

  @Test
  void aMissingFile() throws IOException {
    Files.delete(middle);
    run("verify", table).failed(middle.getFileName() + ", with the edges 3000:6000, is missing");
    run("export -o -", table).failed("is missing");
    run("sql", table, "SELECT 1").failed("is missing");
  }

  @Test
  void aDoubledFile() throws IOException {
    Files.copy(middle, table.resolve("copy.parquet"));
    run("verify", table).failed("copy.parquet is not in the manifest");
  }

  @Test
  void aTruncatedFile() throws IOException {
    Files.write(middle, Arrays.copyOf(Files.readAllBytes(middle), 500));
    run("verify", table).failed(middle.getFileName() + " is truncated");
    run("export -o -", table).failed(middle.getFileName() + " has 500 bytes");
    run("stats", table).failed(middle.getFileName() + " has 500 bytes");
    run("sql", table, "SELECT 1").failed(middle.getFileName() + " has 500 bytes");
  }

  @ParameterizedTest
  @ValueSource(ints = {300, -20})
  void anAlteredByteInAPageOrTheFooter(int place) throws IOException {
    byte[] bytes = Files.readAllBytes(middle);
    bytes[Math.floorMod(place, bytes.length)] ^= 1;
    Files.write(middle, bytes);
    run("verify", table).failed(middle.getFileName() + " is altered");
  }

  @Test
  void aRewrittenFileIsNamedAndWithoutTheManifestSoAreItsEdges() throws IOException {
    Edge victim = SeededAutomaton.of(3000, 9000, 5, 1).edge(4000);
    Path rewritten = folder.resolve("rewritten.parquet");
    Tables.duck(
        "COPY (SELECT src, label, if(src = %s AND label = %s, 7, dst) AS dst FROM '%s') TO '%s'"
            .formatted(victim.src(), victim.label(), middle, rewritten));
    Files.move(rewritten, middle, StandardCopyOption.REPLACE_EXISTING);
    run("verify", table).failed("altered", String.valueOf(middle.getFileName()));
    Files.delete(table.resolve("_wdfa.json"));
    run("verify", table).failed("rule 5", new Edge(victim.src(), victim.label(), 7).toString());
  }

  @Test
  void onlyAReplayNoticesAnotherSeed() throws IOException {
    editManifest("\"seed\" : \"1\"", "\"seed\" : \"2\"");
    ok("verify", table);
    run("verify --replay", table).failed("replay", "row 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"n\" : 3000|\"n\" : 3001|state 3000 has none",
        "\"formatVersion\" : 6|\"formatVersion\" : 7|format version 7: use a newer wdfagen",
        "\"sigma\" : 5,||'sigma' is missing",
        "\"files\"|files|malformed JSON at line",
        "\"from\" : 3000|\"from\" : 3001|edge 3000 is expected",
        "\"name\" : \"|\"name\" : \"../|not the name of a table's file"
      })
  void anAlteredManifest(String old, String replacement, String message) throws IOException {
    editManifest(old, replacement == null ? "" : replacement);
    run("verify", table).failed(message);
  }

  @Test
  void anUnfinishedTable() throws IOException {
    Files.delete(table.resolve("_SUCCESS"));
    run("verify", table).failed("unfinished");
  }

  @Test
  void aTableWithoutAManifestMayBeInAnyOrder() {
    Dataset<Row> edges = Tables.spark().read().parquet(table.toString()).repartition(3);
    String foreign = folder.resolve("foreign").toString();
    edges
        .selectExpr("int(dst + 1) AS DST", "label + 65 AS Label", "src + 1 AS src")
        .write()
        .parquet(foreign);
    assertThat(ok("verify", foreign).out()).contains("3000 states from 1, 9000 edges and 5 labels");
    run("verify -a 6", foreign).failed("rule 3");
    run("verify --replay", foreign).refused("seed");
    edges.union(edges.where("dst = 77")).write().mode("overwrite").parquet(foreign);
    run("verify", foreign).failed("rule 1", ",77)");
    edges.limit(0).write().mode("overwrite").parquet(foreign);
    run("verify", foreign).failed("no edge was found");
  }

  @Test
  void aShuffledTableIsCheckedUnderItsKey() throws IOException {
    ok(GENERATE + " --shuffle-states --overwrite -o", table);
    assertThat(ok("verify", table).out()).contains("a Wheeler DFA");
    editManifest("\"seed\" : \"", "\"seed\" : \"7");
    run("verify", table).failed("rule");
  }

  private void editManifest(String old, String replacement) throws IOException {
    Path manifest = table.resolve("_wdfa.json");
    Files.writeString(manifest, Files.readString(manifest).replace(old, replacement));
  }
}
