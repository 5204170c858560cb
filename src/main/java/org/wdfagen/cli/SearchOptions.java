package org.wdfagen.cli;

import java.io.IOException;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.util.text.Monitor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of match and patterns that choose the automaton. */
final class SearchOptions {
  @Mixin InputOptions in = new InputOptions();
  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.namedDraw());

  @Option(
      names = "--keep-labels",
      description =
          "Use the names that a table or compact file records for its labels, and not their"
              + " numbers.")
  boolean keepLabels;

  /** Work on an automaton in Wheeler order. */
  @FunctionalInterface
  interface Work<T> {
    /**
     * If {@code numbered} is set, the input stores numbers, and the user has not asked for its
     * names.
     */
    T run(Graph graph, boolean numbered) throws IOException;
  }

  /** Whether the automaton is to be drawn, so that no path is given. */
  boolean isSeeded() {
    return !settings.given().only(RecipeSettings.draw()).isEmpty();
  }

  /** Opens the automaton, refuses one that cannot be searched, and runs the work. */
  <T> T search(
      InputOptions.Prepared opener,
      boolean fromSource,
      Console console,
      Monitor monitor,
      Work<T> work)
      throws IOException {
    try (OpenedAutomaton opened = opener.open(console).open(in.number(), monitor)) {
      Graph graph = opened.graph();
      graph.traits().require("pattern search", Trait.WHOLE, Trait.ORDERED);
      if (fromSource) {
        graph.traits().require(PatternSettings.FROM_SOURCE.option(), Trait.STARTED);
      }
      boolean numbered =
          opened.storesNumbers()
              && !graph.labels().text().isEmpty()
              && !keepLabels
              && in.parsing.newNames().isEmpty();
      return work.run(in.named(graph), numbered);
    }
  }
}
