package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Strings;
import org.wdfagen.testing.Tables;

/** FASTA and FASTQ as automata. */
class SequencesTest {
  private static final String EXAMPLE =
      "src,label,dst\n0,A,1\n1,C,2\n5,C,3\n2,G,4\n3,G,4\n0,T,5\n4,T,6\n";
  private static final String EXPORT = "export --keep-labels --format csv -o - --kmer";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">a\nACGT\n>b\nTCGT\n",
        ">a one\nAC\nGT\n\n\n>b\nT\nCGT",
        "\uFEFF>a\r\nacgt\r\n>b\r\ntcGT\r\n",
        "\n;comment\n>a\nAC-G.T \n>empty\n>b\n--TCGT\n",
        ">a\nACGTNNNTCGT\n",
        "@a\nACGT\n+\n@III\n@b\nTCGT\n+b\n+@@@\n",
        "@a\nAC\nGT\n+\n@I\n@I\n\n@none\n\n+\n\n@b\nTCGT\n+\n>>>>"
      })
  void filesAreReadAsPeopleHaveThem(String text) throws IOException {
    assertThat(ok(EXPORT, 2, file(text)).out()).isEqualTo(EXAMPLE);
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(text.getBytes(UTF_8));
    }
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    Main.run(
        new ByteArrayInputStream(zipped.toByteArray()),
        printed,
        new PrintStream(OutputStream.nullOutputStream()),
        (EXPORT + " 2 -").split(" "));
    assertThat(printed.toString(UTF_8)).isEqualTo(EXAMPLE);
  }

  @Test
  void oneLineSaysWhatWasDroppedOrSplit() throws IOException {
    assertThat(ok(EXPORT, 2, file(">a\nAC--GTNRTCGTACGTA\n>b\n")).err())
        .hasLineCount(1)
        .contains(
            "dropped 2 gaps",
            "dropped 1 empty record",
            "split the sequences at 2 characters outside ACGT (N R)");
  }

  @Test
  void theShareOfBasesOrTheUserChoosesTheAlphabet() throws IOException {
    assertThat(ok(EXPORT, 1, file(">a\nAAAAAAAANW")).out())
        .isEqualTo("src,label,dst\n0,A,1\n1,A,1\n");
    assertThat(ok(EXPORT, 1, file(">a\nAAAAAAANW")).out()).contains("1,N,2", "2,W,3");
    assertThat(ok("export --labels AN --format csv -o - --kmer 1", file(">a\nAAAAAAAANW")).out())
        .contains("1,N,2")
        .doesNotContain("W");
  }

  @Test
  void faultsAreNamedWithTheirLines() throws IOException {
    run(EXPORT, 2, file("@a\nACGT\n+\nIIII\n@b\nTCGT\n+\nII")).failed("line 5", "truncated");
    run(EXPORT, 2, file("@a\nACGT\n+\nIIII\n@b\nTC")).failed("line 5", "truncated");
    run(EXPORT, 2, file("src,label,dst\n0,0,1\n")).failed("line 1", "FASTA header");
    run(EXPORT, 2, file(">a\n\n")).failed("no letter");
    run("stats", file(">a\nACGT\n")).refused("--kmer", "--trie");
    run(EXPORT, 33, file(">a\nACGT\n")).refused("at most 32");
    run(EXPORT, 13, file(">a\nACDEFGHIKLMNPQRSTVWY\n")).refused("at most 12");
    run(EXPORT, 2, "--trie", file(">a\nACGT\n")).refused("choose one");
  }

  @Test
  void everyCommandTakesSequences() throws IOException {
    Path file = file(">a\nACGT\n>b\nTCGT\n");
    assertThat(ok("verify --kmer 2", file).out()).contains("Wheeler DFA with 7 states");
    assertThat(ok("verify --trie", file).out()).contains("Wheeler trie with 9 states");
    assertThat(ok("stats --json --kmer 2", file).out()).contains("\"A\"");
    assertThat(ok("sort --trie", file).out()).startsWith("Wheeler");
    assertThat(ok("draw --kmer 2", file).out()).contains(">G<");
    assertThat(ok("match --trie", file, "CG").out()).endsWith("CG,2,4,6\n");
    assertThat(ok("patterns --kmer 2 --number 5 --length 4", file).out())
        .containsPattern("[AT]CGT,1,6,7");
  }

  @Test
  void aTableKeepsTheLettersAndHasNumbersInItsColumn() throws IOException {
    Tables.spark();
    String genome = Strings.random("ACGT", 5000, new SplittableRandom(1));
    Path table = folder.resolve("genome");
    ok("export --kmer 6 -o", table, file(">a\n" + genome));
    ok("verify", table);
    assertThat(Tables.edges(table)).isEqualTo(Strings.edges(List.of(genome), 6));
    assertThat(ok("match", table, genome.substring(100, 120)).out()).contains(",1,");
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("x.fa"), text);
  }
}
