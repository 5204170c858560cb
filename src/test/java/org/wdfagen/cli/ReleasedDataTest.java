package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Tables;

/**
 * What a release stored must open in every later one. Add samples to released/; never change any.
 */
class ReleasedDataTest {
  private static final Path V1 = Path.of("src/test/resources/released/v1");

  private static final Path V4 = V1.resolveSibling("v4");

  @BeforeAll
  static void startSpark() {
    Tables.spark();
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "by-label", "shuffled", "counted", "corpus"})
  void tablesOpenAndReplay(String name) {
    ok("verify --replay", V1.resolve(name));
    assertThat(V1.resolve("edges.csv"))
        .hasBinaryContent(ok("export --automaton 0 --format csv -o -", V1.resolve(name)).bytes());
  }

  @Test
  void theCompactFileOpensAndIsWrittenAsBefore(@TempDir Path folder) {
    assertThat(writeAgain("compact.wdfa", "--format compact", folder))
        .hasSameBinaryContentAs(V1.resolve("compact.wdfa"));
  }

  /** Release 1.0 chose the final states after the shuffle, so only those lines differ. */
  @Test
  void theShuffledFileOpensWithItsFinalStates(@TempDir Path folder) throws IOException {
    Path file =
        writeAgain(
            "shuffled.inter", "--format inter --shuffle-states --final-fraction 0.5", folder);
    List<String> released = Files.readAllLines(V1.resolve("shuffled.inter"));
    assertThat(Files.readAllLines(file))
        .hasSameSizeAs(released)
        .startsWith(released.subList(0, 21).toArray(String[]::new));
    assertThat(folder.resolve("shuffled.inter.order"))
        .hasSameBinaryContentAs(V1.resolve("shuffled.inter.order"));
    assertThat(V1.resolve("shuffled.inter"))
        .hasBinaryContent(
            ok(
                    "export --shuffle-states -s 1 --format inter -o - --key",
                    folder.resolve("key"),
                    V1.resolve("shuffled.inter"))
                .bytes());
  }

  private static Path writeAgain(String name, String options, Path folder) {
    assertThat(V1.resolve("edges.csv"))
        .hasBinaryContent(ok("export --format csv -o -", V1.resolve(name)).bytes());
    ok("generate -n 12 -m 20 -a 3 -s 1 " + options + " -o", folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void aConnectedDrawReplays() {
    assertThat(ok("verify --replay", V1.resolve("connected")).out()).contains("5 Wheeler DFAs");
  }

  @Test
  void anUnfinishedCorpusIsWrittenAgain(@TempDir Path folder) throws IOException {
    Path sample = copy(V1.resolve("unfinished"), folder);
    assertThat(ok("corpus", V1.resolve("unfinished.spec"), "-o", folder).err())
        .contains("an earlier release left", "written again");
    assertThat(Tables.edges(folder.resolve("edges"), "automaton < 2"))
        .isEqualTo(Tables.edges(sample));
    assertThat(ok("verify --replay", folder).out()).contains("3 Wheeler DFAs");
  }

  @ParameterizedTest
  @ValueSource(strings = {"nfa-table", "nfa.wdfa", "exported", "corpus", "counted"})
  void version2Opens(String name) {
    Path sample = V1.resolveSibling("v2").resolve(name);
    ok(name.contains(".") || name.equals("exported") ? "verify" : "verify --replay", sample);
    assertThat(sample.resolveSibling("nfa.csv"))
        .hasBinaryContent(ok("export --automaton 0 --format csv -o -", sample).bytes());
  }

  @Test
  void anNfasCompactFileIsWrittenAsBefore() {
    assertThat(V1.resolveSibling("v2/nfa.wdfa"))
        .hasBinaryContent(
            ok("generate --model nfa -n 12 -m 24 -a 3 -s 1 --format compact -o -").bytes());
  }

  @Test
  void transformsGiveWhatTheyGaveBefore(@TempDir Path fresh) {
    ok(
        "generate -n 30 -m 70 -a 3 -s 1 --connected --final-fraction 0.2 --crossings 3"
            + " --shuffle-states -o",
        fresh.resolve("crossed.inter"));
    for (String name : List.of("crossed.inter", "crossed.inter.order", "crossed.inter.crossings")) {
      assertThat(fresh.resolve(name)).hasSameBinaryContentAs(V1.resolveSibling("v2").resolve(name));
    }
  }

  @Test
  void anUnfinishedSuiteIsFinished(@TempDir Path folder) throws IOException {
    copy(V1.resolveSibling("v2/unfinished-suite"), folder);
    assertThat(ok("corpus --format inter -o", folder, V1.resolveSibling("v2/suite.spec")).err())
        .contains("written again");
    List<Path> finished = Tables.files(V1.resolveSibling("v2/suite"));
    assertThat(Tables.files(folder)).hasSameSizeAs(finished);
    for (Path file : finished) {
      if (file.toString().contains(".inter")) {
        assertThat(folder.resolve(file.getFileName())).hasSameBinaryContentAs(file);
      }
    }
  }

  @Test
  void version3Opens(@TempDir Path fresh) throws IOException {
    Path v3 = V1.resolveSibling("v3");
    for (String name : List.of("table", "corpus")) {
      ok("verify --replay", v3.resolve(name));
      assertThat(v3.resolve("suite/0-dfa-12-20.csv"))
          .hasBinaryContent(ok("export --automaton 0 --format csv -o -", v3.resolve(name)).bytes());
    }
    for (String name : List.of("patterns", "corpus")) {
      assertThat(
              ok(
                      "sql --format csv",
                      v3.resolve(name),
                      "SELECT pattern, count, `from`, `to` FROM patterns")
                  .out())
          .startsWith(Files.readString(v3.resolve("suite/0-dfa-12-20.csv.patterns.answers")));
    }
    ok("corpus --format csv -o", fresh.resolve("suite"), v3.resolve("corpus.spec"));
    ok(
        "sweep -n 12 --label-weights 3,2,1 --densities 1,1.5 --trials 5 -s 1 -o",
        fresh.resolve("sweep.csv"));
    for (Path file :
        Stream.concat(
                Tables.files(v3.resolve("suite")).stream(), Stream.of(v3.resolve("sweep.csv")))
            .toList()) {
      Path written = fresh.resolve(v3.relativize(file));
      if (file.endsWith("index.csv")) {
        // Later releases add columns at the end.
        assertThat(Files.readAllLines(written))
            .zipSatisfy(
                Files.readAllLines(file), (now, then) -> assertThat(now).startsWith(then + ","));
      } else {
        assertWrittenAsBefore(written, file);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "table, edges.csv",
    "named.wdfa, edges.csv",
    "nfa.wdfa, nfa.csv",
    "minimum, minimum.csv",
    "corpus, suite/0-dfa-12-14.csv"
  })
  void version4OpensWithItsLabelNames(String name, String edges) {
    Path sample = V4.resolve(name);
    ok(name.contains(".") ? "verify" : "verify --replay", sample);
    assertThat(V4.resolve(edges))
        .hasBinaryContent(
            ok("export --automaton 0 --keep-labels --format csv -o -", sample).bytes());
  }

  @ParameterizedTest
  @CsvSource({
    "table, finals.inter",
    "finals.wdfa, finals.inter",
    "numbered.wdfa, numbered.inter",
    "nfa.wdfa, nfa.inter",
    "named-nfa.wdfa, nfa.inter",
    "corpus, finals.inter",
    "pangenome, pangenome.inter"
  })
  void version5OpensWithItsFinalStates(String name, String expected) {
    Path sample = V1.resolveSibling("v5").resolve(name);
    ok(name.contains(".") ? "verify" : "verify --replay", sample);
    assertThat(sample.resolveSibling(expected))
        .hasBinaryContent(ok("export --automaton 0 --format inter -o -", sample).bytes());
  }

  /** The input that the spec names is not there, so only the record can give its family. */
  @Test
  void theRecordOfALikeStillResolvesItsSpec(@TempDir Path folder) throws IOException {
    Path v5 = V1.resolveSibling("v5");
    copy(v5.resolve("like"), folder);
    assertThat(ok("corpus", v5.resolve("like.spec"), "-o", folder).err())
        .contains("holds this corpus already");
    assertThat(ok("verify --replay", folder).out()).contains("315 edges");
  }

  @Test
  void theFilesOfRelease13AreWrittenAsBefore(@TempDir Path fresh) throws IOException {
    String draw = " -n 12 -m 14 --labels ACG --label-weights 3,2,1 --dead-ends 2 -s 1 -o";
    ok("generate" + draw, fresh.resolve("named.wdfa"));
    ok("lcp" + draw, fresh.resolve("array.LCP"));
    ok("corpus --format csv -o", fresh.resolve("suite"), V4.resolve("suite.spec"));
    assertThat(Tables.files(fresh))
        .hasSize(2 + Tables.files(V4.resolve("suite")).size())
        .allSatisfy(file -> assertWrittenAsBefore(file, V4.resolve(fresh.relativize(file))));
  }

  @Test
  void patternFilesResultsAndPlotsOfRelease12AreReadAndReplaced(@TempDir Path folder)
      throws IOException {
    Path v3 = copy(V1.resolveSibling("v3"), folder);
    String draw = " -n 12 -m 20 --labels ACG -s 1 ";
    for (String name : List.of("q.txt", "q.pc")) {
      assertThat(v3.resolve(name + ".answers"))
          .hasBinaryContent(ok("match" + draw + "--patterns", v3.resolve(name)).bytes());
      ok(
          "patterns" + draw + "--number 5 --length 3 --overwrite --format",
          name.equals("q.pc") ? "pizzachili" : "lines",
          "-o",
          folder.resolve(name));
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(v3.resolve(name));
    }
    ok(
        "sql -n 12 -m 20 -a 3 -s 1 --overwrite -o",
        folder.resolve("result"),
        "SELECT * FROM edges WHERE label = 1");
    assertThat(Tables.edges(folder.resolve("result")))
        .isNotEmpty()
        .isEqualTo(Tables.edges(v3.resolve("result")));
    ok("sweep -n 12 -a 3 --trials 1 --overwrite -o", folder.resolve("sweep.csv"));
  }

  /** A suite's record has gained sizes and checksums, and still lists every file. */
  private static void assertWrittenAsBefore(Path written, Path released) throws IOException {
    if (released.endsWith("_wdfa.suite")) {
      assertThat(Files.readAllLines(written).stream().map(line -> line.split(" ")[0]))
          .containsAll(Files.readAllLines(released).stream().skip(1).toList());
    } else {
      assertThat(written).hasSameBinaryContentAs(released);
    }
  }

  private static Path copy(Path sample, Path folder) throws IOException {
    for (Path file : Tables.files(sample)) {
      Path copy = folder.resolve(sample.relativize(file).toString());
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    return sample;
  }
}
