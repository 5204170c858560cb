package org.wdfagen.storage.format;

import java.util.ArrayList;
import java.util.List;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.format.encode.Quoting;

/** Spells a recipe as a command. */
public final class GenerateOptions {
  private GenerateOptions() {}

  /**
   * The options of generate but for the seed and the output, as a shell takes them. Unfinished
   * suites are identified by this text.
   */
  public static String of(Series series, Recipe recipe) {
    Sizes sizes = recipe.sizes();
    List<String> words =
        new ArrayList<>(
            recipe.parameters().fixesSizes()
                ? List.of(
                    ("-n " + sizes.n() + " -m " + sizes.m() + " -a " + sizes.sigma()).split(" "))
                : List.of());
    words.addAll(recipe.settings().options(List.of(RecipeSettings.UNUSED_LABELS)));
    if (series.sampler() != Sampler.TUNED) {
      words.addAll(List.of(RecipeSettings.SAMPLER.option(), series.sampler().toString()));
    }
    words.addAll(recipe.options());
    words.addAll(recipe.output().options(List.of(OutputSettings.LABEL_OFFSET)));
    if (recipe.range().size() < sizes.m()) {
      words.addAll(List.of("--range", recipe.range().toString()));
    }
    String labels = String.join("", recipe.labels().text());
    return Quoting.shell(words)
        + (labels.isEmpty() ? "" : " --labels=" + Quoting.shell(List.of(labels)));
  }
}
