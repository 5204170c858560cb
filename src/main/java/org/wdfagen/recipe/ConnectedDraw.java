package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Optional;
import java.util.stream.LongStream;
import org.wdfagen.Internal;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Purpose;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.model.Parameters;
import org.wdfagen.reach.Reachability;
import org.wdfagen.text.Monitor;

/** Draws uniformly among the automata whose source reaches every state, by rejection. */
@Internal
public final class ConnectedDraw {
  private static final int USUAL_TRIES = 200;
  private static final int ADVICE_TRIALS = 40;
  private static final long ADVICE_STATES = 4096;
  private static final long ADVICE_MAX_EDGES = 1 << 22;

  private ConnectedDraw() {}

  /** The tries that a user's options stand for: 0 unless connected automata are asked for. */
  public static int tries(Parameters family, boolean connected, Optional<Long> maxTries) {
    refuseIf(
        maxTries.isPresent() && (!connected || maxTries.get() < 1),
        "--max-tries needs --connected, and a number of at least 1");
    return connected ? (int) Math.min(Integer.MAX_VALUE, maxTries.orElse((long) USUAL_TRIES)) : 0;
  }

  static Drawn draw(Parameters family, long seed, Sampler sampler, int maxTries, Monitor monitor) {
    Purpose.Seeds seeds = Purpose.REDRAWS.seeds(seed);
    for (int attempt = 0; attempt < maxTries; attempt++) {
      Drawn automaton = family.model().draw(family, seeds.get(attempt), sampler);
      if (isConnected(automaton)) {
        return automaton;
      }
    }
    throw new IllegalStateException(
        "none of %s draws with %s had every state reachable: %s, or raise --max-tries"
            .formatted(maxTries, family, advice(family)));
  }

  private static boolean isConnected(Drawn automaton) {
    return Reachability.of(automaton).ones() == automaton.sizes().n();
  }

  /** Tries higher densities on a small copy of the family. */
  private static String advice(Parameters family) {
    Sizes sizes = family.sizes();
    long n = Math.min(sizes.n(), Math.max(ADVICE_STATES, 2L * sizes.sigma()));
    Parameters small =
        new Parameters(
            family.model(),
            new Sizes(n, n, sizes.sigma(), sizes.allowUnusedLabels()),
            Parameters.ANY);
    long most = (family.model().edgeCounts(small).to() - 1) / n;
    long density = sizes.m() / sizes.n();
    while (density < most && family.repeats() <= 0) {
      density = Math.min(most, Math.max(2, 2 * density));
      if (density * n > ADVICE_MAX_EDGES) {
        break;
      }
      Parameters denser = small.withEdges(density * n);
      long connected =
          LongStream.range(0, ADVICE_TRIALS)
              .filter(seed -> isConnected(denser.model().draw(denser, seed, Sampler.TUNED)))
              .count();
      if (connected >= ADVICE_TRIALS / 10) {
        return "use m = %sn = %s, at which %s of %s trial draws with n=%s were connected"
            .formatted(density, density * sizes.n(), connected, ADVICE_TRIALS, n);
      }
    }
    return "use a larger m/n (sweep measures the chance at each density)";
  }
}
