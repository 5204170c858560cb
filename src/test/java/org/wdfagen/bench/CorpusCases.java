package org.wdfagen.bench;

import java.util.ArrayList;
import java.util.List;

/** The kinds of table that sorters need, which are measured in units of the plain billion edges. */
record CorpusCases(Runs runs) {
  private static final long M = Benchmark.MILLION;

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    for (long edges : List.of(8 * M, 100 * M)) {
      String name = "corpora: " + edges / M + "M shuffled edges";
      String draw = "generate -a 4 -s 1 --shuffle-states -n " + edges / 2 + " -m " + edges + " -o";
      cases.add(new Case(name, edges, Runs.script(draw, runs.output())));
      cases.add(
          new Case(name + ", verify", edges, Runs.script("verify", runs.input("t")))
              .after(Runs.script(draw, runs.input("t")))
              .against(name));
    }
    cases.add(
        new Case(
            "corpora: a connected NFA",
            30 * M,
            Runs.script(
                "generate --model nfa -n 15M -m 30M -a 4 -s 1 --connected -o", runs.output())));
    cases.add(
        new Case(
            "corpora: a trie",
            50 * M - 1,
            Runs.script("generate --model trie -n 50M -a 4 -s 1 -o", runs.output())));
    cases.addAll(minimized());
    return cases;
  }

  private List<Case> minimized() {
    String name = "corpora: four minimized automata with patterns";
    String spec =
        "seed = 1\n"
            + "n = 5M\n"
            + "m = 10M\n"
            + "sigma = 4\n"
            + "final-fraction = 0.01\n"
            + "minimize = true\n"
            + "patterns = 10k\n"
            + "replicates = 4\n";
    return List.of(
        new Case(name, 40 * M, Runs.script("corpus", runs.input("x.spec"), "-o", runs.output()))
            .after(
                Runs.words(
                    "bash",
                    "-c",
                    "mkdir -p \"${1%/*}\" && printf %s \"$0\" > \"$1\"",
                    spec,
                    runs.input("x.spec")))
            .against(name + ", as four files"),
        new Case(
            name + ", as four files",
            40 * M,
            Runs.words(
                "bash",
                "-ec",
                "for s in 1 2 4 5; do ./submit.sh generate -n 5M -m 10M -a 4 --final-fraction 0.01"
                    + " --minimize -s $s --format compact -o \"$0/$s.wdfa\"; done",
                runs.output())));
  }
}
