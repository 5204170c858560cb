package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.testing.FileFaults;
import org.wdfagen.testing.Tables;

class CorpusTest {
  private static final String SPEC =
      "seed = 3\n"
          + "[small]\n"
          + "n = 5, 50\n"
          + "m = 2n\n"
          + "sigma = 3\n"
          + "replicates = 4\n"
          + "[large]\n"
          + "n = 400k\n"
          + "m = 100n, 101n\n";

  @TempDir Path folder;
  private Path corpus;
  private Path spec;

  @BeforeEach
  void writeSpec() throws IOException {
    Tables.spark();
    corpus = folder.resolve("c");
    spec = Files.writeString(folder.resolve("spec"), SPEC);
  }

  @Test
  @Tag("slow")
  void eachAutomatonIsWhatItsSeedGivesAlone() throws IOException {
    ok("corpus", spec, "-o", corpus);
    List<List<String>> automata =
        Tables.duck(
            "SELECT automaton, n, m, sigma, seed FROM '"
                + corpus
                + "/automata/*.parquet' ORDER BY 1");
    assertThat(automata).hasSize(10);
    for (List<String> row : List.of(automata.get(0), automata.get(6), automata.get(9))) {
      String range = row.get(1).equals("400000") ? "--range=20M:20001000" : "--verbose";
      assertThat(ok("export -o - --automaton", row.get(0), range, corpus).out())
          .isEqualTo(
              ok(
                      "generate -o - -n",
                      row.get(1),
                      "-m",
                      row.get(2),
                      "-a",
                      row.get(3),
                      "-s",
                      row.get(4),
                      range)
                  .out());
    }
    assertThat(
            ok(
                    "sql --format json",
                    corpus,
                    "SELECT max(m) AS m, count(*) AS c FROM edges JOIN automata USING (automaton)"
                        + " WHERE automaton = 5")
                .out())
        .isEqualTo("{\"m\":100,\"c\":100}\n");
    assertThat(ok("verify --replay", corpus).out()).contains("10 Wheeler DFAs");
    assertThat(ok("stats", corpus).out()).contains("80,400,440");
    run("export -o -", corpus).refused("--automaton");
    run("corpus --compression gzip", spec, "-o", corpus).refused("--overwrite");
    Files.delete(Tables.parquetFiles(corpus.resolve("automata")).get(0));
    run("verify", corpus).failed("automata is missing");
  }

  @Test
  void anInterruptedCorpusKeepsItsFinishedParts() throws IOException {
    // The largest piece starts first, and is under way when the next one fails.
    try (FileFaults faults =
        new FileFaults(corpus.resolve("_wdfa.unfinished/.8-9-"), operation -> true)) {
      run("corpus", spec, "-o", corpus).failed("unfinished");
      assertThat(faults.operations()).isPositive();
    }
    run("verify", corpus).failed("unfinished");
    run("generate -n 5 -m 6 -a 2 -o", corpus).refused("--overwrite");
    List<Long> finished =
        Tables.parquetFiles(corpus).stream().map(file -> file.toFile().lastModified()).toList();
    assertThat(finished).isNotEmpty();

    run(
            "corpus",
            Files.writeString(folder.resolve("other"), SPEC.replace("seed = 3", "seed = 4")),
            "-o",
            corpus)
        .refused("another spec");
    assertThat(
            ok(
                    "corpus",
                    Files.writeString(spec, SPEC.replace("400k", "4e5 # the same")),
                    "-o",
                    corpus)
                .err())
        .contains("resuming");
    assertThat(Tables.parquetFiles(corpus))
        .map(file -> file.toFile().lastModified())
        .containsAll(finished);
    assertThat(corpus.toFile().list())
        .containsExactlyInAnyOrder("_SUCCESS", "_wdfa.json", "_wdfa.spec", "automata", "edges");
    ok("verify", corpus);
  }

  @Test
  void aBadSpecWritesNothingAndAGoodOneCanOverwrite() throws IOException {
    run("corpus", Files.writeString(spec, SPEC.replace("101n", "129n")), "-o", corpus)
        .refused("entry [large]", "m ≤ nσ");
    assertThat(corpus).doesNotExist();
    ok("generate -n 5 -m 6 -a 2 -o", corpus);
    ok("corpus conf/corpus-laptop.spec --overwrite -o", corpus);
    assertThat(ok("verify", corpus).out()).contains("248 Wheeler DFAs");
  }
}
