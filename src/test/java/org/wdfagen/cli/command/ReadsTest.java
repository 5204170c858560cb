package org.wdfagen.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wdfagen.testing.Evidence;
import org.wdfagen.testing.Tables;

/** The reads that patterns draws. */
class ReadsTest {
  private static final String PANGENOME =
      "--model pangenome --genomes 4 --genome-length 9000 --diversity 0.01 --accessory 0.1"
          + " --mutation-rate 0.002 --both-strands -s 3";

  @TempDir Path folder;

  /** A correct sampler fails each of these χ² tests with a probability of about 10^-6. */
  @Test
  void readsFollowTheirLaw() throws IOException {
    Path fasta =
        Files.writeString(
            folder.resolve("a.fa"), ">a\nACGTAC\nNGGaT-CN\n>empty\n>short\nACG\n>b\nNNTTGCA\n");
    List<String> sequences = Read.sequences(fasta);
    List<Read> reads =
        Read.of(
            ok(
                    "patterns --kmer 3 --both-strands --reads --number 40000 --length 4"
                        + " --error-rate 0.1",
                    fasta)
                .out());
    Map<String, Long> places = new TreeMap<>();
    long[] errors = new long[5];
    long[] shifts = new long[3];
    for (Read read : reads) {
      read.assertComesFrom(sequences);
      places.merge(
          read.sequence() + ":" + read.position() + (read.reversed() ? "-" : "+"), 1L, Long::sum);
      errors[read.errors()]++;
      int shift =
          Math.floorMod(
              "ACGT".indexOf(read.text().charAt(3))
                  - "ACGT".indexOf(read.origin(sequences).charAt(3)),
              4);
      if (shift > 0) {
        shifts[shift - 1]++;
      }
    }
    assertThat(String.join(" ", places.keySet()))
        .isEqualTo("0:0+ 0:0- 0:1+ 0:1- 0:2+ 0:2- 0:7+ 0:7- 0:8+ 0:8- 3:2+ 3:2- 3:3+ 3:3-");
    Evidence.accept(
        "windows and strands",
        Evidence.uniform(places.values().stream().mapToLong(count -> count).toArray()));
    Evidence.accept(
        "errors", Evidence.fit(errors, new double[] {0.6561, 0.2916, 0.0486, 0.0036, 0.0001}));
    Evidence.accept("new letters", Evidence.uniform(shifts));
  }

  /**
   * Each error of so low a rate comes from a tie of the first byte. The false-alarm rate is 10^-6.
   */
  @Test
  void aSmallRateIsExact() {
    long errors =
        Read.of(
                ok("patterns "
                        + PANGENOME
                        + " --reads --number 4000 --length 1000 --error-rate 0.001")
                    .out())
            .stream()
            .mapToLong(Read::errors)
            .sum();
    Evidence.accept("errors", Evidence.normal((errors - 4000) / Math.sqrt(4000 * 0.999)));
  }

