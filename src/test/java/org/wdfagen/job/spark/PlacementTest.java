package org.wdfagen.job.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Combinations;
import org.wdfagen.testing.Tables;
import org.wdfagen.util.Version;

class PlacementTest {
  @TempDir Path folder;

  @AfterEach
  void resetLimits() {
    Combinations.LOW_LIMITS.keySet().forEach(Tables.spark().conf()::unset);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-n 1k -m 3k --final-fraction 0.5 | drawn by each task",
        "-n 1k -m 3k --shuffle-states | drawn by each task, and sorted by a shuffle",
        "-n 1k -m 3k --shuffle-states --count 2 | built on an executor",
        "-n 1k -m 3k --minimize | built on the driver",
        "-n 1k -m 3k --minimize --count 2 | built on an executor",
        "--model pangenome --genomes 3 --genome-length 1e11 --mutation-rate 0.001 --kmer 31 | built"
            + " by a job"
      })
  void aDryRunPrintsIt(String options, String placement) {
    assertThat(ok("generate -s 1 --dry-run " + options).out())
        .contains("placement   " + placement + "\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  @Tag("slow")
  void everyCombinationHasTheRowsOfOneProcess(int half) throws IOException {
    if (half == 1) {
      Combinations.LOW_LIMITS.forEach(Tables.spark().conf()::set);
    }
    Path corpus = folder.resolve("corpus");
    ok("corpus", Files.writeString(folder.resolve("spec"), Combinations.spec()), "-o", corpus);
    Combinations.assertRowsOfOneProcess(corpus);
    ok("verify --replay", corpus);
    // The cluster's test has the other half with these limits.
    for (List<Object> command : Combinations.tables(1 - half, folder)) {
      ok("generate", command.subList(1, command.size()).toArray());
      Combinations.assertRowsOfOneProcess((Path) command.get(command.size() - 1));
    }
  }

  @Test
  void aReplayFindsOtherFinalStatesAndSizes() throws IOException {
    String draw =
        "generate -n 50 -m 120 -a 3 --final-fraction 0.5 --minimize --count 3 --partitions 2 -s 1"
            + " -o";
    ok(draw, folder.resolve("t"));
    ok("verify --replay", folder.resolve("t"));
    Path manifest = folder.resolve("t/_wdfa.json");
    Files.writeString(manifest, Files.readString(manifest).replace("\"0.5\"", "\"0.9\""));
    ok("verify", folder.resolve("t"));
    assertThat(run("verify --replay", folder.resolve("t")).err())
        .containsAnyOf("other sizes", "final states are not");
  }

  @Test
  void aCorpusExplainsItselfToOtherReaders() throws IOException {
    String text =
        "seed = 1\n"
            + "n = 30\n"
            + "m = 70\n"
            + "[plain]\n"
            + "sigma = 3\n"
            + "[named]\n"
            + "labels = ACG\n"
            + "shuffle-states = true\n";
    Path corpus = folder.resolve("c");
    ok("corpus", Files.writeString(folder.resolve("spec"), text), "-o", corpus);
    String query = "SELECT entry, labels, has_states FROM ";
    assertThat(Tables.duck(query + "'" + corpus + "/automata/*.parquet'").toString())
        .isEqualTo("[[plain, null, false], [named, [A, C, G], true]]");
    assertThat(ok("sql --format json", corpus, query + "automata WHERE has_states").out())
        .contains("\"labels\":[\"A\",\"C\",\"G\"]");
    assertThat(corpus.resolve("_wdfa.spec")).hasContent(text);
    assertThat(
            Tables.duck(
                "SELECT DISTINCT created_by FROM parquet_file_metadata('" + corpus + "/*/part-*')"))
        .containsExactly(List.of("wdfagen version " + Version.number()));
    assertThat(Tables.files(corpus.resolve("_states")))
        .isNotEmpty()
        .allMatch(file -> file.toString().endsWith(".side"));

    ok(
        "corpus",
        Files.writeString(folder.resolve("spec"), text.replace("plain", "first")),
        "-o",
        corpus);
    assertThat(Tables.duck("SELECT min(entry) FROM '" + corpus + "/automata/*.parquet'"))
        .containsExactly(List.of("first"));

    // Each view has its rows, at the size that Spark gives a row in memory.
    for (String[] view :
        new String[][] {{"edges", "4.9 KiB"}, {"automata", "346.0 B"}, {"states", "1980.0 B"}}) {
      assertThat(ok("sql --format csv", corpus, "EXPLAIN COST SELECT * FROM " + view[0]).out())
          .contains("sizeInBytes=" + view[1]);
    }
  }
}
