package org.wdfagen.cli;

import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;
import picocli.CommandLine.Option;

/** The options that name a family. */
final class FamilyOptions {
  private static final int DEFAULT_SIGMA = 128;

  @Option(
      names = {"-n", "--states"},
      paramLabel = "N",
      description = "The number of states.")
  @Nullable Long states;

  @Option(
      names = {"-m", "--edges"},
      paramLabel = "M",
      description = "The number of edges.")
  @Nullable Long edges;

  @Option(
      names = {"-a", "--alphabet"},
      paramLabel = "SIGMA",
      description = "The number of labels (to draw or count: 128 unless given).")
  @Nullable Long alphabet;

  @Option(names = "--allow-unused-labels", description = "Labels may go without an edge.")
  boolean allowUnusedLabels;

  boolean isGiven() {
    return states != null || edges != null || alphabet != null || allowUnusedLabels;
  }

  Family family() {
    long n = n();
    if (edges == null) {
      throw new UsageException("the number of edges is missing: add -m M");
    }
    return new Family(n, edges, sigma(), allowUnusedLabels);
  }

  /** The family with the fewest edges, for commands that vary m. */
  Family sparsest() {
    return new Family(n(), n() - 1, sigma(), allowUnusedLabels);
  }

  private long n() {
    if (states == null) {
      throw new UsageException("the number of states is missing: add -n N");
    }
    return states;
  }

  private int sigma() {
    return Family.checkedSigma(alphabet == null ? DEFAULT_SIGMA : alphabet);
  }
}
