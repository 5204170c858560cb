package org.wdfagen.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The cases that write uniform automata. */
record GeneratorCases(Path peer, Runs runs, long freeBytes) {
  private static final long M = Benchmark.MILLION;
  private static final int PEER_BYTES_PER_EDGE = 12;

  /** The peer streams in constant memory, so its rate hardly depends on the size. */
  private static final long MAX_PEER_EDGES = 32 * M;

  private static final long BILLION = 1024 * M - 1;
  private static final long TEN_BILLION = 10_240 * M - 1;

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    String billion = "generate -s 1 -n 32M -m " + BILLION;
    cases.add(
        new Case("whole process, billion", BILLION, Runs.script(billion, "-o", runs.output()))
            .against("peer, billion"));
    cases.add(peer("billion", 32 * M, 32));
    cases.add(
        new Case(
                "floor: dd of the billion's bytes",
                BILLION,
                Runs.words("dd", "if=/dev/zero", "of=" + runs.output(), "bs=1M", "count=695"))
            .against("whole process, billion"));
    cases.add(
        new Case("floor: an empty Spark job", BILLION, Runs.emptySparkJob())
            .against("whole process, billion"));
    cases.add(
        new Case(
                "whole process, largest",
                8192 * M - 1,
                Runs.script("generate -s 1 -n 64M -m 8191999999 -o", runs.output()))
            .against("peer, largest"));
    cases.add(peer("largest", 64 * M, 128));
    cases.addAll(tenBillion());
    cases.addAll(new TableCases(runs).all());
    cases.add(
        new Case(
            "compact billion",
            BILLION,
            Runs.script(billion, "--format compact -o", runs.output())));
    for (int density : Benchmark.DENSITIES) {
      cases.add(dense("one core, m/n=" + density, density, "").against("peer, m/n=" + density));
      cases.add(peer("m/n=" + density, 128 * M / density, density));
    }
    for (int density : List.of(2, 8, 32)) {
      cases.add(
          dense("zstd, m/n=" + density, density, "--compression zstd")
              .against("one core, m/n=" + density));
    }
    cases.add(dense("one core, m/n=2", 2, ""));
    cases.add(dense("NFA, m/n=32", 32, "--model nfa").against("one core, m/n=32"));
    cases.add(steady("one core, σ=4, m/n=2", "generate", 1, 256 * M, 512 * M, 4, ""));
    cases.add(
        steady("NFA, σ=4, m/n=2", "generate", 1, 256 * M, 512 * M, 4, "--model nfa")
            .against("one core, σ=4, m/n=2"));
    cases.addAll(constrained());
    cases.addAll(deadEnds());
    cases.add(steady("one core, σ=10^6", "generate", 1, 32 * M, 256 * M - 1, 1_000_000, ""));
    cases.add(steady("discarded, billion", "discard", 1, 32 * M, BILLION, 128, ""));
    cases.add(
        steady("discarded, two cores", "discard", 2, 32 * M, BILLION, 128, "")
            .against("discarded, billion"));
    cases.add(
        steady("discarded, ten billion", "discard", 1, 320 * M, TEN_BILLION, 128, "")
            .against("discarded, billion"));
    cases.add(steady("Algorithm 5 in Java", "algorithm5", 1, M, 32 * M, 128, ""));
    cases.add(steady("stock Parquet writer", "stock", 1, M, 32 * M, 128, ""));
    cases.add(steady("limit: random words", "words", 1, 64 * M, 2048 * M, 128, ""));
    cases.add(steady("limit: bytes written", "bytes", 1, 32 * M, 1024 * M, 128, ""));
    cases.addAll(format("dot", peer.resolveSibling("gen-dfa-dot.x")));
    cases.addAll(format("interm", peer.resolveSibling("gen-dfa-file.x")));
    cases.addAll(format("binary", peer));
    return cases;
  }

  private Case peer(String name, long fullN, int density) {

    long n =
        Math.min(fullN, Math.min(MAX_PEER_EDGES, freeBytes / 2 / PEER_BYTES_PER_EDGE) / density);
    long m = density * n - 1;
    String remark = n == fullN ? "" : " (at n=" + n + ")";
    return new Case("peer, " + name + remark, m, Runs.words(peer, n, m, 128, runs.output(), 1, 0));
  }

  private Case dense(String name, int density, String options) {
    return steady(name, "generate", 1, 512 * M / density, 512 * M - 1, 128, options);
  }

  private Case steady(
      String name, String what, int cores, long n, long m, int sigma, String options) {
    return new Case(
        name,
        m,
        Runs.java(cores, SteadyRun.class, what, cores, n, m, sigma, runs.output(), options));
  }

  private List<Case> format(String format, Path program) {
    long m = 256 * M;
    return List.of(
        new Case(
                format + " to /dev/null",
                m,
                Runs.script("generate -n 8M -m 256M -s 1 -o /dev/null --format", format))
            .against("peer, " + format),
        new Case(
            "peer, " + format + " (at n=1M)",
            m / 8,
            Runs.words(program, M, m / 8, 128, "/dev/null", 1, 0)));
  }

  private List<Case> constrained() {
    return Stream.of("--label-weights 4,3,2,1", "--runs 25600000", "--model nfa --max-fan-out 4")
        .map(
            options ->
                steady("constrained, " + options, "generate", 1, 256 * M, 512 * M, 4, options)
                    .against((options.contains("nfa") ? "NFA" : "one core") + ", σ=4, m/n=2"))
        .toList();
  }

  private List<Case> deadEnds() {
    List<Case> cases = new ArrayList<>();
    for (int sigma : List.of(4, 20)) {
      String free = "dead ends: free, σ=" + sigma;
      cases.add(steady(free, "generate", 1, 200 * M, 206 * M, sigma, ""));
      cases.add(
          steady(
                  "dead ends: fixed, σ=" + sigma,
                  "generate",
                  1,
                  200 * M,
                  206 * M,
                  sigma,
                  "--dead-ends 200k")
              .against(free));
    }
    cases.add(
        new Case(
                "dead ends: peer, σ=4",
                51_500_000,
                Runs.words(peer, 50 * M, 51_500_000, 4, runs.output(), 1, 0))
            .against("dead ends: fixed, σ=4"));
    for (long n : List.of(100 * M, 1000 * M)) {
      cases.add(
          new Case(
              "dead ends: whole process, n=" + n,
              n / 100 * 103,
              Runs.script(
                  "generate -s 1 -a 4 -n",
                  n,
                  "-m",
                  n / 100 * 103,
                  "--dead-ends",
                  n / 1000,
                  "-o",
                  runs.output())));
    }
    cases.add(
        new Case(
            "dead ends: ten edges at n=10^12",
            10,
            Runs.script(
                "generate -n 1e12 -m 1.03e12 -a 4 --dead-ends 1e9 -s 1 --range 600G:600000000010"
                    + " --format csv -o",
                runs.output())));
    return cases;
  }

  private List<Case> tenBillion() {
    String name = "whole process, ten billion";
    return List.of(
        new Case(
                name,
                TEN_BILLION,
                Runs.script("generate -s 1 -n 320M -m", TEN_BILLION, "-o", runs.output()))
            .against("peer, billion"),
        new Case(
                "floor: dd of the ten billion's bytes",
                TEN_BILLION,
                Runs.words("dd", "if=/dev/zero", "of=" + runs.output(), "bs=1M", "count=6950"))
            .against(name));
  }
}
