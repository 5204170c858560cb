package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.automaton.Edge;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.StateSets;
import org.wdfagen.testing.Tables;

/** match and patterns, against a simulation of sets of states. */
class SearchTest {
  private static final String DNA = " -n 300 -m 600 --labels ACGT -s 1";

  @TempDir Path folder;

  private static StateSets simulate(String family) {
    List<String> lines = ok("generate --format inter -o -" + family).out().lines().toList();
    return new StateSets(
        Integer.parseInt(lines.get(0).split(" ")[0]),
        lines.stream()
            .skip(1)
            .map(line -> line.split(" "))
            .filter(row -> row.length == 3)
            .map(
                row ->
                    new Edge(
                        Long.parseLong(row[0]),
                        row[1].matches("\\d+") ? Integer.parseInt(row[1]) : row[1].charAt(0),
                        Long.parseLong(row[2])))
            .toList());
  }

  /** Checks each row of a CSV, and returns the number of hits. */
  private static long check(String csv, StateSets automaton, boolean fromSource) {
    List<String> rows = csv.lines().skip(1).toList();
    for (String row : rows) {
      String pattern = row.substring(0, row.indexOf(','));
      List<Integer> labels =
          pattern.startsWith("\"")
              ? Arrays.stream(pattern.replace("\"", "").split(" ")).map(Integer::valueOf).toList()
              : pattern.chars().map(c -> Character.isDigit(c) ? c - '0' : c).boxed().toList();
      String answer = automaton.answer(labels, fromSource);
      assertThat(row)
          .isEqualTo(pattern + "," + answer + (fromSource ? "," + !answer.startsWith("0") : ""));
    }
    return rows.stream().filter(row -> !row.contains(",0,0,0")).count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-n 300 -m 700 --labels ACGT|a.L a.dot a.inter",
        "--model nfa -n 300 -m 700 -a 4|a.wdfa a.csv.gz table",
        "--model trie -n 300 -a 12|a.bin a.L a.wgt",
        "-n 40 -m 70 -a 30 --allow-unused-labels|a.csv a.wdfa"
      })
  void everyKindOfInputGivesTheSameTrueAnswers(String sizes, String names) throws IOException {
    Tables.spark();
    String family = " " + sizes + " -s 1 --connected";
    StateSets automaton = simulate(family);
    for (String start : List.of("", " --from-source")) {
      String patterns = "patterns --number 41 --length 5 --hits 0.5 --pattern-seed 3" + start;
      String csv = ok(patterns + family).out();
      assertThat(csv).hasLineCount(42);
      assertThat(check(csv, automaton, !start.isEmpty())).isEqualTo(21);
      Path lines = folder.resolve("q.txt");
      Path bytes = folder.resolve("q.bytes");
      ok(patterns + family + " --overwrite -o", lines);
      ok(patterns + family + " --format pizzachili --overwrite -o", bytes);
      assertThat(folder.resolve("q.txt.answers")).hasContent(csv);
      assertThat(new String(Files.readAllBytes(bytes), StandardCharsets.ISO_8859_1))
          .matches("(?s)# number=41 length=5 file=\\S+ forbidden=\n.{205}");
      assertThat(ok("match" + start + family + " --patterns", bytes).out()).isEqualTo(csv);
      for (String name : names.split(" ")) {
        Path file = folder.resolve(name);
        ok(
            "generate --overwrite"
                + family
                + (name.matches(".*(dot|wgt)") ? " --shuffle-states -o" : " -o"),
            file);
        assertThat(ok(patterns, file).out()).as(name).isEqualTo(csv);
        assertThat(ok("match" + start, file, "--patterns", lines).out()).as(name).isEqualTo(csv);
      }
    }
  }

  @Test
  void patternsAreTakenAsPeopleTypeThem() throws IOException {
    StateSets automaton = simulate(DNA);
    String row = "GA," + automaton.answer(List.of((int) 'G', (int) 'A'), false);
    Outcome typed = ok("match" + DNA, "GA", "GNA", "G A ", "", "gaN");
    assertThat(typed.out().lines())
        .containsExactly(
            "pattern,count,from,to",
            row,
            "GNA,0,0,0",
            row.replace("GA", "\"G A \""),
            "\"\",300,0,300",
            "gaN,0,0,0");
    assertThat(typed.err())
        .hasLineCount(1)
        .contains("2 patterns have a letter outside the alphabet", "'N'");
    Path file =
        Files.write(folder.resolve("p"), "\uFEFFGA\r\nGA".getBytes(StandardCharsets.UTF_16LE));
    assertThat(ok("match" + DNA + " --patterns", file).out().lines().skip(1))
        .containsExactly(row, row);
    assertThat(ok("match -n 30 -m 90 -a 4 -s 1", "10 2").err()).contains("'10'");
    run(
            "match" + DNA + " --patterns",
            Files.writeString(file, "# number=2 length=2 file=x forbidden=\nGAG"))
        .failed("truncated");
    run("match" + DNA).refused("--patterns");
  }

  @Test
  void aPatternIsAcceptedIfItEndsInAFinalState() throws IOException {
    Path file = Files.writeString(folder.resolve("a.inter"), "3 2 0 1\n0 a 1\n1 b 2\n2\n");
    assertThat(ok("match --from-source", file, "a", "ab", "b").out())
        .isEqualTo("pattern,count,from,to,accepted\na,1,1,2,false\nab,1,2,3,true\nb,0,0,0,false\n");
    run("match", Files.writeString(folder.resolve("no.csv"), "src,label,dst\n0,b,1\n0,a,2\n"), "a")
        .refused("only automata in Wheeler order", "sort");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--model trie -n 20 -a 3 --length 20|no hit of length 20",
            "--model trie -n 20 -a 3 --length 20 --from-source|no out-edge",
            "-n 20 -m 60 -a 3 --hits 0.5|no miss of length 16",
        "-n 20 -m 20 -a 1 --length 2 --hits 0|only one label",
            "-n 20 -m 40 -a 3 --length 0|use 1 to",
            "-n 900 -m 900 -a 300 --length 1 --format pizzachili|one byte"
      })
  void whatCannotBeFoundIsRefused(String options, String reason) throws IOException {
    run("patterns -s 1 " + options + " -o", folder.resolve("q.csv")).refused(reason);
    assertThat(Tables.files(folder)).isEmpty();
  }

  @Test
  void aDirectoryGetsATable() {
    Tables.spark();
    Path table = folder.resolve("q");
    String patterns =
        "patterns --number 1000 --length 6 --hits 0.9 --from-source --connected" + DNA;
    ok(patterns + " -o", table);
    ok(patterns + " --overwrite -o", table);
    List<List<String>> rows =
        Tables.duck(
            "SELECT pattern, count, \"from\", \"to\", accepted FROM '"
                + table
                + "/*.parquet' ORDER BY id");
    assertThat(rows.stream().map(row -> String.join(",", row)))
        .isEqualTo(ok(patterns).out().lines().skip(1).toList());
    assertThat(
            ok("sql --format csv", table, "SELECT count_if(count > 0) AS hits FROM patterns").out())
        .isEqualTo("hits\n900\n");
    run("verify", table).failed("describes patterns");
    ok("generate" + DNA + " -o", folder.resolve("t"));
    run("patterns --overwrite", folder.resolve("t"), "-o", folder.resolve("t"))
        .refused("overlaps the input");
    run(patterns + " --overwrite -o", folder.resolve("t"))
        .refused("holds a table", "never replaces");
  }

  @Test
  void aSpecGivesASuiteItsFilesAndACorpusItsTable() throws IOException {
    Tables.spark();
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            Files.readString(Path.of("conf/corpus-indexes.spec"))
                    .replace("1k..1M x10", "1k")
                    .replace("10k", "100")
                + "[none]\nm = 2n\npatterns = 0\n[shuffled]\nm = 2n\nshuffle-states = true\n");
    Path suite = folder.resolve("s");
    Path corpus = folder.resolve("c");
    ok("corpus --format dot -o", suite, spec);
    ok("corpus -o", corpus, spec);
    List<List<String>> index =
        Tables.duck(
            "SELECT automaton, file, patterns, pattern_answers FROM read_csv('"
                + suite
                + "/index.csv') WHERE patterns IS NOT NULL");
    assertThat(index).hasSize(5);
    for (List<String> row : index) {
      String patterns = "patterns --number 100 --length 16 --hits 0.9";
      assertThat(suite.resolve(row.get(3)))
          .hasContent(ok(patterns, suite.resolve(row.get(1))).out())
          .hasContent(
              ok("match", suite.resolve(row.get(1)), "--patterns", suite.resolve(row.get(2)))
                  .out());
      assertThat(
              Tables.duck(
                      "SELECT concat_ws(',', pattern, count, \"from\", \"to\") FROM '"
                          + corpus
                          + "/patterns/*.parquet' WHERE automaton = "
                          + row.get(0)
                          + " ORDER BY id")
                  .stream()
                  .map(cells -> cells.get(0)))
          .isEqualTo(
              ok(patterns + " --no-keep-labels --automaton", row.get(0), corpus)
                  .out()
                  .lines()
                  .skip(1)
                  .toList());
    }
    assertThat(
            ok(
                    "sql --format csv",
                    corpus,
                    "SELECT count(*) AS c FROM patterns JOIN automata USING (automaton)")
                .out())
        .isEqualTo("c\n500\n");
    ok("corpus --format csv --overwrite -o", suite, spec);
    assertThat(Tables.files(suite)).noneMatch(file -> file.toString().contains(".dot"));
    Files.write(
        Tables.parquetFiles(corpus.resolve("patterns")).get(0),
        new byte[1],
        StandardOpenOption.APPEND);
    run("verify", corpus).failed("patterns/part-", "altered");
    run(
            "corpus -o",
            folder.resolve("x"),
            Files.writeString(
                spec, "seed=1\nn=20\nm=40\nsigma=2\nconnected=true\ncrossings=1\npatterns=5"))
        .refused("patterns need a Wheeler automaton");
  }

  /** A released workload must never change: add rows to the file, and change none. */
  @ParameterizedTest
  @CsvFileSource(resources = "/golden-patterns.csv", delimiter = '|', numLinesToSkip = 1)
  void patternsArePinned(String options, String rows) {
    assertThat(ok("patterns " + options).out().lines().skip(1).collect(Collectors.joining(" ")))
        .isEqualTo(rows);
  }
}
