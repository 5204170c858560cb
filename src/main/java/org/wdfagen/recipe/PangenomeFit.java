package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wdfagen.automaton.Sampler;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.model.LabelConstraints;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.PangenomeModel;
import org.wdfagen.recipe.model.SequenceSettings;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.sequence.pangenome.ExpectedKmers;
import org.wdfagen.sequence.pangenome.Genomes;
import org.wdfagen.util.text.Monitor;

/**
 * Fits the settings of a pangenome to the de Bruijn automaton of real sequences. The ratio m/n
 * gives the mutation rate, and then n gives the length. The result is the same on every JVM.
 *
 * @param real the automaton's sizes and labels
 * @param runs its number of runs
 * @param genomes the number of genomes that the input seems to hold
 */
public record PangenomeFit(LookAlike real, long runs, long genomes) {
  private static final int HALVINGS = 100;
  private static final double MIN_RATE = 1e-9;
  private static final MathContext RATE_DIGITS = new MathContext(3);
  private static final long SMALL_TRIAL = 1 << 16;
  private static final long LARGE_TRIAL = 1 << 20;
  private static final long MAX_TRIAL_GENOMES = 1 << 10;

  /**
   * The given settings, completed by fitted ones. n, if it is given, is replaced by the length that
   * gives it.
   */
  public Settings complete(Settings given, Monitor monitor) {
    refuseIf(
        given.has(RecipeSettings.EDGES), "m of a pangenome follows from its sequences: drop it");
    refuseIf(
        given.has(RecipeSettings.STATES) && given.has(PangenomeModel.LENGTH),
        "n and genome-length both set the size: drop one");
    // A minimum count removes the errors of reads, which the model does not have.
    Settings settings =
        given
            .without(RecipeSettings.STATES)
            .without(SequenceSettings.MIN_COUNT)
            .with(RecipeSettings.LABELS, real.names());
    settings =
        orElse(
            settings,
            PangenomeModel.GENOMES,
            () -> Math.max(2, Math.min(Genomes.MAX_GENOMES, genomes)));
    settings = orElse(settings, LabelConstraints.WEIGHTS, this::weights);
    Settings known = settings;
    settings = orElse(settings, PangenomeModel.RATE, () -> rate(known, monitor));
    Settings fitted = settings;
    return orElse(
        settings,
        PangenomeModel.LENGTH,
        () -> length(fitted, given.get(RecipeSettings.STATES).orElse(real.n())));
  }

  private static Settings orElse(Settings settings, Setting<?> setting, Supplier<Object> value) {
    return settings.has(setting) ? settings : settings.with(setting, value.get());
  }

  private int sigma() {
    return real.counts().size();
  }

  private long edges() {
    return real.counts().stream().mapToLong(Long::longValue).sum();
  }

  /** The share of each label, in thousandths. */
  private String weights() {
    return real.counts().stream()
        .map(
            count ->
                Long.toString(Math.max(1, Math.round(1000.0 * (double) count / (double) edges()))))
        .collect(Collectors.joining(","));
  }

  private static SequenceGraph graph(Settings settings) {
    return SequenceSettings.graph(settings, Labels.NUMBERS).orElseThrow();
  }

  private long length(Settings settings, long states) {
    SequenceGraph graph = graph(settings);
    double draws = ExpectedKmers.draws(graph.stateLength(), sigma(), (double) states);
    refuseIf(
        !Double.isFinite(draws),
        "there are fewer than "
            + states
            + " strings of "
            + graph.stateLength()
            + " letters, so no genome gives that many states: raise K, or lower n");
    ExpectedKmers expected =
        new ExpectedKmers(
            settings.get(PangenomeModel.GENOMES).orElseThrow(),
            settings.get(PangenomeModel.RATE).orElseThrow().doubleValue(),
            sigma());
    return Math.max(
        graph.k(), Math.round(draws / graph.strands() / expected.atOnePlace(graph.stateLength())));
  }

  /**
   * The ratio m/n rises with the rate to a peak, and falls again. Of the two rates that give it,
   * the runs choose one.
   */
  private String rate(Settings settings, Monitor monitor) {
    int k = graph(settings).stateLength();
    long count = settings.get(PangenomeModel.GENOMES).orElseThrow();
    double wanted =
        ExpectedKmers.draws(k + 1, sigma(), (double) edges())
            / ExpectedKmers.draws(k, sigma(), (double) real.n());
    if (!(wanted > 1) || count == 1 || sigma() == 1) {
      return "0";
    }
    DoubleUnaryOperator ratio =
        rate -> {
          ExpectedKmers expected = new ExpectedKmers(count, rate, sigma());
          return expected.atOnePlace(k + 1) / expected.atOnePlace(k);
        };
    double most = (sigma() - 1.0) / sigma();
    double peak =
        boundary(
            MIN_RATE, most, rate -> ratio.applyAsDouble(rate * 1.001) > ratio.applyAsDouble(rate));
    if (wanted >= ratio.applyAsDouble(peak)) {
      monitor.warn(
          "the input has more edges a state than "
              + count
              + " genomes give at any rate, so the rate that gives the most is taken: more"
              + " --genomes give more");
      return rounded(peak);
    }
    return Stream.of(
            boundary(MIN_RATE, peak, rate -> ratio.applyAsDouble(rate) < wanted),
            boundary(peak, most, rate -> ratio.applyAsDouble(rate) > wanted))
        .map(PangenomeFit::rounded)
        .min(
            Comparator.comparingDouble(
                rate ->
                    Math.abs(
                        expectedRuns(
                                settings
                                    .with(PangenomeModel.RATE, rate)
                                    .with(
                                        PangenomeModel.GENOMES, Math.min(count, MAX_TRIAL_GENOMES)))
                            - (double) runs / (double) edges())))
        .orElseThrow();
  }

  /**
   * The runs per edge rise with the logarithm of n, as other states come between those of one
   * place. Two small draws show how fast.
   */
  private double expectedRuns(Settings settings) {
    if (real.n() <= LARGE_TRIAL) {
      return trialRuns(settings, real.n());
    }
    double small = trialRuns(settings, SMALL_TRIAL);
    return small
        + (trialRuns(settings, LARGE_TRIAL) - small)
            * StrictMath.log((double) real.n() / SMALL_TRIAL)
            / StrictMath.log((double) LARGE_TRIAL / SMALL_TRIAL);
  }

  private double trialRuns(Settings settings, long states) {
    Settings trial =
        settings
            .only(
                RecipeSettings.join(
                    Models.settings(), List.of(RecipeSettings.MODEL, RecipeSettings.LABELS)))
            .with(PangenomeModel.LENGTH, length(settings, states));
    Graph drawn =
        new RecipeParser(trial, RecipeParser.Syntax.COMMAND_LINE)
            .recipe()
            .run(0, Sampler.TUNED, 1, Monitor.SILENT)
            .orElseThrow();
    long[] runs = {0};
    long[] continuing = {-1};
    drawn
        .edges()
        .edges()
        .forEach(
            (src, label, dst) -> {
              long position = label * (drawn.sizes().n() + 1) + src;
              runs[0] += position == continuing[0] ? 0 : 1;
              continuing[0] = position + 1;
            });
    return (double) runs[0] / (double) drawn.sizes().m();
  }

  /** The rate between two others up to which a test holds, by bisection of its logarithm. */
  private static double boundary(double from, double to, DoublePredicate holds) {
    double low = from;
    double high = to;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = StrictMath.sqrt(low * high);
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static String rounded(double rate) {
    return new BigDecimal(rate).round(RATE_DIGITS).stripTrailingZeros().toPlainString();
  }
}
