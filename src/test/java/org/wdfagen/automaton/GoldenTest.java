package org.wdfagen.automaton;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.wdfagen.random.HiddenShuffle;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.testing.Definition;

/**
 * The released streams. A failure here means that a seed no longer gives its automaton: never edit
 * a line of the golden files, but give the new stream a new sampler name.
 */
class GoldenTest {
  private static final int SLICE = 300_000;

  @ParameterizedTest
  @CsvFileSource(resources = "/golden.csv", delimiter = ';', numLinesToSkip = 1)
  void aSeedKeepsGivingItsAutomaton(
      String sampler, long n, long m, int sigma, boolean unused, long seed, String slices) {
    assertThat(
            slices(
                SeededAutomaton.of(new Family(n, m, sigma, unused), seed, Sampler.named(sampler))))
        .isEqualTo(slices);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/golden-models.csv", delimiter = ';', numLinesToSkip = 1)
  void soDoTheSeedsOfLaterModels(
      String model,
      String sampler,
      long n,
      long m,
      int sigma,
      long repeats,
      long seed,
      String slices) {
    Parameters family =
        new Parameters(
            Models.REGISTRY.named(model),
            new Sizes(n, m, sigma, false),
            Definition.repeatsSetting(repeats));
    assertThat(slices(family.model().draw(family, seed, Sampler.named(sampler)))).isEqualTo(slices);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/golden-constraints.csv", delimiter = ';', numLinesToSkip = 1)
  void soDoConstrainedFamilies(String options, String slices) {
    assertThat(slices(options)).isEqualTo(slices);
  }

  /** For settings written as {@code key=value}, separated by spaces. */
  static String slices(String options) {
    Map<String, String> given =
        Arrays.stream(options.split(" "))
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    return slices(
        new RecipeParser(
                Settings.read(
                    RecipeSettings.draw(),
                    setting -> Optional.ofNullable(given.get(setting.key()))),
                RecipeParser.Syntax.SPEC)
            .single()
            .draw(0));
  }

  @Test
  void thePapersSamplersKeepTheirStreamsToo() {
    Family family = new Family(5, 6, 2);
    List<Edge> streamed = new ArrayList<>();
    PaperSamplers.streaming(
        family, 1, (src, label, dst) -> streamed.add(new Edge(src, label, dst)), streamed::clear);
    List<Long> subset = new ArrayList<>();
    new HiddenShuffle(1000, 4, 1).forEachRemaining((long position) -> subset.add(position));
    assertThat(PaperSamplers.inMemory(family, 1).edges() + " " + streamed + " " + subset)
        .isEqualTo(
            "[(1,0,1), (2,0,2), (3,0,2), (4,0,2), (0,1,3), (3,1,4)] [(0,0,1), (2,0,2), (4,0,2),"
                + " (1,1,3), (2,1,4), (4,1,4)] [199, 464, 539, 808]");
  }

  /** From the start, middle and end: the first edge, and a hash of enough edges to cross leaves. */
  static String slices(Drawn automaton) {
    long m = automaton.sizes().m();
    long size = Math.min(SLICE, m / 3);
    StringJoiner text = new StringJoiner(" ");
    for (long from : new long[] {0, m / 2, m - size}) {
      long[] hash = {0};
      automaton
          .edges(new EdgeRange(from, from + size))
          .forEach((src, label, dst) -> hash[0] = ((hash[0] * 31 + src) * 31 + label) * 31 + dst);
      text.add(automaton.edge(from) + Long.toHexString(hash[0]));
    }
    return text.toString();
  }
}
