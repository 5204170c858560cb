package org.wdfagen.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The cases with reads of 150 letters from five strains of S. aureus, at k=31 with both strands.
 * Their rates count reads.
 */
record ReadCases(Path ropebwt3, Runs runs) {
  private static final String STRAINS = "/usr/share/doc/ragout/examples/S.Aureus/references";
  private static final String DRAW = "--kmer 31 --both-strands --reads --length 150";
  private static final long READS = 200_000;

  List<Case> all() {
    boolean hasPeer = Files.isExecutable(ropebwt3);
    String inputs =
        """
        set -e
        mkdir -p "$0"
        zcat %1$s/*.gz > "$0/a.fa"
        ./submit.sh export "$0/a.fa" --kmer 31 --both-strands -o "$0/a.wdfa"
        ./submit.sh patterns "$0/a.fa" %2$s --number 200k -o "$0/exact.fa"
        ./submit.sh patterns "$0/a.fa" %2$s --number 200k --error-rate 0.01 -o "$0/errors.fa"
        ./submit.sh patterns "$0/a.fa" %2$s --number 1M --error-rate 0.01 -o "$0/million.fa"
        """
            .formatted(STRAINS, DRAW);
    // The benchmark fails unless the matches in the trie are those of the peer.
    String comparison =
        """
        "$1" build -do "$0/a.fmd" "$0/a.fa"
        "$1" mem -l19 "$0/a.fmd" "$0/errors.fa" | cut -f1-3 | tr '\\t' , > "$0/peer.csv"
        ./submit.sh match "$0/a.fa" --trie --both-strands --patterns "$0/errors.fa" --maximal --min-length 19 |
          tail -n +2 | cut -d, -f1-3 | cmp - "$0/peer.csv"
        """;
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("reads, exact match", READS, match("exact.fa", "")));
    cases.add(
        new Case("reads, maximal matches", READS, match("errors.fa", "--maximal --min-length 19"))
            .against("reads, ropebwt3 mem"));
    if (hasPeer) {
      cases.add(
          new Case(
              "reads, ropebwt3 mem",
              READS,
              Runs.words(
                  "bash",
                  "-c",
                  "\"$1\" mem -t2 -l19 \"$0/a.fmd\" \"$0/errors.fa\" > \"$2\"",
                  runs.input(""),
                  ropebwt3,
                  runs.output())));
    }
    cases.add(new Case("reads, match of a million", Benchmark.MILLION, match("million.fa", "")));
    for (long number : List.of(1L, Benchmark.MILLION)) {
      cases.add(
          new Case(
              "reads, patterns of " + number,
              number,
              Runs.script(
                  "patterns",
                  runs.input("a.fa"),
                  DRAW,
                  "--error-rate 0.01 --format csv --number " + number,
                  "-o",
                  runs.output())));
    }
    List<String> setUp =
        Runs.words("bash", "-c", inputs + (hasPeer ? comparison : ""), runs.input(""), ropebwt3);
    return cases.stream().map(each -> each.after(setUp)).toList();
  }

  private List<String> match(String reads, String options) {
    return Runs.script(
        "match",
        runs.input("a.wdfa"),
        "--patterns",
        runs.input(reads),
        options,
        "-o",
        runs.output());
  }
}
