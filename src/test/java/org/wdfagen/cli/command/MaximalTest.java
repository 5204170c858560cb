package org.wdfagen.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Strings;
import org.wdfagen.testing.Tables;

/** Maximal matches in match, suites and corpora. */
class MaximalTest {
  private static final String SPEC =
      "seed = 3\n"
          + "model = pangenome\n"
          + "genomes = 3\n"
          + "genome-length = 400\n"
          + "diversity = 0.02\n"
          + "trie = true\n"
          + "both-strands = true\n"
          + "patterns = 30\n"
          + "pattern-length = 50\n"
          + "reads = true\n"
          + "error-rate = 0.04\n"
          + "maximal = 19\n";

  @TempDir Path folder;

  @Test
  void maximalMatchesHaveIdsAndNames() throws IOException {
    Path fasta = Files.writeString(folder.resolve("a.fa"), ">a\nGATTACA\n");
    Path reads = Files.writeString(folder.resolve("r.fa"), ">none\nNN\n>x,y z\nGATACANTT\n");
    Outcome outcome = ok("match --trie --maximal --min-length 2", fasta, "--patterns", reads);
    assertThat(outcome.out())
        .isEqualTo(
            "id,start,end,count,from,to,name\n"
                + "1,0,3,1,6,7,\"x,y\"\n"
                + "1,2,6,1,1,2,\"x,y\"\n"
                + "1,7,9,1,7,8,\"x,y\"\n");
    assertThat(outcome.err()).contains("2 patterns have", "which no match contains");
  }

  @ParameterizedTest
  @ValueSource(strings = {"compact", "dot", "iol", "binary"})
  void aSuiteHasTheMatchesInItsGenomes(String format) throws IOException {
    Path spec = Files.writeString(folder.resolve("s.spec"), SPEC);
    Path suite = folder.resolve("suite");
    ok("corpus --format fasta -o", folder.resolve("genomes"), spec);
    ok("corpus --format " + format + " -o", suite, spec);
    List<String> genomes = Read.sequences(folder.resolve("genomes/0-pangenome-3-400.fa"));
    List<String> files =
        Tables.duck("SELECT pattern_answers, maximal_matches FROM '" + suite + "/index.csv'")
            .get(0);
    List<Read> reads =
        Read.of(Files.readString(suite.resolve(files.get(0)))).stream()
            .map(
                read ->
                    new Read(
                        format.equals("binary") ? letters(read.text()) : read.text(),
                        read.count(),
                        read.sequence(),
                        read.position(),
                        read.reversed(),
                        read.errors()))
            .toList();
    reads.forEach(read -> read.assertComesFrom(genomes));
    Path maximal = suite.resolve(files.get(1));
    assertThat(
            Files.readAllLines(maximal).stream()
                .skip(1)
                .map(row -> row.replaceFirst("(,\\d+){3}$", "")))
        .isNotEmpty()
        .isEqualTo(inText(reads.stream().map(Read::text).toList(), genomes));
    assertThat(ok("verify", suite).out()).contains("checked the maximal matches of 1");
    Files.writeString(maximal, Files.readString(maximal).replaceFirst("\n.*\n$", "\n"));
    Outcome damaged = run("verify", suite);
    assertThat(damaged.code()).isNotZero();
    assertThat(damaged.out() + damaged.err()).contains("does not hold the maximal matches");
  }

  private static String letters(String numbers) {
    return numbers
        .chars()
        .mapToObj(digit -> "" + "ACGT".charAt(digit - '0'))
        .collect(Collectors.joining());
  }

  private static String bothStrands(List<String> genomes) {
    return String.join(" ", Strings.withBothStrands(genomes));
  }

  private static int longestFrom(String read, int start, String text) {
    int end = start;
    while (end < read.length() && text.contains(read.substring(start, end + 1))) {
      end++;
    }
    return end - start;
  }

  private static List<String> inText(List<String> reads, List<String> genomes) {
    String text = bothStrands(genomes);
    List<String> rows = new ArrayList<>();
    for (int id = 0; id < reads.size(); id++) {
      for (int start = 0, before = 0; start < reads.get(id).length(); start++) {
        int length = longestFrom(reads.get(id), start, text);
        if (length >= 19 && length >= before) {
          rows.add(id + "," + start + "," + (start + length));
        }
        before = length;
      }
    }
    return rows;
  }

  @Test
  void theManualsQueriesGiveMatchingStatisticsAndHits() throws IOException {
    Path spec = Files.writeString(folder.resolve("s.spec"), SPEC);
    Path corpus = folder.resolve("c");
    ok("corpus --format fasta -o", folder.resolve("genomes"), spec);
    ok("corpus -o", corpus, spec);
    String text = bothStrands(Read.sequences(folder.resolve("genomes/0-pangenome-3-400.fa")));
    List<String> statistics = new ArrayList<>();
    List<String> hits = new ArrayList<>();
    for (List<String> row :
        Tables.duck("SELECT id, pattern FROM '" + corpus + "/patterns/*.parquet'")) {
      for (int i = 0; i < 50; i++) {
        int length = longestFrom(letters(row.get(1)), i, text);
        statistics.addAll(
            length >= 19 ? List.of("0," + row.get(0) + "," + i + "," + length) : List.of());
        hits.addAll(length >= 31 ? List.of("0," + row.get(0) + "," + i) : List.of());
      }
    }
    List<String> queries =
        Files.readAllLines(Path.of("docs/reads.md")).stream()
            .filter(line -> line.startsWith("SELECT"))
            .toList();
    assertThat(ok("sql --format csv", corpus, queries.get(0)).out().lines().skip(1))
        .containsExactlyInAnyOrderElementsOf(statistics);
    assertThat(ok("sql --format csv", corpus, queries.get(1)).out().lines().skip(1))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(hits);
    assertThat(ok("verify", corpus).out()).contains("and any maximal matches, are true");
  }

  @Test
  void verifyComputesTheMatchesOfACorpusAgain() throws IOException {
    Path corpus = folder.resolve("c");
    ok("corpus -o", corpus, Files.writeString(folder.resolve("s.spec"), SPEC));
    Path manifest = corpus.resolve("_wdfa.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceFirst("(\"maximal\" *: *)\"19\"", "$1\"25\""));
    Outcome outcome = run("verify", corpus);
    assertThat(outcome.code()).isNotZero();
    assertThat(outcome.out() + outcome.err()).contains("its maximal matches are wrong");
  }
}
