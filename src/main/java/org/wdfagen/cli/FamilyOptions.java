package org.wdfagen.cli;

import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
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
      names = {"-a", "--alphabet", "--sigma"},
      paramLabel = "SIGMA",
      description = "The number of labels (to draw or count: 128 unless given).")
  @Nullable Long alphabet;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      completionCandidates = ModelNames.class,
      description = "The kind of automaton: ${COMPLETION-CANDIDATES} (default: dfa).")
  @Nullable Model model;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      description =
          "nfa: the number of edges that share their source and label with the one before.")
  @Nullable Long repeats;

  @Option(names = "--allow-unused-labels", description = "dfa: labels may go without an edge.")
  boolean allowUnusedLabels;

  /** Lists the models in the help. */
  static final class ModelNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Models.names().iterator();
    }
  }

  boolean isGiven() {
    return states != null
        || edges != null
        || alphabet != null
        || model != null
        || repeats != null
        || allowUnusedLabels;
  }

  /** The recipe for whole automata. Named labels set σ. */
  Recipe recipe(Optional<Labels> names) {
    names.ifPresent(
        labels ->
            alphabet =
                (long) (alphabet == null ? labels : labels.forAlphabet(alphabet)).text().size());
    return Recipe.of(family()).with(names.orElse(Labels.NUMBERS));
  }

  Model model() {
    return model == null ? Models.DFA : model;
  }

  Parameters family() {
    if (states != null && edges == null && !model().isTree()) {
      throw new UsageException("the number of edges is missing: add -m M");
    }
    return edges == null ? sparsest() : checked(unchecked(edges));
  }

  /** The family with the fewest edges, for commands that vary m. */
  Parameters sparsest() {
    Parameters any = unchecked(0);
    return checked(any.withEdges(any.sizes().n() - 1));
  }

  /** What the options say of an automaton that is given. */
  Claim claim() {
    return Claim.NONE
        .with(Claim.Quantity.STATES, known(states))
        .with(Claim.Quantity.EDGES, known(edges))
        .with(Claim.Quantity.SIGMA, known(alphabet))
        .with(Claim.Quantity.REPEATS, known(repeats))
        .waiving(Claim.Waiver.EVERY_LABEL, allowUnusedLabels);
  }

  static long known(@Nullable Long value) {
    return value == null ? Claim.UNKNOWN : value;
  }

  private Parameters unchecked(long m) {
    if (states == null) {
      throw new UsageException("the number of states is missing: add -n N");
    }
    Sizes sizes =
        new Sizes(
            states,
            m,
            Family.checkedSigma(alphabet == null ? DEFAULT_SIGMA : alphabet),
            allowUnusedLabels);
    return new Parameters(model(), sizes, repeats == null ? Parameters.ANY : repeats);
  }

  private Parameters checked(Parameters family) {
    try {
      return family.checked();
    } catch (UsageException e) {
      // The default is to blame if the broken bound is one on σ.
      boolean blamed = alphabet == null && String.valueOf(e.getMessage()).matches("[^(]*σ.*");
      throw blamed
          ? new UsageException(
              e.getMessage() + "; σ is " + DEFAULT_SIGMA + " by default, and -a sets it")
          : e;
    }
  }
}
