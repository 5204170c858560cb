package org.wdfagen.cli;

import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.util.text.Numbers;
import picocli.CommandLine.Option;

/** The options that choose an automaton of a family. */
final class SeedOptions {
  @Option(
      names = {"-s", "--seed"},
      paramLabel = "SEED",
      description = "Any 64-bit value. If absent, one is drawn and printed.")
  @Nullable String typedSeed;

  @Option(
      names = "--sampler",
      paramLabel = "NAME",
      description = "tuned (the default) or hidden-shuffle.")
  @Nullable Sampler sampler;

  boolean isGiven() {
    return typedSeed != null || sampler != null;
  }

  Series series(List<Catalog.Entry> entries) {
    long seed = typedSeed == null ? new SecureRandom().nextLong() >>> 1 : Numbers.seed(typedSeed);
    return new Series(entries, seed, sampler == null ? Sampler.TUNED : sampler);
  }

  Series single(Recipe recipe) {
    recipe.plan();
    recipe.checkFits();
    return series(List.of(new Catalog.Entry(recipe, 1)));
  }

  /** Prints a seed that was drawn. */
  void announce(Series series, Console console) {
    if (typedSeed == null) {
      console.say("seed " + series.seed() + " (drawn; give it to -s to repeat this run)");
    }
  }
}
