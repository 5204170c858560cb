package org.wdfagen.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The cases that write uniform automata. */
record GeneratorCases(Path peer, Runs runs, long freeBytes) {
  private static final long M = Benchmark.MILLION;
  private static final int PEER_BYTES_PER_EDGE = 12;
  private static final long BILLION = 1024 * M - 1;

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    String billion = "generate -s 1 -n 32M -m " + BILLION;
    cases.add(
        new Case("whole process, billion", BILLION, Runs.script(billion, "-o", runs.output()))
            .against("peer, billion"));
    cases.add(peer("billion", 32 * M, 32));
    cases.add(
        new Case(
                "whole process, largest",
                8192 * M - 1,
                Runs.script("generate -s 1 -n 64M -m 8191999999 -o", runs.output()))
            .against("peer, largest"));
    cases.add(peer("largest", 64 * M, 128));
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
    cases.add(steady("one core, σ=10^6", "generate", 1, 32 * M, 256 * M - 1, 1_000_000, ""));
    cases.add(steady("discarded, billion", "discard", 1, 32 * M, BILLION, 128, ""));
    cases.add(
        steady("discarded, two cores", "discard", 2, 32 * M, BILLION, 128, "")
            .against("discarded, billion"));
    cases.add(
        steady("discarded, ten billion", "discard", 1, 320 * M, 10_240 * M - 1, 128, "")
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
    boolean fits = fullN * density * PEER_BYTES_PER_EDGE < freeBytes / 2;
    long n = fits ? fullN : Math.min(256 * M, freeBytes / 2 / PEER_BYTES_PER_EDGE) / density;
    long m = density * n - 1;
    String remark = fits ? "" : " (at n=" + n + ", as the full output would not fit the disk)";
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
        new Case("peer, " + format, m, Runs.words(program, 8 * M, m, 128, "/dev/null", 1, 0)));
  }

  private List<Case> constrained() {
    return Stream.of("--label-weights 4,3,2,1", "--runs 25600000", "--model nfa --max-fan-out 4")
        .map(
            options ->
                steady("constrained, " + options, "generate", 1, 256 * M, 512 * M, 4, options)
                    .against((options.contains("nfa") ? "NFA" : "one core") + ", σ=4, m/n=2"))
        .toList();
  }
}
