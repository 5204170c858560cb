package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** The options --dead-ends and --like. */
class LookAlikeTest {
  private static final String DRAW = " -n 2000 -m 2200 --label-weights 4,3,2,2 --dead-ends 5 -s 1 ";
  private static final String STANDS_FOR = "--like stands for ";

  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @Test
  void deadEndsWorkWhereverSizesDo() throws IOException {
    Path table = folder.resolve("t");
    ok("generate" + DRAW + "--partitions 3 -o", table);
    ok("verify --replay", table);
    assertThat(Tables.duck("SELECT count(DISTINCT src) FROM '" + table + "/*.parquet'"))
        .containsExactly(List.of("1995"));
    assertThat(ok("stats" + DRAW).out()).containsPattern("dead ends +5\n");
    assertThat(
            Tables.edges(
                Tables.spark()
                    .read()
                    .format("wdfa")
                    .options(
                        Map.of(
                            "n",
                            "2000",
                            "m",
                            "2200",
                            "labelWeights",
                            "4,3,2,2",
                            "deadEnds",
                            "5",
                            "seed",
                            "1"))
                    .load()))
        .isEqualTo(Tables.edges(table));
    assertThat(ok("patterns --length 5" + DRAW).out())
        .isEqualTo(ok("patterns --length 5", table).out());
    assertThat(ok("stats --connectivity --connected" + DRAW).out())
        .containsPattern("reachable states +2,000\n");
    ok("sweep -n 100 -a 4 --dead-ends 1 --trials 2 -s 1 -o", folder.resolve("sweep.csv"));
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\n"
                + "n=1000\n"
                + "sigma=4\n"
                + "dead-ends=1, 0.1n\n"
                + "[a]\n"
                + "m=1.1n\n"
                + "shuffle-states=true\n"
                + "[b]\n"
                + "model=trie\n");
    ok("corpus -o", folder.resolve("corpus"), spec);
    ok("verify --replay", folder.resolve("corpus"));
    assertThat(
            Tables.duck(
                "SELECT 1000 - count(DISTINCT src) FROM '"
                    + folder
                    + "/corpus/edges/*.parquet' GROUP BY automaton ORDER BY automaton"))
        .hasToString("[[1], [100], [1], [100]]");
  }

  @Test
  void verifyCountsTheDeadEnds() throws IOException {
    Path file = folder.resolve("a.dot");
    ok("generate" + DRAW + "--shuffle-states -o", file);
    ok("verify --label-weights 4,3,2,2 --dead-ends 5", file);
    run("verify --label-weights 4,3,2,2 --dead-ends 6", file).failed("dead ends is 5, not 6");
    Path compact = folder.resolve("a.wdfa");
    ok("generate" + DRAW + "-o", compact);
    ok("verify --label-weights 4,3,2,2 --dead-ends 5", compact);
    run("verify --label-weights 4,3,2,2 --dead-ends 6", compact).failed("dead ends is 5, not 6");
    run("verify --label-weights 3,4,2,2", compact).failed("label 0 has");
    run("verify -m 7", compact).failed("7");
    Path manifest = folder.resolve("t/_wdfa.json");
    ok("generate" + DRAW + "-o", manifest.getParent());
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("(dead-ends\" : \"?)5", "$17"));
    run("verify", manifest.getParent()).failed("dead ends is 5, not 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-n 100 -m 120 -a 4 --dead-ends 71|from 0 to 70",
        "--model trie -n 100 -a 4 --dead-ends 0|from 1 to 75",
        "-n 100 -m 120 -a 4 --dead-ends 1 --runs 20|drop one",
        "-n 100 -m 120 -a 4 --dead-ends 1 --allow-unused-labels|drop --allow-unused-labels",
        "-n 100 -m 120 -a 4 --dead-ends 1 --model nfa|no dead-ends",
        "-n 1000 -m 1200 -a 257 --dead-ends 1|at most 256",
        "-n 100 -m 120 -a 4 --kmer 3|go with --like"
      })
  void whatCannotWorkIsRefused(String options, String fix) {
    run("generate -s 1 -o - " + options).refused(fix);
  }

  @Test
  void theRefusalOfTooFewEdgesNamesTheLeastThatWorks() {
    String options = "generate -n 1e12 -a 4 --dead-ends 0 -s 1 --range 0:3 -o - -m";
    long least =
        Long.parseLong(
            run(options, "1000000000001").err().replaceFirst("(?s).*m ≥ (\\d+).*", "$1"));
    ok(options, least);
    run(options, least - 1).refused("m ≥ " + least);
    ok(options, "1e12");
  }

  @Test
  void aLookAlikeIsWhatItsPlainOptionsGive() throws IOException {
    Outcome like = ok("generate --kmer 2 -s 1 -o - --like", file(">a\nACGT\n>b\nTCGT\n"));
    assertThat(like.err())
        .endsWith(
            "nucleotides, with the labels ACGT\n"
                + STANDS_FOR
                + "-n 7 -m 7 --sigma 4 --label-weights '1,2,2,2' --dead-ends 1 --labels ACGT\n");
    assertThat(
            ok("generate -s 1 -o - "
                    + like.err().strip().replaceFirst("(?s).*" + STANDS_FOR, "").replace("'", ""))
                .out())
        .isEqualTo(like.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--kmer 2 -n 700|-n 700 -m 700 --sigma 4 --label-weights 100,200,200,200 --dead-ends 100"
            + " --labels ACGT",
        "--kmer 2 -n 5|-n 5 -m 5 --sigma 4 --label-weights 1,2,1,1 --dead-ends 1",
        "--kmer 2 -m 27|-m 27 --sigma 4 --label-weights 6,7,7,7 --dead-ends 0",
        "--kmer 2 -n 70 --dead-ends 52|--label-weights 16,18,18,18 --dead-ends 52",
        "--kmer 2 -n 70 --label-weights 1,1|--sigma 2 --label-weights 1,1 --dead-ends 10",
        "--kmer 2 -n 70 --runs 9|--dead-ends is not taken",
        "--kmer 2 --model nfa|--label-weights is not taken",
        "--kmer 2 --labels ACGNT|--labels ACGT",
        "--trie|-n 9 -m 8 --sigma 4 --model trie --label-weights 1,2,2,3 --dead-ends 2",
        "--trie -n 1e9|a trie has at most"
      })
  void givenOptionsWinAndTheRestMovesToAFamilyThatIsNotEmpty(String options, String printed)
      throws IOException {
    assertThat(
            ok("generate --dry-run -s 1 " + options + " --like", file(">a\nACGT\n>b\nTCGT\n"))
                .err()
                .replace("'", ""))
        .contains(printed);
  }

  @Test
  void aTableNoLongerDependsOnItsInput() throws IOException {
    Path input = folder.resolve("real.dot");
    ok("generate --labels wxyz" + DRAW + "--shuffle-states -o", input);
    ok("generate -n 20k -s 2 --like", input, "-o", folder.resolve("t"));
    run("generate --overwrite --like", input, "-o", input).refused("input");
    Files.delete(input);
    ok("verify --replay", folder.resolve("t"));
    assertThat(folder.resolve("t/_wdfa.json"))
        .content()
        .doesNotContain("real")
        .contains("8000,6000,4000,4000", "\"w\"");
  }

  @Test
  void whatCannotBeKeptIsRefusedOrSaid() throws IOException {
    run("generate -o - --like", file("src,label,dst\n0,a,1\n0,a,2\n")).refused("takes only DFAs");
    assertThat(ok("generate -o - --like", file("src,label,dst\n0,one,1\n1,two,2\n")).err())
        .contains("numbered from 0", "--model trie");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("given"), text);
  }
}