  @Test
  void optionsTableAndFileOfAPangenomeGiveTheSameReads() throws IOException {
    Path fasta = folder.resolve("p.fa");
    ok("generate " + PANGENOME + " -o", fasta);
    ok("generate " + PANGENOME + " -o", folder.resolve("t"));
    String reads = " --reads --number 500 --length 70 --error-rate 0.02";
    String csv = ok("patterns " + PANGENOME + reads).out();
    assertThat(ok("patterns" + reads, folder.resolve("t")).out()).isEqualTo(csv);
    assertThat(ok("patterns --kmer 31 --both-strands" + reads, fasta).out()).isEqualTo(csv);
    List<String> genomes = Read.sequences(fasta);
    assertThat(Read.of(csv))
        .allSatisfy(read -> read.assertComesFrom(genomes))
        .filteredOn(read -> read.errors() == 0)
        .isNotEmpty()
        .allMatch(read -> read.count() == 1);

    ok("patterns " + PANGENOME + reads + " -o", folder.resolve("q"));
    assertThat(
            Tables.duck("SELECT * EXCLUDE (id) FROM '" + folder + "/q/*.parquet' ORDER BY id")
                .stream()
                .map(row -> String.join(",", row)))
        .isEqualTo(csv.lines().skip(1).toList());
    ok("patterns " + PANGENOME + reads + " -o", folder.resolve("q.fa"));
    Read first = Read.of(csv).get(0);
    assertThat(Files.readAllLines(folder.resolve("q.fa")))
        .startsWith(
            ">0 sequence=%s position=%s strand=%s errors=%s"
                .formatted(
                    first.sequence(),
                    first.position(),
                    first.reversed() ? "-" : "+",
                    first.errors()),
            first.text());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--kmer 31", "--kmer-set 9", "--trie"})
  void positionsHoldAcrossTheChunksOfLongSequences(String kind) throws IOException {
    Path fasta = folder.resolve("p.fa");
    ok(
        "generate --model pangenome --genomes 2 --genome-length 300k --mutation-rate 0.5 -s 1 -o",
        fasta);
    List<String> genomes = Read.sequences(fasta);
    assertThat(Read.of(ok("patterns --reads --number 300 --length 5000 " + kind, fasta).out()))
        .hasSize(300)
        .allSatisfy(read -> read.assertComesFrom(genomes))
        .allMatch(read -> !read.reversed() && read.count() > 0);
  }

  @Test
  void readsOfATextKeepItsBytes() throws IOException {
    byte[] text = new byte[600_000];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) "\n\r\033a\377".charAt(random.nextInt(5));
    }
    Path out = folder.resolve("reads");
    ok(
        "patterns --input-format text --kmer 4 --reads --number 200 --length 9 --format pizzachili"
            + " -o",
        out,
        Files.write(folder.resolve("text"), text));
    byte[] written = Files.readAllBytes(out);
    List<String> rows = Files.readAllLines(folder.resolve("reads.answers"), ISO_8859_1);
    assertThat(rows).hasSize(201);
    for (int i = 0; i < 200; i++) {
      String[] cells = rows.get(i + 1).split(",");
      int position = Integer.parseInt(cells[5]);
      int at = written.length - 9 * (200 - i);
      assertThat(cells[4]).isEqualTo("0");
      assertThat(Arrays.copyOfRange(written, at, at + 9))
          .isEqualTo(Arrays.copyOfRange(text, position, position + 9));
    }
  }

  @Test
  void aLetterThatTheAutomatonLacksIsKept() throws IOException {
    Path fasta = Files.writeString(folder.resolve("a.fa"), ">a\nAAAAAG\n");
    String command = "patterns --kmer-set 2 --min-count 2 --reads --number 1 --length 6";
    assertThat(ok(command, fasta).out()).endsWith("\nAAAAAG,0,0,0,0,0,+,0\n");
    assertThat(ok(command + " --no-keep-labels", fasta).out()).endsWith("\n00000G,0,0,0,0,0,+,0\n");
    assertThat(ok(command + " --labels Aa", Files.writeString(fasta, ">a\nAAAAAa\n")).out())
        .endsWith("\nAAAAAN,0,0,0,0,0,+,0\n");
  }

  @Test
  void whatHasNoReadsOrMatchesIsRefused() throws IOException {
    Path fasta = Files.writeString(folder.resolve("a.fa"), ">a\nAAAA\n>b\nAA\n");
    ok("export --trie -o", folder.resolve("t"), fasta);
    run("patterns --reads", folder.resolve("t")).refused("was not read as sequences");
    run("patterns --reads -n 5 -m 6 -a 2 -s 1").refused("was not read as sequences");
    run(
            "patterns --reads --length 2 --kmer-set 3",
            Files.writeString(folder.resolve("k.txt"), "TTG 4\n"))
        .refused("lists k-mers");
    run("patterns --reads --trie --length 5", fasta).refused("no split has 4");
    run("patterns --reads --trie --length 2 --error-rate 0.1", fasta).refused("another letter");
    run("patterns --reads --length 9001 " + PANGENOME).refused("no split has 9,000");
    run("patterns --error-rate 0.1 " + PANGENOME).refused("add --reads");
    run("patterns --reads --hits 0.5 " + PANGENOME).refused("drop --hits");
    run("patterns --reads --from-source " + PANGENOME).refused("drop --from-source");
    run("match --min-length 3 " + PANGENOME + " A").refused("add --maximal");
    run("match --maximal --min-length 0 " + PANGENOME + " A").refused("use 1 or more");
    run("match --maximal --from-source " + PANGENOME + " A").refused("drop --from-source");
    for (String lines : List.of("maximal = 3", "patterns = 3\nreads = true")) {
      run(
              "corpus -o",
              folder.resolve("c"),
              Files.writeString(
                  folder.resolve("s.spec"), "seed = 1\nn = 5\nm = 6\nsigma = 2\n" + lines))
          .refused(lines.contains("reads") ? "only a pangenome" : "need patterns");
    }
  }
}
