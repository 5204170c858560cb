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
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.apache.commons.io.function.IOFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Outcome;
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
        ">a\nACGT>b tag\nTCGT",
        "# first\n>a\nAC\n# cat\nGT\n>b\nTCGT",
        ">a\nACGT\n@b\nTCGT\n+\nACCG",
        "@a\nACGT\n+\n#II#@b\nTC\n+\nII>c\nTCGT",
        "@a\nACGT.TCGT\n+\nIIIIIIIII",
        ">a\n  1 ac\n  3 gt\n>b\ntc gt   4",
        ">a\nACGU\n>b\nTCGT",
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
  void theLettersOfProteinsOrTheUserChoosesTheAlphabet() throws IOException {
    assertThat(ok(EXPORT, 1, file(">a\nAAAAAAAANW")).out())
        .isEqualTo("src,label,dst\n0,A,1\n1,A,1\n");
    Outcome masked = ok(EXPORT, 2, file(">s\nACGTXXXXXXTCGT"));
    assertThat(masked.out()).isEqualTo(EXAMPLE);
    assertThat(masked.err()).contains("nucleotides, with the labels ACGT");
    Outcome protein = ok(EXPORT, 1, file(">a\nAAAAAAANP"));
    assertThat(protein.out()).contains("1,N,2", "2,P,3");
    assertThat(protein.err()).contains("proteins, with the labels ANP");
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
    run(EXPORT, 65, file(">a\nACGT\n")).refused("at most 64");

    run(EXPORT, 63, "--labels", "ACGKMNRTY", file(">a\nACGTNRYKM\n")).refused("--labels ACGT");
    run(EXPORT, 2, file(">a\nACGT\nAC?GT\n")).failed("line 3", "'?'");
    run(EXPORT, 2, file(">a\nACGT\nAC 7 GT\n")).failed("line 3", "'7'");
    run(EXPORT, 2, file(">a\nACGTACGTACGTACGTACGT\n\nACGTAE\n")).failed("line 4", "'E'");
    run(EXPORT, 2, "--both-strands", file(">a\nMKLEQ\n")).refused("no complement");
    run(EXPORT, 2, "--min-count", 2, file(">a\nACGT\n")).refused("--kmer-set");
    run(EXPORT, 26, file(">a\nACDEFGHIKLMNPQRSTVWY\n")).refused("at most 25");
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

  @Test
  void rnaHasTheLabelU() throws IOException {
    assertThat(ok(EXPORT, 1, file(">a\nGAUUACANGGCUU")).out()).contains(",U,").doesNotContain("N");
    assertThat(ok(EXPORT, 2, file(">a\nACGU\n>b\nUCGU")).out())
        .isEqualTo(EXAMPLE.replace('T', 'U'));
    assertThat(ok("match --kmer 2", file(">a\nACGU\n>b\nUCGU"), "CGT", "CGU").out())
        .contains("CGT,1,6,7", "CGU,1,6,7");
    assertThat(ok("match --kmer 2 --both-strands", file(">a\nAAG"), "CTT").out())
        .contains("CTT,1,");
  }

  @Test
  void directoriesGlobsAndSeveralPathsAreOneInput() throws IOException {
    Path strains = Files.createDirectory(folder.resolve("strains"));
    Path first =
        Files.write(
            strains.resolve("a.fa.bz2"), compressed(">a\nACGT", BZip2CompressorOutputStream::new));
    Path second =
        Files.write(
            strains.resolve("b.fq.xz"),
            compressed("@b\nTCGT\n+\nIIII", XZCompressorOutputStream::new));
    Files.writeString(strains.resolve("a.fa.fai"), "a\t4\t3");
    Outcome whole = ok(EXPORT, 2, strains);
    assertThat(whole.out()).isEqualTo(EXAMPLE);
    assertThat(whole.err()).contains("skipped 1 entry", "a.fa.fai");
    assertThat(ok(EXPORT, 2, folder + "/s*/*.{bz2,xz}").out()).isEqualTo(EXAMPLE);
    assertThat(ok(EXPORT, 2, first, second).out()).isEqualTo(EXAMPLE);
    assertThat(ok("stats --kmer 2", first, second).out())
        .isEqualTo(ok("stats --kmer 2", strains).out());
    run("match --kmer 2", first, second, "ACGT").refused("b.fq.xz is a file");
    run("stats", first, second).refused("several paths");
    run("stats --kmer 2", folder).refused("glob in quotes");
    run("export --kmer 2 --format csv --overwrite", strains, "-o", first)
        .refused("overlaps the input");
    Files.write(second, Arrays.copyOf(Files.readAllBytes(second), 40));
    run("stats --kmer 2", second).failed("b.fq.xz", "truncated");
  }

  @Test
  void aBgzipFileThatLacksItsLastBlockIsCut() throws IOException {
    GzipParameters bgzf = new GzipParameters();
    bgzf.setExtraField(new ExtraField().addSubField("BC", new byte[2]));
    Path file =
        Files.write(
            folder.resolve("x.fa.gz"),
            compressed(">a\nACGT\n>b\nTCGT\n", out -> new GzipCompressorOutputStream(out, bgzf)));
    run(EXPORT, 2, file).failed("bgzip", "truncated");
    Files.write(
        file,
        compressed("", out -> new GzipCompressorOutputStream(out, bgzf)),
        StandardOpenOption.APPEND);
    assertThat(ok(EXPORT, 2, file).out()).isEqualTo(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">a\nACGT\n>b\nCGTT\n>c\nTCG\n>d\nGG",
        ">u\nACGTT\n>v\nTCG",
        "TCG\nGTT\nACG\nCGT\n",
        "ACG\t3\nCGT\t9\nGTT\t1\nTCG\t2\n"
      })
  void theSameKmersGiveTheSameSet(String text) throws IOException {
    Outcome set = ok("export --format csv -o - --kmer-set 3", file(text));
    assertThat(set.out()).isEqualTo(EXAMPLE + "6,T,7\n");
    assertThat(set.err()).contains("4 k-mers and 4 edges of padding");
  }

  @Test
  void theCountsOfAListAreItsOccurrences() throws IOException {
    assertThat(
            ok("stats --kmer-set 3 --min-count 3", file("ACG\t3\nCGT\t9\nGTT\t1\nTCG\t2\n")).err())
        .contains("2 k-mers");
  }

  private static byte[] compressed(String text, IOFunction<OutputStream, OutputStream> compressor)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = compressor.apply(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("x.fa"), text);
  }
}
