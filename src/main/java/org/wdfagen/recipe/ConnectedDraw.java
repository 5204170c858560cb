package org.wdfagen.recipe;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Optional;
import java.util.stream.LongStream;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.Drawn;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.random.Purpose;
import org.wdfagen.recipe.model.LabelConstraints;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.util.OrderedTasks;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Monitor;

/** Draws uniformly among the automata whose source reaches every state, by rejection. */
final class ConnectedDraw {
  private static final int USUAL_TRIES = 200;

  /** With this multiple of the expected number of tries, a failure by chance is negligible. */
  private static final double MARGIN = 20;

  /**
   * The search is refused at once if m/n - 1 is below the first limit and the expected number of
   * visited states is above the second.
   */
  private static final double HOPELESS_EXCESS = 0.009;

  private static final double HOPELESS_STATES = 3e10;

  /** A draw costs at least as much as this many states do. */
  private static final double STATES_PER_DRAW = 2e4;

  private static final long MIN_PARALLEL_EDGES = 1 << 16;
  private static final int QUEUED_TRIES = 256;
  private static final int ADVICE_TRIALS = 40;
  private static final long ADVICE_STATES = 4096;
  private static final long ADVICE_MAX_EDGES = 1 << 22;

  private ConnectedDraw() {}

  /**
   * The maximum number of tries for a user's options, or 0 if connected automata are not requested.
   */
  static int tries(Parameters family, boolean connected, Optional<Long> maxTries) {
    refuseIf(
        maxTries.isPresent() && (!connected || maxTries.get() < 1),
        "--max-tries needs --connected, and a number of at least 1");
    refuseIf(
        connected && !family.isConnected() && !family.fixesSizes(),
        "this "
            + family.model().noun()
            + " cannot be drawn again until it is connected: use --reachable");
    if (!connected || maxTries.isPresent() || family.isConnected()) {
      return connected ? (int) Math.min(Integer.MAX_VALUE, maxTries.orElse(1L)) : 0;
    }
    // With m = (1+ε)n and δn dead ends, no cycle is cut off with a chance of about ε, and the paths
    // from the source go on with a chance of about ε/(ε+δ). At ε = 0 the product is 1/n.
    double n = (double) family.sizes().n();
    double excess = (double) (family.sizes().m() - family.sizes().n() + 1) / n;
    double unconstrained = Math.min(n, 1 / (3 * excess * excess));
    double expected =
        family
            .settings()
            .get(LabelConstraints.DEAD_ENDS)
            .filter(any -> excess > 0)
            .map(
                deadEnds ->
                    Math.min(unconstrained, (excess + (double) deadEnds / n) / (excess * excess)))
            .orElse(unconstrained);
    refuseIf(
        excess < HOPELESS_EXCESS && expected * (n + STATES_PER_DRAW) > HOPELESS_STATES,
        "only about one in %s uniform DFAs with %s is connected: use --model trie, or m ≥ 1.01n = %s, or give --max-tries"
            .formatted(
                Math.round(expected),
                family.sizes(),
                family.sizes().n() + (family.sizes().n() + 99) / 100));
    // Unfinished corpora record this number, so it must not change.
    return (int) Math.max(USUAL_TRIES, MARGIN * Math.min(n, 3 * unconstrained));
  }

  static Drawn draw(
      Parameters family, long seed, Sampler sampler, int maxTries, int threads, Monitor monitor) {
    Purpose.Seeds seeds = Purpose.REDRAWS.seeds(seed);
    // Tries run in parallel but are judged in order, so the first connected draw always wins.
    try (OrderedTasks<Optional<Drawn>> tries =
        new OrderedTasks<>(
            usableThreads(family, threads),
            QUEUED_TRIES,
            attempt ->
                attempt == maxTries
                    ? null
                    : () ->
                        Optional.of(family.model().draw(family, seeds.get(attempt), sampler))
                            .filter(drawn -> isConnected(family, drawn)))) {
      for (int judged = 0; judged < maxTries; judged++) {
        monitor.status(
            "looking for a connected draw: try " + (judged + 1) + " of at most " + maxTries);
        Optional<Drawn> connected = requireNonNull(tries.next());
        if (connected.isPresent()) {
          return connected.get();
        }
      }
    } finally {
      monitor.status("");
    }
    throw new IllegalStateException(
        "none of %s draws with %s had every state reachable: %s, or raise --max-tries; --model trie gives trees"
            .formatted(maxTries, family, advice(family)));
  }

  /**
   * The number of threads to use: one for small draws, and otherwise as many as fit in the heap.
   */
  private static int usableThreads(Parameters family, int offered) {
    int threads = family.sizes().m() < MIN_PARALLEL_EDGES ? 1 : offered;
    while (threads > 1
        && !Heap.holds(
            (threads + 1L) * Reachability.bytes(family.sizes(), family.isDeterministic()))) {
      threads--;
    }
    return threads;
  }

  private static boolean isConnected(Parameters family, Drawn automaton) {
    return Reachability.reachesAll(automaton, family.isDeterministic());
  }

  /** Tries higher densities on a small copy of the family. */
  private static String advice(Parameters family) {
    Sizes sizes = family.sizes();
    long n = Math.min(sizes.n(), Math.max(ADVICE_STATES, 2L * sizes.sigma()));
    Parameters small =
        new Parameters(family.model(), new Sizes(n, n, sizes.sigma(), sizes.allowUnusedLabels()));
    long most = (family.model().edgeCounts(small).to() - 1) / n;
    long density = sizes.m() / sizes.n();
    // A model's own parameters may not hold at other sizes.
    while (density < most && family.settings().isEmpty()) {
      density = Math.min(most, Math.max(2, 2 * density));
      if (density * n > ADVICE_MAX_EDGES) {
        break;
      }
      Parameters denser = small.withEdges(density * n);
      long connected =
          LongStream.range(0, ADVICE_TRIALS)
              .filter(seed -> isConnected(denser, denser.model().draw(denser, seed, Sampler.TUNED)))
              .count();
      if (connected >= ADVICE_TRIALS / 10) {
        return "use m = %sn = %s, at which %s of %s trial draws with n=%s were connected"
            .formatted(density, density * sizes.n(), connected, ADVICE_TRIALS, n);
      }
    }
    return "use a larger m/n (sweep measures the chance at each density)";
  }
}
