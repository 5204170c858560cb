package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

class SuiteTest {
  @TempDir Path folder;

  /** The shipped spec, with the top of its ladder cut off. */
  private Path spec() throws IOException {
    return Files.writeString(
        folder.resolve("spec"),
        Files.readString(Path.of("conf/corpus-sorters.spec")).replace("1M", "1000"));
  }

  @Test
  void eachRowOfTheIndexIsTrue() throws IOException {
    Path suite = folder.resolve("s");
    ok("corpus --format wgt -o", suite, spec());
    List<List<String>> rows =
        Tables.duck(
            "SELECT file, verdict, answer, command FROM read_csv('" + suite + "/index.csv')");
    assertThat(rows).hasSize(23);
    for (List<String> row : rows) {
      Path file = suite.resolve(row.get(0));
      boolean wheeler = row.get(1).equals("wheeler");
      Outcome sorted = run("sort", file);
      assertThat(sorted.code()).as("%s", row).isEqualTo(wheeler ? 0 : 1);
      assertThat(sorted.out()).startsWith(wheeler ? "Wheeler: " : "not Wheeler: the edges");
      assertThat(suite.resolve(row.get(2)))
          .content()
          .contains(wheeler ? "rank,state" : "crossing,src");
      Outcome graded = run("sort --check", file + ".order", file);
      assertThat(graded.code()).isEqualTo(wheeler ? 0 : 1);
      assertThat(graded.out()).startsWith(wheeler ? "ok: " : "not a Wheeler order: ");
      ok(
          row.get(3).replace("./submit.sh ", "").replaceFirst("-o .*", "-o"),
          folder.resolve(row.get(0)));
      assertThat(file).hasSameBinaryContentAs(folder.resolve(row.get(0)));
    }
  }

  @Test
  void aSuiteResumesAndIsReplacedOnlyWhenAsked() throws IOException {
    Path suite = folder.resolve("s");
    ok("corpus --format inter -o", suite, spec());
    List<Path> files = Tables.files(suite);
    assertThat(ok("corpus --format inter -o", suite, spec()).err()).contains("wrote nothing");
    run("corpus --format csv -o", suite, spec()).refused("--overwrite");
    Files.delete(suite.resolve("index.csv"));
    Files.delete(files.get(2));
    Files.setLastModifiedTime(files.get(0), FileTime.fromMillis(0));
    run("corpus --format csv -o", suite, spec()).refused("another spec");
    assertThat(ok("corpus --format inter -o", suite, spec()).err()).contains("resuming: 22 of 23");
    assertThat(Tables.files(suite)).isEqualTo(files);
    assertThat(Files.getLastModifiedTime(files.get(0)).toMillis()).isZero();
    Path mine = Files.writeString(suite.resolve("mine.txt"), "");
    ok("corpus --format csv --overwrite -o", suite, spec());
    assertThat(Tables.files(suite))
        .contains(mine)
        .noneMatch(file -> file.toString().contains(".inter"));
    run("corpus --format csv --overwrite -o", folder, spec()).refused("not a wdfagen suite");
    run("corpus --format compact -o", folder.resolve("c"), spec()).refused("Wheeler order");
  }

  @Test
  void overwritingASuiteWithItsOwnSpecWritesItAgain() throws IOException {
    Path spec = Files.writeString(folder.resolve("m.spec"), "seed=1\n[a]\nn=5\nm=6\nsigma=2\n");
    Path suite = folder.resolve("s");
    ok("corpus --format dot -o", suite, spec);
    ok("corpus --format dot --overwrite -o", suite, spec);
    assertThat(suite.resolve("0-dfa-5-6.dot"))
        .hasBinaryContent(ok("generate -n 5 -m 6 -a 2 -s 1 -o -").bytes());
    assertThat(ok("verify", suite).out()).contains("a suite of 1 automaton");
  }

  @ParameterizedTest
  @CsvSource({"draw", "sort", "lcp", "stats --json"})
  void aSuiteIsNotTakenForATable(String command) throws IOException {
    Path suite = folder.resolve("s");
    ok("corpus --format dot -o", suite, spec());
    run(command, suite).refused("is a suite of files: give one of those that its index.csv lists");
  }

  @Test
  void theSameSpecGivesAParquetCorpus() throws IOException {
    Tables.spark();
    Path corpus = folder.resolve("c");
    assertThat(ok("corpus -o", corpus, spec()).err()).doesNotContain("no names for labels");
    assertThat(ok("verify --replay", corpus).out())
        .contains("are negatives, crossed as the certificates say");
    Path key =
        Tables.query(
            corpus,
            "SELECT automaton, rank, state FROM states ORDER BY 1, 2",
            folder.resolve("key.csv"));
    ok("sort --automaton 16 --check", key, corpus);
  }

  @ParameterizedTest
  @CsvSource({"dot", "wgt", "csv", "inter"})
  void labelsStayText(String format) {
    String labels = "\"#&,/;<A\\é";
    Path file = folder.resolve("a");
    ok("generate -n 40 -m 90 -s 1 --format", format, "--labels", labels, "-o", file);
    assertThat(ok("export --no-keep-labels --format csv -o -", file).out())
        .isEqualTo(ok("generate -n 40 -m 90 -s 1 -a 10 --format csv -o -").out());
    assertThat(file)
        .hasBinaryContent(ok("export --keep-labels -o - --format", format, file).bytes());
    assertThat(ok("draw -n 5 -m 6 -s 1 --labels &<").out()).contains("label &amp;", "label &lt;");
  }

  @Test
  void sparseAutomataAreConnectedByDefault() {
    Path file = folder.resolve("a.wdfa");
    ok("generate -n 100k -m 101k -a 4 -s 1 --connected -o", file);
    assertThat(ok("stats --connectivity", file).out()).contains("reachable states   100,000");
  }
}
