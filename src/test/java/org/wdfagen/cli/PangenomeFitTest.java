package org.wdfagen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wdfagen.testing.Outcome.ok;
import static org.wdfagen.testing.Outcome.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wdfagen.sequence.pangenome.Pangenome;
import org.wdfagen.testing.Outcome;
import org.wdfagen.testing.Strings;
import org.wdfagen.testing.Tables;
import org.wdfagen.util.text.Units;

/** Fitting a pangenome to genomes, and series of them. */
class PangenomeFitTest {
  private static final String FIT = "generate --model pangenome -s 2 --dry-run --like";
  private static final Pangenome SOURCE =
      Pangenome.of(8, 400_000, 0.0005, 1).withDiversity(0.002).withAccessory(0.1);

  @TempDir Path folder;

  private static List<String> genomes(Pangenome source, int count, int length) {
    return IntStream.range(0, count).mapToObj(i -> source.letters(i, 0, length)).toList();
  }

  private Path fasta(List<String> records) throws IOException {
    return Files.writeString(folder.resolve("x.fa"), Strings.fasta(records));
  }

  private static String options(Outcome fitted) {
    return fitted.err().replaceFirst("(?s).*stands for ([^\n]*).*", "$1").replace("'", "");
  }

  private static double value(String options, String name) {
    return Double.parseDouble(options.replaceFirst(".*--" + name + " (\\S+).*", "$1"));
  }

  /** The last line pins the result, which is the same on every JVM. */
  @Test
  void theFitFindsTheSettingsOfASimulation() throws IOException {
    Outcome fitted = ok(FIT, fasta(genomes(SOURCE, 8, 400_000)));
    String options = options(fitted);
    assertThat(fitted.err()).contains("in one genome", "real ", "expected ");
    assertThat(value(options, "mutation-rate")).isBetween(0.0003, 0.0008);
    assertThat(value(options, "diversity")).isBetween(0.0015, 0.0025);
    assertThat(value(options, "accessory")).isBetween(0.06, 0.15);
    assertThat(value(options, "duplicated")).isZero();
    assertThat(options)
        .isEqualTo(
            "--model pangenome --label-weights 249,251,251,249 --genomes 8 --genome-length 400000"
                + " --mutation-rate 0.000578 --diversity 0.00176 --accessory 0.12 --duplicated 0"
                + " --labels ACGT");
  }

  @Test
  void neitherKNorTheStrandNorTheSizesChangeTheRates() throws IOException {
    List<String> genomes = new ArrayList<>(genomes(SOURCE, 4, 60_000));
    String plain = options(ok(FIT, fasta(genomes)));
    String rates = plain.replaceFirst(".*(--mutation-rate.*--duplicated \\S+).*", "$1");
    Outcome drawn = ok(FIT.replace("--dry-run", "--format compact -o -"), fasta(genomes));
    assertThat(ok("generate -s 2 --format compact -o - " + plain).bytes()).isEqualTo(drawn.bytes());
    genomes.set(1, Strings.withBothStrands(genomes.subList(1, 2)).get(1));
    assertThat(options(ok(FIT, fasta(genomes)))).isEqualTo(plain);
    assertThat(
            options(
                ok(
                    FIT,
                    fasta(genomes),
                    "--kmer-set",
                    15,
                    "--genomes",
                    900,
                    "--genome-length",
                    "1M")))
        .contains(rates, "--genomes 900 --genome-length 1000000");
    assertThat(options(ok(FIT, fasta(genomes), "--diversity", 0)))
        .contains("--diversity 0 ")
        .doesNotContain(rates);

    assertThat(
            value(
                options(
                    ok(
                        FIT,
                        fasta(
                            genomes(
                                Pangenome.of(2, 50_000, 0, 1).withDuplicated(0.2), 2, 50_000)))),
                "duplicated"))
        .isBetween(0.19, 0.2);

    run(FIT, fasta(genomes), "-n", 5000).refused("10%", "or more");
    String size =
        ok(FIT.replace("--dry-run", "--format inter -o -"), fasta(genomes), "-n", "1500k")
            .out()
            .substring(0, 9);
    assertThat(Long.parseLong(size.split(" ")[0])).isBetween(1_350_000L, 1_650_000L);
  }

  @Test
  void splitsAreNoMutationsAndHaplotypesAreGenomes() throws IOException {
    StringBuilder text = new StringBuilder();
    SplittableRandom random = new SplittableRandom(1);
    for (int contig = 0; contig < 2; contig++) {
      for (int haplotype = 0; haplotype < 5; haplotype++) {
        char[] letters = Pangenome.of(1, 100_000, 0, contig).letters(0, 0, 100_000).toCharArray();
        random.ints(100, 0, letters.length).forEach(at -> letters[at] = 'N');
        text.append(">s#" + haplotype + "#" + contig + "\n").append(letters).append('\n');
      }
    }
    String options = options(ok(FIT, Files.writeString(folder.resolve("x.fa"), text)));
    assertThat(options).contains("--genomes 5 --genome-length 199800 ");
    assertThat(value(options, "mutation-rate") + value(options, "diversity")).isLessThan(2e-5);
  }

