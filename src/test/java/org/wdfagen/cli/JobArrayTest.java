package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.SeededAutomaton;
import org.wdfagen.testing.Tables;

/** The directory above a job array's tables is one table. */
class JobArrayTest {
  private static final String GENERATE = "generate -n 3000 -m 9000 -a 5 -s 1";
  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  private void job(String range, String options) {
    ok(GENERATE + options + " --range " + range + " -o", folder.resolve(range));
  }

  @ParameterizedTest
  @CsvSource({
    "'',''",
    "' --partition-by-label',' --partition-by-label'",
    "' --partition-by-label',' --compression zstd'"
  })
  void itIsOneTableToEveryCommand(String first, String others) {
    job("0:2500", first);
    job("2500:2501", others);
    job("2501:9000", others);
    String csv = ok(GENERATE + " --format csv -o -").out();
    assertThat(ok("verify --replay", folder).out())
        .contains("3000 states from 0, 9000 edges")
        .doesNotContain("as far as");
    assertThat(ok("export --format csv -o -", folder).out()).isEqualTo(csv);
    assertThat(ok("sql --format csv", folder, "SELECT * FROM edges ORDER BY label, src").out())
        .isEqualTo(csv);
    assertThat(ok("stats", folder).out()).contains("9,000");
  }

  @Test
  void anArrayOfSeveralAutomataIsOneTableToo() throws IOException {
    List.of("0:2500", "2500:2501", "2501:9000")
        .forEach(range -> job(range, " --count 3 --partitions 2"));
    assertThat(ok("verify --replay", folder).out())
        .contains("3 Wheeler DFAs with 27000 edges")
        .doesNotContain("as far as");
    assertThat(ok("sql --format csv", folder, "SELECT * FROM edges").out())
        .isEqualTo(ok(GENERATE + " --count 3 --format csv -o -").out());
    assertThat(ok("export --automaton 0 --format csv -o -", folder).out())
        .isEqualTo(ok(GENERATE + " --format csv -o -").out());
    assertThat(ok("stats", folder).out()).contains("27,000");
    Path file = Tables.parquetFiles(folder).get(1);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    run("verify", folder).failed("altered");
    job("2500:2501", " --count 2 --overwrite");
    run("verify", folder).refused("different automata");
  }

  @Test
  void everyMissingOrDoubledRangeIsNamed() {
    List.of("100:200", "300:400", "350:500", "600:700", "800:900").forEach(range -> job(range, ""));
    run("verify", folder)
        .failed(
            "the edges 0:100, 200:300, 500:600, 700:800, 900:9000: run",
            "350:400 (in 300:400 and 350:500)");
    run("sql", folder, "SELECT 1").failed("0:100");
    ok(GENERATE.replace("-s 1", "-s 2") + " --range 0:100 -o", folder.resolve("other"));
    run("verify", folder).refused("different automata");
  }

  @Test
  void aSeamThatDoesNotFitIsFound() throws IOException {
    job("0:4000", "");
    Path other = folder.resolve("other");
    ok(GENERATE.replace("-s 1", "-s 2") + " --range 4000:9000 -o", other);
    Path manifest = other.resolve("_wdfa.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"seed\" : \"2\"", "\"seed\" : \"1\""));
    ok("verify", other);
    run("verify", folder).failed(SeededAutomaton.of(3000, 9000, 5, 1).edge(3999).toString());
  }

  @Test
  void theDryRunAndTheManifestHaveTheSplitPoints() throws IOException {
    Edge split = SeededAutomaton.of(3000, 9000, 5, 1).edge(6000);
    assertThat(ok(GENERATE + " --partitions 3 --dry-run").out())
        .contains(
            "edges 6000:9000, split in O at label %s, src %s, and in I at dst %s"
                .formatted(split.label(), split.src(), split.dst()));
    ok(GENERATE + " --partitions 3 -o", folder.resolve("t"));
    JsonNode kept =
        new ObjectMapper().readTree(folder.resolve("t/_wdfa.json").toFile()).at("/files/2/split");
    assertThat(
            new Edge(kept.get("src").asLong(), kept.get("label").asInt(), kept.get("dst").asLong()))
        .isEqualTo(split);
  }
}
