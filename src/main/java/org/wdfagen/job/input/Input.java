package org.wdfagen.job.input;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.wdfagen.Internal;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.reader.ParsedEdgeList;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.util.text.Monitor;

/**
 * An automaton, or several, that a command has found but not yet read: at a path, or from a seed.
 */
@Internal
public interface Input {
  /** The automaton that a series of one draws. Nothing is stored. */
  static Input seeded(Series one) {
    Recipe recipe = one.catalog().recipe(0);
    return new Input() {
      @Override
      public OpenedAutomaton open(OptionalLong number, Monitor monitor) {
        return OpenedAutomaton.inMemory(
            one.graph(0, monitor).orElseThrow(), recipe.parameters(), one.seed());
      }

      @Override
      public String path() {
        return "the drawn automaton";
      }

      @Override
      public Optional<Recipe> recipe() {
        return Optional.of(recipe);
      }
    };
  }

  /** The input's name in messages. */
  String path();

  /** How the automaton is drawn, if it is not stored. */
  default Optional<Recipe> recipe() {
    return Optional.empty();
  }

  /**
   * Opens the only automaton, or the one with a number. The caller then requires the traits that it
   * needs.
   */
  OpenedAutomaton open(OptionalLong number, Monitor monitor) throws IOException;

  /** The same for a Spark job, whose tasks are to read the edges themselves if they can. */
  default OpenedAutomaton openForTasks(OptionalLong number, Monitor monitor) throws IOException {
    return open(number, monitor);
  }

  /** The table with a manifest, if this is one, for work on all of its automata at once. */
  default Optional<StoredTable> table() {
    return Optional.empty();
  }

  /** One automaton's edges, with the state names and the order that they are stored in. */
  default ParsedEdgeList asStored(OptionalLong number, Monitor monitor) throws IOException {
    try (OpenedAutomaton opened = open(number, monitor)) {
      return UnorderedGraph.listed(path(), opened.graph().edges());
    }
  }

  /** Refuses a verification that does not apply to this kind of input. It has no effects. */
  default void check(Verification asked) {
    asked.refuseReplayIf(true, path());
  }

  /** Verifies the whole input. The cluster is requested only if it is needed. */
  default Verification.Result verify(Verification asked, Supplier<Cluster> cluster, Monitor monitor)
      throws IOException {
    try (OpenedAutomaton opened = open(OptionalLong.empty(), monitor)) {
      return asked.ofOrdered(opened.graph().edges(), opened.family().model());
    }
  }
}
