package org.wdfagen.analysis;

import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.SeededAutomaton;

/** Draws uniformly among the automata whose source reaches every state, by rejection. */
final class ConnectedDraw {
  private static final int ADVICE_TRIALS = 40;
  private static final long ADVICE_STATES = 4096;
  private static final long ADVICE_MAX_EDGES = 1 << 22;

  private ConnectedDraw() {}

  static SeededAutomaton draw(Family family, long seed, Sampler sampler, int maxTries) {
    LongUnaryOperator seeds = Purpose.REDRAWS.seeds(seed);
    for (int attempt = 0; attempt < maxTries; attempt++) {
      SeededAutomaton automaton = SeededAutomaton.of(family, seeds.applyAsLong(attempt), sampler);
      if (isConnected(automaton)) {
        return automaton;
      }
    }
    throw new IllegalStateException(
        "none of %s draws with %s had every state reachable: %s, or raise --max-tries"
            .formatted(maxTries, family, advice(family)));
  }

  private static boolean isConnected(SeededAutomaton automaton) {
    return Reachability.of(automaton).size() == automaton.family().n();
  }

  /** Tries higher densities on a small copy of the family. */
  private static String advice(Family family) {
    int sigma = family.sigma();
    long n = Math.min(family.n(), Math.max(ADVICE_STATES, 2L * sigma));
    long most = Family.maxEdges(n, sigma) / n;
    long density = family.m() / family.n();
    while (density < most) {
      density = Math.min(most, Math.max(2, 2 * density));
      if (density * n > ADVICE_MAX_EDGES) {
        break;
      }
      Family denser = new Family(n, density * n, sigma, family.allowUnusedLabels());
      long connected =
          LongStream.range(0, ADVICE_TRIALS)
              .filter(seed -> isConnected(SeededAutomaton.of(denser, seed, Sampler.TUNED)))
              .count();
      if (connected >= ADVICE_TRIALS / 10) {
        return "use m = %sn = %s, at which %s of %s trial draws with n=%s were connected"
            .formatted(density, density * family.n(), connected, ADVICE_TRIALS, n);
      }
    }
    return "use a larger m/n (sweep measures the chance at each density)";
  }
}
