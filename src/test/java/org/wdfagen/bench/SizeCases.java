package org.wdfagen.bench;

import java.util.ArrayList;
import java.util.List;

/** The cases that are run for their bits an edge, at σ=128 and each density. */
record SizeCases(Runs runs) {
  private static final long SMALL = 10_240_000;
  private static final long LARGE = 512 * Benchmark.MILLION;

  List<Case> all() {
    List<Case> cases = new ArrayList<>();
    for (int density = 1; density <= 128; density *= 2) {
      cases.add(size("--format compact", SMALL, density));
      cases.add(size("--compression zstd", SMALL, density));
      cases.add(size("--compression zstd", LARGE, density));
    }
    return cases;
  }

  private Case size(String options, long edges, int density) {
    long m = edges - 1;
    return new Case(
            "size, " + options + ", m=" + m + ", m/n=" + density,
            m,
            Runs.script("generate -s 1 -n", edges / density, "-m", m, options, "-o", runs.output()))
        .once();
  }
}
