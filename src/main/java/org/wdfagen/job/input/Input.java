package org.wdfagen.job.input;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.wdfagen.Internal;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.StoredTable;
import org.wdfagen.util.text.Monitor;

/** Where a command gets its automaton: a path, or a seed. */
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
      public Optional<Recipe> recipe() {
        return Optional.of(recipe);
      }
    };
  }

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
}
