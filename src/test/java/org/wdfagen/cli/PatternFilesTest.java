package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Tables;

/** The files that match reads its patterns from. */
class PatternFilesTest {
  private static final String DRAW = " -n 300 -m 700 --labels ACGT -s 1 ";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {">r1 first\nGA\ntt\n\n>r,2\nAC-A\n", "@r1\nGATT\n+\n@III\n@r,2\nACA\n+\nIII\n"})
  void eachReadGetsARowWithItsName(String text) throws IOException {
    List<String> typed = ok("match" + DRAW + "GATT ACA").out().lines().toList();
    assertThat(match(text).succeeded().out().lines())
        .containsExactly(typed.get(0) + ",name", typed.get(1) + ",r1", typed.get(2) + ",\"r,2\"");
  }

  @Test
  void lowerCaseIsKeptForLowerCaseLabels() throws IOException {
    assertThat(ok("match -n 300 -m 700 --labels ACac -s 1 --patterns", file(">r\naCc\n")).out())
        .contains("\naCc,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"q.csv", "q.txt", "q.fa", "q.fasta.gz", "q"})
  void whatPatternsWritesIsReadBack(String name) throws IOException {
    Tables.spark();
    String options = "patterns" + DRAW + "--number 20 --length 7 --hits 0.5";
    List<String> expected = ok(options).out().lines().toList();
    ok(options, "-o", folder.resolve(name));
    String printed = ok("match" + DRAW + "--patterns", folder.resolve(name)).out();
    assertThat(printed.lines().map(row -> row.replaceFirst("^((,?[^,]*){4}).*", "$1")))
        .containsExactlyElementsOf(expected);
    if (name.contains(".f") || name.endsWith(".txt")) {
      assertThat(folder.resolve(name + ".answers")).hasContent(printed);
    }
  }

  @Test
  void anEmptyCsvRowIsNotTheEmptyPattern() throws IOException {
    String text = "pattern,count,from,to\n,,,\nGAT,NA,4,9\n,300,0,300\nACA,7.0,1,8\n,,,\n";
    assertThat(match(text).succeeded().out())
        .isEqualTo(ok("match" + DRAW + "GAT", "", "ACA").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"pattern,count,from,to", ",states,rank,rank", "GAT,1"})
  void aCsvRowThatIsNoPatternIsNamed(String row) throws IOException {
    match("pattern,count,from,to\nGAT,0,0,0\n" + row + "\n").failed("line 3", "fix the row");
  }

  @Test
  void anUnknownExtensionWarnsOfItsDirectory() {
    Tables.spark();
    assertThat(ok("patterns" + DRAW + "--number 2 --length 2 -o", folder.resolve("q.fq")).err())
        .contains("will be a directory");
  }

  @Test
  void pizzaChiliMayHaveLinesAndAMarkButNoMissingByte() throws IOException {
    String header = "# number=2 length=3 file=x forbidden=\n";
    String expected = ok("match" + DRAW + "GAT ACA").out();
    for (String text :
        List.of(header + "GATACA", header + "GAT\nACA\n", "\uFEFF" + header + "GAT\r\nACA")) {
      assertThat(match(text).succeeded().out()).isEqualTo(expected);
    }
    match(header + "GATAC\n").failed("truncated");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GAT//ACA//",
        "pattern/GAT/ACA",
        "# mine/GAT/  # more/ACA",
        "gat/aCa",
        "\"GAT\"/\"ACA\"",
        "GAU/ACA",
        "Queries of run 7/sep=,/GAT,,/,,/ACA,,",
        "Export/sep=;/Pattern;Count;From;To/GAT;1;2;3/# late/;;;/aca;1;2;3",
        "# a pattern file/>1/GAT/# late/>2/ACA"
      })
  void whatPeopleAddToAListMakesNoDifference(String lines) throws IOException {
    assertThat(
            match(lines.replace('/', '\n'))
                .succeeded()
                .out()
                .replace('U', 'T')
                .lines()
                .map(row -> row.replaceFirst("^((,?[^,]*){4}).*", "$1")))
        .isEqualTo(ok("match" + DRAW + "GAT ACA").out().lines().toList());
  }

  @Test
  void aLineThatMayBeAPatternIsOne() throws IOException {
    assertThat(match("NNGA\nGAT").succeeded().out()).contains("\nNNGA,0,0,0\nGAT,");
    assertThat(ok("match -n 300 -m 700 --labels #AC -s 1 --patterns", file("#A\n")).out())
        .contains("\"#A\",");
    assertThat(match("").succeeded().err()).contains("is empty");
    match("GA\nGA,3").failed("line 2", "several columns");
  }

  @Test
  void patternsThatWouldNotReadBackAreRefused() throws IOException {
    Path cities = file("src,label,dst\n0,New York,1\n1,Paris,2\n");
    Outcome outcome =
        run("patterns --no-split-labels --length 1 -o", folder.resolve("q.txt"), cities);
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("'New York' would not be read back", "--no-keep-labels");
    run("patterns -n 9 -m 20 -a 4 -s 1 --length 2 -o", folder.resolve("q.fa")).succeeded();
    run("patterns -n 90 -m 200 -a 14 -s 1 --length 2 -o", folder.resolve("wide.fa"))
        .refused("--labels");
  }

  private Outcome match(String text) throws IOException {
    return run("match" + DRAW + "--patterns", file(text));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("given"), text);
  }
}