  @Test
  void readsListsAndTextsAreRefused() throws IOException {
    for (String text :
        List.of(
            "@r\nACGT\n+\nIIII\n",
            "ACGT 3\n",
            ">r\nACGTTGCA\n".repeat(2000),
            ">a\nACGT\n>b\nACGA\n")) {
      run(FIT, Files.writeString(folder.resolve("x"), text), "--kmer-set", 4)
          .refused("plain --like");
    }
    run(FIT, folder.resolve("x"), "--trie", "--input-format", "text").refused("plain --like");
    assertThat(ok(FIT, fasta(genomes(SOURCE, 1, 5000))).err())
        .contains("one genome shows no variation");
  }

  @Test
  void oneSpecGivesAPairedSeriesOfGenomesAutomataAndStatistics() throws IOException {
    Tables.spark();
    Path spec =
        Files.writeString(
            folder.resolve("spec"),
            "seed = 1\n"
                + "model = pangenome\n"
                + "genome-length = 900\n"
                + "diversity = 0.02\n"
                + "kmer = 11\n"
                + "patterns = 5\n"
                + "pattern-length = 4\n"
                + "[a]\n"
                + "genomes = 1\n"
                + "[b]\n"
                + "genomes = 2, 5\n"
                + "replicates = 2\n"
                + "same-seed = true\n");
    for (String format : List.of("fasta", "compact", "parquet")) {
      ok("corpus --format " + format, spec, "-o", folder.resolve(format));
      ok("verify", folder.resolve(format));
    }
    ok("verify --replay", folder.resolve("parquet"));
    String two = Files.readString(folder.resolve("fasta/2-pangenome-2-900.fa"));
    assertThat(Files.readString(folder.resolve("fasta/4-pangenome-5-900.fa"))).startsWith(two);
    assertThat(Files.readString(folder.resolve("fasta/3-pangenome-5-900.fa")))
        .doesNotStartWith(two);

    List<String> ofSuite = ok("stats", folder.resolve("compact")).out().lines().toList();
    List<String> ofCorpus = ok("stats --csv", folder.resolve("parquet")).out().lines().toList();
    String ofGenomes =
        ok("stats --csv --kmer 11", folder.resolve("fasta/4-pangenome-5-900.fa"))
            .out()
            .lines()
            .toList()
            .get(1);
    assertThat(ofSuite)
        .hasSize(6)
        .first()
        .asString()
        .startsWith("automaton,states,edges,self_loops,");
    assertThat(List.of(ofSuite.get(5), ofCorpus.get(5)))
        .allMatch(
            row -> row.startsWith("4" + ofGenomes.substring(1, 25)) && row.contains("--genomes 5"));
    run("stats", folder.resolve("fasta")).refused("holds genomes");
    run(
            "corpus --format fasta",
            Files.writeString(spec, "seed = 1\nn = 5\nm = 6\nsigma = 2"),
            "-o",
            folder.resolve("x"))
        .refused("pangenome");
  }

  @Test
  void aSmallInputIsCountedExactlyAndRunsOfNChangeNothing() throws IOException {
    List<String> genomes = genomes(Pangenome.of(2, 2000, 0.01, 1), 2, 2000);
    long kmers =
        Strings.withBothStrands(genomes).stream()
            .flatMap(
                text ->
                    IntStream.rangeClosed(0, 2000 - 31).mapToObj(at -> text.substring(at, at + 31)))
            .distinct()
            .count();
    Outcome fitted = ok(FIT, fasta(genomes), "--both-strands");
    assertThat(fitted.err()).containsPattern("real +2,000 +" + Units.count(kmers / 2) + " ");
    assertThat(
            options(
                ok(
                    FIT,
                    fasta(genomes.stream().map(text -> text + "N".repeat(2000)).toList()),
                    "--both-strands")))
        .isEqualTo(options(fitted));
    run(
            FIT,
            fasta(genomes),
            "--genomes",
            1000,
            "--mutation-rate",
            0.0001,
            "--diversity",
            0,
            "--accessory",
            0,
            "-n",
            "16k")
        .refused("10%");
  }

  @Test
  void proteinsNeedNoKAndUnrelatedRecordsGetAWarning() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path proteins =
        fasta(
            Stream.generate(() -> Strings.random("ACDEFGHIKLMNPQRSTVWY", 2000, random))
                .limit(3)
                .toList());
    assertThat(ok("generate --model pangenome -s 1 --format fasta -o - --like", proteins).err())
        .contains("14-mers", "share almost no k-mers");
  }
}
