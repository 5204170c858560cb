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
    return cases;
  }
}
