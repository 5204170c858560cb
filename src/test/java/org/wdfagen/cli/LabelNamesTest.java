package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Tables;

/** The names of labels in tables, corpora and compact files. */
class LabelNamesTest {
  @TempDir Path folder;

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(strings = {"t", "t.wdfa"})
  void patternsMayBeNamesOrNumbers(String name) {
    Path stored = folder.resolve(name);
    assertThat(ok("generate -n 100k -m 300k --labels ACGT -s 1 -o", stored).err())
        .doesNotContain("no names");
    assertThat(ok("match", stored, "GATTACA", "2033010").out())
        .contains("\nGATTACA,7,", "\n2033010,7,");
    assertThat(ok("patterns --number 1 --no-keep-labels", stored).out())
        .containsPattern("\n[0-3]{16},");
    assertThat(ok("patterns --number 1", stored).out()).containsPattern("\n[ACGT]{16},");
    assertThat(ok("stats --json", stored).out()).contains("\"G\"");
  }

  @ParameterizedTest
  @CsvSource({"t,dfa", "t.wdfa,dfa", "t.wdfa,nfa"})
  void exportAndDrawGiveTheNamesBack(String name, String model) {
    String draw = " -n 8 -m 14 --labels xyz -s 3 --model " + model;
    Path stored = folder.resolve(name);
    ok("generate" + draw, "-o", stored);
    assertThat(ok("export -o -", stored).out()).isEqualTo(ok("generate" + draw, "-o", "-").out());
    assertThat(ok("export --no-keep-labels -o -", stored).out()).doesNotContain("x");
    for (String format : List.of("inter", "interm", "att")) {
      assertThat(ok("export -o - --format", format, stored).out()).doesNotContain("z");
      assertThat(ok("export --keep-labels -o - --format", format, stored).out()).contains("z");
    }
    assertThat(ok("draw", stored).out()).isEqualTo(ok("draw" + draw).out());
  }

  @Test
  void aCompactFilesVersionSaysWhetherItHasNames() throws IOException {
    assertThat(ok("generate -n 8 -m 14 -a 3 -s 3 --format compact -o -").bytes()[8])
        .isEqualTo((byte) 1);
    byte[] named = ok("generate -n 8 -m 14 --labels xyz -s 3 --format compact -o -").bytes();
    assertThat(named[8]).isEqualTo((byte) 3);
    named[48] ^= 1;
    run("verify", Files.write(folder.resolve("altered.wdfa"), named)).failed("names of the labels");
  }

  @Test
  void eachAutomatonOfACorpusKeepsTheNamesThatAreLeft() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\n"
                + "n=12\n"
                + "m=20\n"
                + "[a]\n"
                + "labels=abc\n"
                + "[b]\n"
                + "labels=stuvwxyz\n"
                + "reachable=true\n"
                + "replicates=4\n");
    ok("corpus -o", folder.resolve("corpus"), spec);
    ok("corpus --format dot -o", folder.resolve("suite"), spec);
    ok("verify --replay", folder.resolve("corpus"));
    List<Path> files =
        Tables.files(folder.resolve("suite")).stream()
            .filter(file -> file.toString().endsWith(".dot"))
            .toList();
    assertThat(files).hasSizeGreaterThan(2);
    for (Path file : files) {
      assertThat(file)
          .hasContent(
              ok(
                      "export --keep-labels -o - --automaton",
                      file.getFileName().toString().charAt(0),
                      folder.resolve("corpus"))
                  .out());
    }
  }

  @Test
  void namesWinOverNumbers() throws IOException {
    Path file = folder.resolve("d.wdfa");
    ok("generate -n 6 -m 8 --labels 12 -s 1 --connected -o", file);
    assertThat(ok("match", file, "1").out()).contains("\n1,2,");
    assertThat(ok("match --no-keep-labels", file, "1").out()).contains("\n1,3,");
    // A Parquet corpus stores its patterns in numbers.
    Path corpus = folder.resolve("c");
    ok(
        "corpus -o",
        corpus,
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\nn=60\nm=90\nlabels=12\npatterns=20\npattern-length=5"));
    assertThat(ok("match", corpus, "--patterns", corpus).out())
        .isEqualTo(ok("patterns --no-keep-labels --number 20 --length 5", corpus).out());
  }

  @Test
  void anExportHasTheLabelsOfThePatterns() throws IOException {
    Path genome = Files.writeString(folder.resolve("g.fa"), ">a\nGATTACA");
    assertThat(ok("export --kmer 3 --format graphml -o -", genome).out()).contains(">G<", ">T<");
  }

  @Test
  void aSpecIsRefusedIfItsFormatWouldContradictItsAnswers() throws IOException {
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\n"
                + "n=50\n"
                + "m=150\n"
                + "sigma=4\n"
                + "connected=true\n"
                + "minimize=true\n"
                + "final-fraction=0.5\n"
                + "patterns=9\n"
                + "pattern-length=3\n"
                + "from-source=true");
    run("corpus --format dot -o", folder.resolve("s"), spec)
        .refused("no final states", "from-source");
    ok("corpus --format inter -o", folder.resolve("s"), spec);
  }

  @Test
  void aFomaFileWithNoFinalStateHasNone() {
    Path file = folder.resolve("f.att");
    ok("generate -n 9 -m 20 -a 3 -s 1 --connected --final-fraction 0 --format foma -o", file);
    assertThat(ok("export --format inter -o -", file).out()).startsWith("9 20 0 0\n");
  }

  @Test
  void verifyTakesASuite() throws IOException {
    Path suite = folder.resolve("suite");
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed=1\n"
                + "n=30\n"
                + "m=80\n"
                + "sigma=3\n"
                + "connected=true\n"
                + "shuffle-states=true\n"
                + "[a]\n"
                + "model=nfa\n"
                + "[b]\n"
                + "crossings=1\n");
    ok("corpus --format csv -o", suite, spec);
    assertThat(ok("verify", suite).out()).contains("a suite of 2 automata");
    ok("verify src/test/resources/released/v2/suite src/test/resources/released/v3/suite");
    Path first = suite.resolve("0-nfa-30-80.csv");
    Files.write(first, Files.readAllLines(first).subList(0, 80));
    run("verify", suite).failed("0-nfa-30-80.csv");
    Files.delete(first);
    run("verify", suite).failed("is missing");
  }
}
