package org.wdfagen.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The cases that make, check and sort a sorter's inputs. All are whole processes. */
record SorterCases(Path peer, Path refinement, Path wgtData, Runs runs) {
  private static final long M = Benchmark.MILLION;
  private static final String PEER = "peer, sparse dot";
  private static final String SPARSE = "generate -n 32M -m 64M -a 4 -s 1";

  List<Case> all() {
    List<Case> cases = new ArrayList<>(suites());
    cases.addAll(checks());
    cases.addAll(sorts());
    Path generator = wgtData.resolveSibling("generator/Random_generator/gen_d-nfa_WG.py");
    if (Files.isRegularFile(generator)) {
      cases.add(
          new Case(
              "WGT's generator",
              30_000,
              Runs.words(
                  "python3",
                  generator,
                  "-n",
                  10_000,
                  "-e",
                  30_000,
                  "-l",
                  4,
                  "-d",
                  8,
                  "-o",
                  runs.output())));
    }
    Path nfas = wgtData.resolve("graph/RHPer_vs_RHSMT/RandomG/d-nfa/8-nfa/1000_3000_4");
    for (int i = 1; i <= 3 && Files.isDirectory(nfas); i++) {
      cases.add(
          sort("sort WGT's NFA " + i, 3000, "")
              .after(
                  Runs.script(
                      "export",
                      nfas.resolve(i + ".dot"),
                      "--shuffle-states -o",
                      runs.input("g.dot"))));
    }
    return cases;
  }

  private List<Case> suites() {
    List<Case> cases = new ArrayList<>();
    cases.add(
        new Case(
                PEER,
                64 * M,
                Runs.words(
                    peer.resolveSibling("gen-dfa-dot.x"), 32 * M, 64 * M, 4, "/dev/null", 1, 0))
            .once());
    for (String option : List.of("", "--connected", "--shuffle-states --key /dev/null")) {
      cases.add(
          new Case(
                  ("sparse dot " + option).strip(),
                  64 * M,
                  Runs.script(SPARSE, option, "--format dot -o /dev/null"))
              .against(PEER));
    }

    cases.add(
        new Case(
            "trie",
            100 * M - 1,
            Runs.script(
                "--driver-memory 4g generate --model trie -n 100M -a 4 -s 1 --format compact -o",
                runs.output())));
    cases.add(
        new Case(
            "connected at 1.01n",
            10_100_000,
            Runs.script(
                "generate -n 10M -m 10.1M -a 4 -s 1 --connected --format compact -o",
                runs.output())));
    return cases;
  }

  private List<Case> checks() {
    Path file = runs.input("g.dot");
    List<String> verify = Runs.script("verify", file);
    return List.of(
        new Case("verify dot", 64 * M, verify).after(Runs.script(SPARSE, "-o", file)).against(PEER),
        new Case("verify dot, ten times", 640 * M, verify)
            .after(Runs.script("generate -n 320M -m 640M -a 4 -s 1 -o", file))
            .against("verify dot"),
        new Case("verify shuffled dot", 64 * M, verify)
            .after(Runs.script(SPARSE, "--shuffle-states -o", file))
            .against(PEER));
  }

  private List<Case> sorts() {
    Path file = runs.input("g.inter");
    String puzzle = "generate -s 1 --shuffle-states --key /dev/null";
    List<String> dfa =
        Runs.script(puzzle, "--connected -n 2M -m 8M -a 8 --label-offset 65 -o", file);
    List<String> sort = Runs.script("sort", file, "-o", runs.output());
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("sort DFA", 8 * M, sort).after(dfa).against("partition-refinement"));
    if (Files.isExecutable(refinement)) {
      cases.add(
          new Case(
                  "partition-refinement",
                  8 * M,
                  Runs.words(
                      refinement.toAbsolutePath(), file, runs.input("sorted"), 2 * M, 0, 0, 0, 1))
              .after(dfa));
    }
    cases.add(
        new Case("sort DFA, ten times", 80 * M, sort)
            .after(Runs.script(puzzle, "--connected -n 20M -m 80M -a 8 -o", file))
            .against("sort DFA"));
    Path dot = runs.input("g.dot");
    cases.add(
        sort("sort path", 10 * M - 1, "")
            .after(Runs.script(puzzle, "--model trie -n 10M -a 1 -o", dot)));
    for (long n : List.of(4 * M, 16 * M)) {
      for (long m : List.of(3 * n / 2, 3 * n)) {
        cases.add(
            sort("sort NFA, n=" + n + ", m=" + m, m, "--driver-memory 8g")
                .after(Runs.script(puzzle, "--model nfa -a 4 -n", n, "-m", m, "-o", dot)));
      }
    }
    return cases;
  }

  private Case sort(String name, long edges, String options) {
    return new Case(
        name,
        edges,
        Runs.script(options, "sort --time-limit 600", runs.input("g.dot"), "-o", runs.output()));
  }
}
