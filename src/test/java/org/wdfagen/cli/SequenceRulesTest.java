package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Strings;

/**
 * A file of sequences or patterns is read by a stated rule, or refused by its name. In a content, /
 * stands for a line end.
 */
class SequenceRulesTest {
  private static final String SET = "export --format csv -o - --kmer-set";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text.replace('/', '\n'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ACGTTGCA/GGATCCTA",
        "a.fa/b.fa",
        "my a.fa/my b.fa",
        "ACGTA/kmer",
        "3 ACGTA/CGTTA",
        "ACGTA NA/TTGTT 3",
        "kmer,count/My notes,3/ACGTA,1",
        "ACGTA 3 4",
        "LONG"
      })
  void aListHasOnlyKmers(String text) throws IOException {
    run(SET, 5, file("x", text.replace("LONG", "ACGT".repeat(750_000))))
        .failed("lines", "text", "@");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kmer/ACGT/CGTT",
        "\"ACGT\"\t\"3\"/CGTT 1.0",
        "kmer\tcount/ACGT\t2/CGTT\t1/TOTAL\t3",
        "My k-mers/sep=;/kmer;count/ACGT;2;/# note//cgtt;1/Total"
      })
  void titlesAndTotalsAreNoKmers(String text) throws IOException {
    assertThat(ok(SET, 4, file("x", text)).out())
        .isEqualTo(ok(SET, 4, file("y", ">a/ACGTT")).out());
  }

  @Test
  void countsAddUpWhateverTheirSize() throws IOException {
    Path list = file("x", "AAAA 1000000000/ACGT 600000000/ACGT 400000000/CCCA 999999999");
    assertThat(ok(SET, 4, "--min-count", "1e9", list).out())
        .isEqualTo(ok(SET, 4, file("y", "AAAA/ACGT")).out());
  }

  @Test
  void oneStrandNeedsAChoice() throws IOException {
    String genome = Strings.random("ACGT", 60, new SplittableRandom(1));
    List<String> kmers = IntStream.range(0, 50).mapToObj(i -> genome.substring(i, i + 11)).toList();
    List<String> canonical =
        kmers.stream()
            .map(kmer -> Collections.min(Strings.withBothStrands(List.of(kmer))))
            .toList();
    String both = ok(SET, 11, "--both-strands", file("x", String.join("/", kmers))).out();
    ok(SET, 11, folder.resolve("x"));
    for (String text :
        List.of(
            String.join("\t1/", canonical),
            ">1/" + String.join("/>1/", canonical),
            ">0 LN:i:60 KC:i:50 km:f:1.0/" + genome)) {
      run(SET, 11, file("x", text)).refused("--both-strands", "--no-both-strands");
      assertThat(ok(SET, 11, "--both-strands", file("x", text)).out()).isEqualTo(both);
      assertThat(ok(SET, 11, "--no-both-strands", file("x", text)).err()).contains("50 k-mers");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {">9/ACGTA/>1/CCGTT", ">0 LN:i:7 KC:i:27/ACGTACC"})
  void countsInHeadersAreRefused(String text) throws IOException {
    run(SET, 5, "--min-count", 2, "--both-strands", file("x", text)).refused("jellyfish dump -c");
  }

  @Test
  void nucleotidesAndProteinsAreNotMerged() throws IOException {
    file("genome.fna", ">a/ACGTTGCA");
    file("protein.faa", ">a/MKLEQFPV");
    run("stats --kmer 3", folder).refused("genome.fna", "protein.faa");
  }

  @Test
  void fastqNeedsNoEmptyLastBlock() throws IOException {
    GzipParameters bgzf = new GzipParameters();
    bgzf.setExtraField(new ExtraField().addSubField("BC", new byte[2]));
    Path zipped = folder.resolve("x.fastq.gz");
    for (String qualities : List.of("IIIII\n", "III")) {
      try (OutputStream out = new GzipCompressorOutputStream(Files.newOutputStream(zipped), bgzf)) {
        out.write(("@a\nACGTT\n+\n" + qualities).getBytes(UTF_8));
      }
      assertThat(run(SET, 4, zipped).err())
          .contains(qualities.length() > 5 ? "2 k-mers" : "truncated");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "g/[^x]*.fa, C",
    "g/[!x]*.fa, C",
    "g/**/*.fa, ACGT",
    "g/*/**/*.fa, GT",
    "g/a/**, GT",
    "g/**/b/*, T"
  })
  void globsAreThoseOfBash(String glob, String letters) throws IOException {
    file("g/x.fa", ">a/A");
    file("g/y.fa", ">a/C");
    file("g/a/z.fa", ">a/G");
    file("g/a/b/z.fa", ">a/T");
    assertThat(ok("stats --trie", folder + "/" + glob).err()).endsWith("labels " + letters + "\n");
  }

  @Test
  void aListNamesThePaths() throws IOException {
    Path first = file("a b.fa", ">a/ACGT");
    Path list =
        Files.writeString(
            folder.resolve("paths.txt"), first + "\r\n\r\n" + file("b.fa", ">b/TTGA"));
    assertThat(ok(SET, 3, "@" + list).out()).isEqualTo(ok(SET, 3, folder).out());
    for (Path input : List.of(first, list)) {
      run("export --kmer 3 --format csv --overwrite", "@" + list, "-o", input)
          .refused("overlaps the input");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SAM|@HD\tVN:1.6/r\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII",
        "SAM|r\t0\tchr1\t7\t30\t4M\t*\t0\t0\tACGT\tIIII",
        "zip|PK\3\4 and more",
        "tar|TAR",
        "GFA|H\tVN:Z:1.0/S\t1\tACGT",
        "GenBank|LOCUS       X 4 bp DNA/ORIGIN/ 1 acgt",
        "Stockholm|'# STOCKHOLM 1.0/a ACGT'",
        "Clustal|CLUSTAL W (1.83) multiple sequence alignment//a ACGT"
      })
  void otherFormatsAreRefusedByName(String format, String text) throws IOException {
    Path file = file("x", text.replace("TAR", "x.fa" + "\0".repeat(253) + "ustar\0"));
    for (String command :
        List.of(
            "stats",
            "stats --kmer 3",
            "stats --kmer-set 3",
            "match -n 9 -m 20 --labels ACGT -s 1 --patterns")) {
      run(command, file).refused("the " + format + " format");
    }
  }

  @Test
  void patternsWithSeveralColumnsNeedAHeader() throws IOException {
    String match = "match -n 9 -m 20 --labels ACGT -s 1";
    run(match, "--patterns", file("q", "ACGTT 3/CGTTG 2")).failed("several columns");
    String answers = ok(match, "GAT").out();
    assertThat(ok(match, "--patterns", file("q", "My reads/pattern,note/GAT,1")).out())
        .isEqualTo(answers);
    assertThat(ok(match, "--patterns", file("q", "name,pattern/\"two/lines\",GAT")).out())
        .endsWith(answers.lines().toList().get(1) + ",\"two\nlines\"\n");
  }

  @Test
  void aListOfAnotherLengthNamesThat() throws IOException {
    run(SET, 4, file("x", "ACGTA 3")).failed("--kmer-set 5");
  }

  @Test
  void aDeepGlobReadsEachFileOnce() throws IOException {
    file("g/a/z.fa", ">a/ACGTTGCA");
    file("g/y.fa", ">a/CCCCCC");
    assertThat(ok(SET, 5, "--min-count", 2, folder + "/g/**/*").err()).contains("has 1 k-mer ");
  }
}
