package org.wdfagen.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The cases that read sequences, compute LCP arrays and minimize. A case fails if its result
 * differs from a peer's.
 */
record AnswerCases(Path dbgMin, Path lcp, Runs runs) {
  private static final long M = Benchmark.MILLION;
  private static final String HEAP = "--driver-memory 4g";

  List<Case> all() {
    List<Case> cases = new ArrayList<>(sequences());
    cases.addAll(
        lcp(
            "dfa",
            "-n 5M -m 10M --connected",
            "--format wgt --label-offset 1 -o \"$0/a.dot\"",
            "build/preprocessing \"$0/a.dot\" > /dev/null && build/compute-LCP -b"
                + " \"$0/a.infsup.dot\"",
            "a.infsup.dot.LCP"));
    cases.addAll(
        lcp(
            "trie",
            "--model trie -n 10000001",
            "--label-offset 1 -o \"$0/peer.L\"",
            "build/compute-LCP -b \"$0/peer\"",
            "peer.LCP"));
    cases.add(
        new Case(
            "lcp: path of 10M states",
            10 * M,
            Runs.script("lcp --model trie -n 10M -a 1 -s 1 --format binary -o", runs.output())));
    cases.add(
        new Case(
            "lcp: 100M states",
            200 * M,
            Runs.script(HEAP, "lcp -n 100M -m 200M -a 4 -s 1 --format binary -o", runs.output())));
    for (long m : List.of(10 * M, 100 * M)) {
      for (String family : List.of("-n " + m / 2, "--dead-ends 1000 -n " + m / 100 * 97)) {
        cases.add(
            new Case(
                "minimize: m=" + m + ", " + family,
                m,
                Runs.script(
                    HEAP,
                    "generate -a 4 -s 1 --final-fraction 0.01 --minimize",
                    family,
                    "-m",
                    m,
                    "--format compact -o",
                    runs.output())));
      }
    }
    return cases;
  }

  private List<Case> sequences() {
    List<Case> cases = new ArrayList<>();
    Path file = runs.input("x.fa");
    for (long bases : List.of(100 * M, 10 * M)) {
      List<String> write = GenomeCases.randomBases(runs, bases);

      cases.add(
          new Case("sequences: k=28, " + bases, bases, Runs.script(HEAP, "stats --kmer 28", file))
              .after(write)
              .against("sequences: dBg-min"));
      if (bases == 10 * M && Files.isExecutable(dbgMin)) {
        cases.add(
            new Case("sequences: dBg-min", bases, Runs.words(dbgMin, "-a", file, 28))
                .after(write)
                .once());
      }
    }
    return cases;
  }

  /** We read the iol files, and the peer the format that it needs. */
  private List<Case> lcp(
      String name, String family, String peerFormat, String peerSteps, String peerResult) {
    String generate = "./submit.sh generate -a 4 -s 1 " + family;
    List<String> write =
        Runs.words(
            "bash",
            "-c",
            generate + " --label-offset 1 -o \"$0/a.L\" && " + generate + " " + peerFormat,
            runs.input(""));
    Case ours =
        new Case(
                "lcp: " + name,
                10 * M,
                Runs.script("lcp", runs.input("a.L"), "--overwrite -o", runs.input("ours.LCP")))
            .after(write)
            .against("lcp: peer, " + name);
    Case peer =
        new Case(
                "lcp: peer, " + name,
                10 * M,
                Runs.words(
                    "bash",
                    "-c",
                    "cd \"$1\" && "
                        + peerSteps
                        + " && cmp \"$0/ours.LCP\" \"$0/"
                        + peerResult
                        + "\"",
                    runs.input(""),
                    lcp))
            .after(write);
    return Files.isDirectory(lcp)
        ? List.of(ours, name.equals("dfa") ? peer.once() : peer)
        : List.of(ours);
  }
}
