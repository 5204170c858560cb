package org.wdfagen.cli.option;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.recipe.RecipeSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of match and patterns that choose the automaton. */
public final class SearchOptions {
  @Mixin public InputOptions in = new InputOptions();
  @Mixin public SettingOptions settings = new SettingOptions(RecipeSettings.namedDraw());

  @Option(
      names = "--keep-labels",
      negatable = true,
      description =
          "Spell patterns with the names of the labels (the default), or with their numbers.")
  @Nullable Boolean keepLabels;

  /** Work on an automaton in Wheeler order. */
  @FunctionalInterface
  public interface Work<T> {
    /**
     * Runs the work.
     *
     * @param graph the automaton, with its labels as patterns spell them
     * @param own its labels as the input has them
     * @param alsoNumbers whether a pattern of digits can only mean the numbers of named labels
     */
    T run(Graph graph, Labels own, boolean alsoNumbers) throws IOException;
  }

  /** Whether the automaton is to be drawn, so that no path is given. */
  public boolean isSeeded() {
    return settings.isDraw();
  }

  /** Refuses an automaton that cannot be searched, runs the work, and closes the automaton. */
  public <T> T search(OpenedAutomaton opened, boolean fromSource, Work<T> work) throws IOException {
    try (opened) {
      Graph graph = opened.graph();
      graph.traits().require("pattern search", Trait.WHOLE, Trait.ORDERED);
      if (fromSource) {
        graph.traits().require(PatternSettings.FROM_SOURCE.option(), Trait.STARTED);
      }
      Graph named = in.named(graph);
      if (Boolean.FALSE.equals(keepLabels)) {
        return work.run(named.with(named.labels().withoutText()), graph.labels(), false);
      }
      List<String> names = named.labels().text();
      return work.run(
          named,
          graph.labels(),
          opened.storesNumbers()
              && !names.isEmpty()
              && !named.labels().areBytes()
              && names.stream().noneMatch(Alphabet::startsWithDigit));
    }
  }
}
