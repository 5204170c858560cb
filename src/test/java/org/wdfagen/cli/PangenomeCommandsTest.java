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
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.automaton.WheelerAutomaton;
import org.wdfagen.sequence.pangenome.Pangenome;
import org.wdfagen.testing.Tables;

/** The model pangenome in each command. */
class PangenomeCommandsTest {
  private static final String DRAW =
      " --model pangenome --genomes 4 --genome-length 3000 --mutation-rate 0.01 -s 7 ";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--kmer 15",
        "--kmer 40 --both-strands",
        "--kmer-set 12 --min-count 2",
        "--trie",
        "--kmer 9 --labels ACDEFGHIK"
      })
  void exportingTheGenomesGivesTheSameAutomaton(String graph) {
    Path genomes = folder.resolve("x.fa");
    ok("generate" + DRAW + graph, "-o", genomes);
    assertThat(ok("export -o - " + graph, genomes).out())
        .isEqualTo(ok("generate -o -" + DRAW + graph).out());
    for (String command : List.of("stats", "lcp", "patterns --length 9")) {
      assertThat(ok(command + DRAW + graph).out())
          .isEqualTo(ok(command + " " + graph, genomes).out());
    }
    assertThat(ok("match" + DRAW + graph, "ACA").out())
        .isEqualTo(ok("match " + graph, genomes, "ACA").out());
  }

  @Test
  void aTableHoldsTheSettingsAndTheSizesThatCameOut() throws IOException {
    Path table = folder.resolve("t");
    ok("generate" + DRAW + "-o", table);
    WheelerAutomaton expected = Pangenome.of(4, 3000, 0.01, 7).deBruijn(31);
    assertThat(Tables.edges(table)).isEqualTo(expected.edges().toList());
    JsonNode manifest = new ObjectMapper().readTree(table.resolve("_wdfa.json").toFile());
    assertThat(List.of(manifest.get("n").asLong(), manifest.get("m").asLong()))
        .containsExactly(expected.sizes().n(), expected.sizes().m());
    assertThat(manifest.get("settings"))
        .hasToString(
            "{\"genomes\":\"4\",\"genome-length\":\"3000\",\"mutation-rate\":\"0.01\",\"kmer\":\"31\"}");
    ok("verify --replay", table);
    Files.writeString(table.resolve("_wdfa.json"), manifest.toString().replace("0.01", "0.02"));
    run("verify --replay", table).failed("other sizes");
  }

  @Test
  void severalAreTransformedAndReplayed() {
    Path table = folder.resolve("t");
    ok("generate" + DRAW + "--count 3 --minimize --shuffle-states -o", table);
    ok("verify --replay", table);
    assertThat(ok("export --automaton 0 -o -", table).out())
        .isEqualTo(ok("generate" + DRAW + "--minimize -o -").out());
    ok("generate" + DRAW + "--count 2 -o", folder.resolve("g.fa"));
    assertThat(folder.resolve("g-0.fa"))
        .hasContent(ok("generate" + DRAW + "--format fasta -o -").out());
  }

  @Test
  void theJavaApiGivesTheSameAutomata() {
    Pangenome related = Pangenome.of(4, 3000, 0.01, 7);
    assertThat(ok("generate" + DRAW + "--format fasta -o -").out())
        .contains(">genome2\n" + related.letters(2, 0, 80) + "\n");
    assertThat(ok("stats --json --kmer-set 9 --both-strands" + DRAW).out())
        .containsPattern("edges\" ?: " + related.withBothStrands().kmerSet(9, 1).sizes().m() + ",");
    assertThat(ok("stats --json --trie" + DRAW).out())
        .containsPattern("edges\" ?: " + related.trie().sizes().m() + ",");
  }

  @Test
  void whatCannotWorkIsRefused() {
    run("count --model pangenome").refused("no family");
    run("sweep --model pangenome -n 9").refused("pangenome");
    run("sql" + DRAW, "SELECT 1").refused("generate");
    run("generate -o - --model pangenome --genomes 2").refused("--genome-length");
    run("generate -o -" + DRAW + "-n 9").refused("genome-length");
    run("generate -o -" + DRAW + "--range 0:9").refused("--range");
    run("generate -o -" + DRAW + "--kmer-set 9 --connected").refused("--reachable");
    run("generate -o -" + DRAW + "--label-weights 1,2").refused("one name for each label");
    run("generate -o -" + DRAW + "--format fasta --minimize").refused("--minimize");
    run("generate -o - -n 9 -m 12 -a 2 --format fasta").refused("pangenome");
    run("generate -o - -n 9 -m 12 -a 2 --genomes 3").refused("use the model pangenome");
    run("verify --genomes 9 README.md").refused("pangenome in generate or corpus, or drop genomes");
    run("generate --model pangenome --genomes 1k --genome-length 1e12 --mutation-rate 0.1 --dry-run"
            + " -s 1")
        .refused("ask for smaller or fewer automata");
    run("generate -o - --model pangenome --genomes 5 --genome-length 1e9 --mutation-rate 0")
        .refused("--driver-memory", "table");
    run("generate -o -" + DRAW + "--duplicated 0.9").refused("lower duplicated");
    run("generate -o -" + DRAW + "--diversity 1e-13").refused("12 decimals");
    run("generate -o -" + DRAW + "--block-length 0").refused("block-length");
    run("generate -o - --model pangenome --genomes 2 --genome-length 99")
        .refused("--mutation-rate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv"})
  void aSpecIsResolvedOnceAndResumesWithoutItsInput(String format) throws IOException {
    Path genomes = folder.resolve("x.fa");
    ok("generate" + DRAW + "-o", genomes);
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\n"
                + "kmer=15\n"
                + "[fitted]\n"
                + "like=x.fa\n"
                + "model=pangenome\n"
                + "genome-length=2k, 4k\n"
                + "[plain]\n"
                + "like=x.fa\n"
                + "[rates]\n"
                + "model=pangenome\n"
                + "genomes=3\n"
                + "genome-length=500\n"
                + "mutation-rate=0.01, 0.1\n");
    Path corpus = folder.resolve("c");
    String command = "corpus --format " + format + " " + spec + " -o";
    assertThat(ok(command, corpus).err()).contains("--like stands for");
    assertThat(ok("verify", corpus).out()).contains("5 ");
    // A run that was killed at its start has left only the record.
    Path resumed = Files.createDirectory(folder.resolve("resumed"));
    Files.copy(corpus.resolve("_wdfa.like"), resumed.resolve("_wdfa.like"));
    Files.delete(genomes);
    ok(command, resumed);
    String description = format.equals("csv") ? "index.csv" : "_wdfa.like";
    assertThat(resumed.resolve(description)).hasSameBinaryContentAs(corpus.resolve(description));
    if (format.equals("csv")) {
      for (List<String> row : Tables.duck("SELECT file, command FROM '" + corpus + "/index.csv'")) {
        ok(row.get(1).replace("'", "").replaceAll("^\\S+ | \\S+$", ""), folder.resolve(row.get(0)));
        assertThat(folder.resolve(row.get(0))).hasSameBinaryContentAs(resumed.resolve(row.get(0)));
      }
    } else {
      ok("verify --replay", resumed);
      assertThat(Tables.edges(resumed.resolve("edges")))
          .isEqualTo(Tables.edges(corpus.resolve("edges")));
    }
    run(command, folder.resolve("other")).refused("x.fa");
  }

  @Test
  void aPopulationIsTheSameInEachInterface() {
    String draw =
        " --model pangenome --genomes 9 --genome-length 3000 -s 7 --diversity 0.01 --accessory 0.2"
            + " --duplicated 0.1 --block-length 500 ";
    ok("generate" + draw + "-o", folder.resolve("x.fa"));
    ok("generate" + draw + "-o", folder.resolve("t"));
    assertThat(ok("export -o - --kmer 31", folder.resolve("x.fa")).out())
        .isEqualTo(ok("generate -o -" + draw).out());
    assertThat(Tables.edges(folder.resolve("t")))
        .isEqualTo(
            Pangenome.of(9, 3000, 0, 7)
                .withBlockLength(500)
                .withDiversity(0.01)
                .withAccessory(0.2)
                .withDuplicated(0.1)
                .deBruijn(31)
                .edges()
                .toList());
  }
}
