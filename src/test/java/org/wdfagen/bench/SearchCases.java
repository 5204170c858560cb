package org.wdfagen.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.wdfagen.cli.Main;

/**
 * The cases that answer and draw patterns. Their rates count patterns, labels or queries, as their
 * names say.
 */
record SearchCases(Path nfaIndex, Runs runs) {
  private static final long M = Benchmark.MILLION;
  private static final String SMALL = "-n 200k -m 600k --labels ACGT -s 1";
  private static final String BILLION = "-s 1 -n 32M -m 1023999999";

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    String peer =
        Files.isExecutable(nfaIndex)
            ? "./submit.sh generate "
                + SMALL
                + " -o \"$0/a.graphml\" && \"$1\" -b 0 -i \"$0/a.graphml\" -o \"$0/a.sdsl\" -p"
                + " count < /dev/null"
            : "true";
    List<String> inputs =
        Runs.words(
            "bash",
            "-c",
            "./submit.sh generate "
                + SMALL
                + " -o \"$0/a.L\" && ./submit.sh patterns "
                + SMALL
                + " --number 1M --length 16 -o \"$0/q.txt\" && "
                + peer,
            runs.input(""),
            nfaIndex);
    cases.add(
        new Case(
                "match, patterns",
                M,
                Runs.script(
                    "match",
                    runs.input("a.L"),
                    "--patterns",
                    runs.input("q.txt"),
                    "-o",
                    runs.output()))
            .after(inputs)
            .against("NFA-index, patterns"));
    if (Files.isExecutable(nfaIndex)) {
      cases.add(
          new Case(
                  "NFA-index, patterns",
                  M,
                  Runs.words(
                      "bash",
                      "-c",
                      "\"$1\" -b 1 -i \"$0/a.sdsl\" -p count < \"$0/q.txt\" > /dev/null",
                      runs.input(""),
                      nfaIndex))
              .after(inputs));
    }
    cases.addAll(drawing());
    cases.addAll(singleQueries());
    return cases;
  }

  private List<Case> drawing() {
    List<Case> cases = new ArrayList<>();
    // Counting the table's edges makes this rate comparable with that of writing it.
    cases.add(
        new Case(
                "patterns of the billion, its edges",
                1024 * M - 1,
                Runs.script(
                    "--driver-memory 4g patterns",
                    runs.input("table"),
                    "--number 1M --length 16 --format csv -o",
                    runs.output()))
            .after(Runs.script("generate", BILLION, "-o", runs.input("table")))
            .against("whole process, billion"));
    cases.add(
        new Case(
                "patterns at n=10^12, labels",
                600_000,
                Runs.java(
                    1,
                    Main.class,
                    (Object[])
                        "patterns -n 1e12 -m 3e12 --labels ACGT -s 1 --number 20k --length 30 --hits 0.9 --format csv -o /dev/null"
                            .split(" ")))
            .against("seeded dfa, match"));
    return cases;
  }

  private List<Case> singleQueries() {
    List<Case> cases = new ArrayList<>();
    for (String store : List.of("seeded", "compact")) {
      for (String query : List.of("match", "inEdges", "transitions", "edge")) {
        for (String model : List.of("dfa", "nfa")) {
          cases.add(
              new Case(
                      store + " " + model + ", " + query,
                      1,
                      Runs.java(1, QueryRun.class, store, model, query, runs.output()))
                  .against(model.equals("nfa") ? store + " dfa, " + query : ""));
        }
      }
    }
    return cases;
  }
}
