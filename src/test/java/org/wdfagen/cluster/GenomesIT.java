package org.wdfagen.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wdfagen.testing.Child;
import org.wdfagen.testing.Outcome;

/** Real strains from Debian's ragout-examples, against KMC and BWA, and in small heaps. */
class GenomesIT {
  private static final Path SPECIES = Path.of("/usr/share/doc/ragout/examples");
  private static final String PANGENOME =
      "--model pangenome --genomes 150 --genome-length 1M --mutation-rate 0 -s 1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"31,1", "63,2"})
  void theKmersAreThoseThatKmcCounts(int k, int minCount) throws Exception {
    Path strains = SPECIES.resolve("H.Pylori/references");
    Matcher counted =
        Pattern.compile("unique counted k-mers *: *(\\d+)")
            .matcher(
                shell(
                        "ls "
                            + strains
                            + "/* > list && kmc -k"
                            + k
                            + " -ci"
                            + minCount
                            + " -b -fm -t2 -m2 @list counts .")
                    .succeeded()
                    .out());
    assertThat(counted.find()).isTrue();
    assertThat(
            Outcome.ok("stats --kmer-set " + k + " --min-count " + minCount, strains)
                .err()
                .replace(",", ""))
        .contains("has " + counted.group(1) + " k-mers");
  }

  @Test
  void theMaximalMatchesInATrieAreThoseOfBwa() throws Exception {
    shell("zcat " + SPECIES + "/S.Aureus/references/{COL,N315}.fasta.gz > a.fa").succeeded();
    Path strains = folder.resolve("a.fa");
    Path reads = folder.resolve("reads.fa");
    Outcome.ok(
        "patterns --kmer 9 --both-strands --reads --number 5000 --length 150 --error-rate 0.02",
        strains,
        "-o",
        reads);
    String peer =
        shell(
                "bwa index a.fa && bwa fastmap -l 12 a.fa reads.fa | awk '$1 == \"SQ\" { id = $2 }"
                    + " $1 == \"EM\" { print id \",\" $2 \",\" $3 }'")
            .succeeded()
            .out();
    assertThat(
            Outcome.ok(
                    "match --trie --both-strands --maximal --min-length 12",
                    strains,
                    "--patterns",
                    reads)
                .out()
                .lines()
                .skip(1)
                .map(row -> row.replaceFirst("(,\\d+){4}$", "")))
        .hasSizeGreaterThan(20_000)
        .isEqualTo(peer.lines().toList());
  }

  /**
   * The fit takes the dense islands of variants in V. cholerae for fresh blocks, so minimizing
   * removes only half of what it should. The manual states that gap.
   */
  @ParameterizedTest
  @CsvSource({"S.Aureus,1", "H.Pylori,1", "V.Cholerae,0.5"})
  void aFittedPangenomeIsLikeTheStrains(String species, double shareOfMinimizing)
      throws IOException {
    Path strains = SPECIES.resolve(species).resolve("references");
    Outcome.ok("export --kmer 31 --both-strands", strains, "-o", folder.resolve("real.wdfa"));
    Outcome.ok(
        "generate --model pangenome --kmer 31 --both-strands -s 1 --like",
        strains,
        "-o",
        folder.resolve("fitted.wdfa"));
    double[] real = figures(folder.resolve("real.wdfa"));
    double[] fitted = figures(folder.resolve("fitted.wdfa"));
    real[3] *= shareOfMinimizing;
    double[] tolerances = {0.07, 0.07, 0.1, 0.25};
    for (int i = 0; i < real.length; i++) {
      assertThat(fitted[i] / real[i])
          .as("figure %s", i)
          .isBetween(1 - tolerances[i], 1 + tolerances[i]);
    }
  }

  @Test
  void readsAreDrawnFromSequencesThatOutgrowTheHeap() throws Exception {
    String genomes = "--model pangenome --genomes 2 --genome-length 25M --mutation-rate 0.5 -s 1";
    String reads = " --reads --number 2000 --length 100 --error-rate 0.01";
    Outcome.ok("generate " + genomes + " -o", folder.resolve("a.fa"));
    assertThat(
            shell("\"$0\" --driver-memory 600m patterns a.fa --kmer 40" + reads).succeeded().out())
        .isEqualTo(
            shell("\"$0\" --driver-memory 2g patterns --kmer 40 " + genomes + reads)
                .succeeded()
                .out());
  }

  @Test
  void memoryFollowsTheDistinctKmers() throws Exception {
    String stats = " | \"$0\" --driver-memory 400m stats --kmer 31 -";
    assertThat(
            shell("\"$0\" generate " + PANGENOME + " --format fasta -o -" + stats)
                .succeeded()
                .out())
        .containsPattern("states +1,000,001");
    assertThat(
            shell("(printf '>a\\nACGT'; head -c 1000000000 /dev/zero | tr '\\0' N)" + stats)
                .succeeded()
                .out())
        .containsPattern("states +5\n");
  }

  @Test
  void oneRefusalNamesAHeapThatSufficesAndATableNeedsNone() throws Exception {
    Outcome.ok(
        "generate --model pangenome --genomes 1 --genome-length 40M --mutation-rate 0 -s 1 -o",
        folder.resolve("r.fa"));
    Outcome refused = shell("\"$0\" --driver-memory 512m lcp r.fa --kmer 31 -o /dev/null");
    refused.refused("--driver-memory", "table");
    shell(
            "\"$0\" "
                + refused.err().replaceFirst("(?s).*(--driver-memory \\w+).*", "$1")
                + " lcp r.fa --kmer 31 --format binary -o /dev/null")
        .succeeded();
    assertThat(
            shell("\"$0\" --driver-memory 512m export r.fa --kmer 31 -o t && \"$0\" verify t")
                .succeeded()
                .out())
        .contains("40000000 edges");
  }

  /** n, m, the runs, and the share of the states that minimizing removes. */
  private static double[] figures(Path automaton) throws IOException {
    JsonNode stats = new ObjectMapper().readTree(Outcome.ok("stats --json", automaton).bytes());
    double minimum =
        Double.parseDouble(
            Outcome.ok("export --minimize --format compact -o /dev/null", automaton)
                .err()
                .replaceFirst("(?s).*minimum automaton has n=(\\d+).*", "$1"));
    return new double[] {
      stats.get("states").asDouble(),
      stats.get("edges").asDouble(),
      stats.get("runs").asDouble(),
      1 - minimum / stats.get("states").asDouble()
    };
  }

  private Outcome shell(String script) throws Exception {
    return Child.pipeline(folder, script);
  }
}
