package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wdfagen.testing.Outcome.ok;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Tables;
import org.wdfagen.util.text.Units;

/** stats gives one answer for an automaton, however it is stored and wherever it is counted. */
class StatsTest {
  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  private static JsonNode stats(String words, Object... more) throws IOException {
    return new ObjectMapper()
        .readValue(ok("stats --json " + words, more).bytes(), ObjectNode.class)
        .without("bitsPerEdgeOnDisk");
  }

  @Test
  void runsAndEntropyAreThoseOfTheFamily() throws IOException {
    String family = "-n 1000 -m 1600 --label-weights 2,1,1 --runs 80 -s 1";
    JsonNode seeded = stats(family);
    assertThat(seeded.get("runs").asLong()).isEqualTo(80);
    assertThat(seeded.get("labelEntropy").asDouble()).isCloseTo(1.5, within(1e-12));
    assertThat(seeded.get("bitsPerEdgeBound"))
        .isEqualTo(
            new ObjectMapper()
                .readTree(ok("count --json " + family.replace(" -s 1", "")).bytes())
                .get("bitsPerEdge"));
    ok("generate --shuffle-states " + family + " -o", folder.resolve("t"));
    assertThat(stats("", folder.resolve("t"))).isEqualTo(seeded);
    ok("generate " + family + " -o", folder.resolve("a.dot"));
    assertThat(ok("stats", folder.resolve("a.dot")).out())
        .contains("80 (20.00 states long", "1.500 bits");
  }

  @Test
  void equalLetterRunsAreThoseOfTheLabelFileAndNotThoseOfTheFamily() throws IOException {
    String family = "-n 10k -m 20k --labels ACGT -s 1 --runs 20";
    ok("generate " + family + " -o", folder.resolve("r.L"));
    long inFile = Files.readString(folder.resolve("r.L")).replaceAll("(.)\\1++", "$1").length();
    assertThat(stats(family).get("letterRuns").asLong()).isEqualTo(inFile).isGreaterThan(10_000);
    assertThat(ok("stats", folder.resolve("r.L")).out())
        .contains("equal-letter runs  " + Units.count(inFile) + " in the label string");
  }

  @Test
  void aRangeGivesWhatItCan() throws IOException {
    ok("generate -n 1e12 -m 3e12 -a 4 -s 1 --range 5000:9000 --count 2 -o", folder.resolve("t"));
    JsonNode part = stats("", folder.resolve("t"));
    assertThat(part.at("/edgesPerLabel/0").asLong())
        .isEqualTo(part.get("edges").asLong())
        .isEqualTo(8000);
    assertThat(part.get("outDegrees").isNull()).isTrue();
    assertThat(part.get("letterRuns").isNull()).isTrue();
    assertThat(ok("stats --automaton 1", folder.resolve("t")).out())
        .contains("4,000 of 3,000,000,000,000", "by in-degree", "no out-degrees");
  }

  /**
   * The first is a Spark job for its size, and the second for its shuffle. A compact file is
   * counted on the driver.
   */
  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"-n 9M -m 68M -a 16,''", "--model nfa -n 3M -m 4300k -a 3,' --shuffle-states'"})
  void aSparkJobCountsTheSame(String sizes, String transform) throws IOException {
    ok("generate -s 1 " + sizes + " -o", folder.resolve("a.wdfa"));
    ok("generate -s 1 " + sizes + transform + " -o", folder.resolve("t"));
    assertThat(stats("", folder.resolve("t")))
        .isEqualTo(stats("", folder.resolve("a.wdfa")))
        .isEqualTo(stats("-s 1 " + sizes));
  }
}
