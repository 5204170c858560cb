package org.wdfagen.recipe;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.automaton.Family;
import org.wdfagen.graph.Graph;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.reads.ReadSampler;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Numbers;

/** The settings of a workload of patterns, in the command patterns and in specs. */
public final class PatternSettings {
  private static final long DEFAULT_NUMBER = 1000;
  private static final long DEFAULT_LENGTH = 16;
  private static final long MAX_LENGTH = 1 << 20;

  public static final Setting<Long> NUMBER =
      Setting.count(
          "patterns", "Q", "The number of patterns (default: " + DEFAULT_NUMBER + ").", "number");
  public static final Setting<Long> LENGTH =
      Setting.count(
          "pattern-length",
          "L",
          "The length of each pattern (default: " + DEFAULT_LENGTH + ").",
          "length");
  public static final Setting<BigDecimal> HITS =
      Setting.text(
          "hits",
          "SHARE",
          "The share of patterns that occur (default: 1). The others are near misses.",
          Numbers::share);
  public static final Setting<Long> SEED =
      Setting.text("pattern-seed", "SEED", "The seed of the patterns (default: 0).", Numbers::seed);
  public static final Setting<Boolean> FROM_SOURCE =
      Setting.flag(
          "from-source",
          "Start at the source and not at every state, and add the column accepted.");

  public static final Setting<Boolean> READS =
      Setting.flag(
          "reads",
          "Take each pattern from the sequences, and add its sequence, position, strand and errors"
              + " to the answers.");
  public static final Setting<BigDecimal> ERROR_RATE =
      new Setting<>(
          "error-rate",
          List.of(),
          Setting.Type.SHARE,
          "E",
          "The probability that a letter of a read is changed (default: 0).",
          Numbers::share);
  public static final List<Setting<?>> ALL =
      List.of(NUMBER, LENGTH, HITS, SEED, FROM_SOURCE, READS, ERROR_RATE);

  private PatternSettings() {}

  /** The workload that some settings ask for. */
  public static Workload workload(Settings given) {
    long number = given.get(NUMBER).orElse(DEFAULT_NUMBER);
    long length = given.get(LENGTH).orElse(DEFAULT_LENGTH);
    refuseIf(
        number < 1 || number > Family.MAX_CELLS,
        "the number of patterns is " + number + ": use 1 to 2^62");
    refuseIf(
        length < 1 || length > MAX_LENGTH,
        "the length of a pattern is " + length + ": use 1 to " + MAX_LENGTH);
    long hits =
        given
            .get(HITS)
            .orElse(BigDecimal.ONE)
            .multiply(BigDecimal.valueOf(number))
            .setScale(0, RoundingMode.HALF_UP)
            .longValueExact();
    BigDecimal errorRate = given.get(ERROR_RATE).orElse(BigDecimal.ZERO).stripTrailingZeros();
    boolean reads = given.has(READS);
    refuseIf(
        !reads && errorRate.signum() > 0,
        "only reads have an error rate: add --reads, or in a spec 'reads = true'");
    refuseIf(
        reads && hits < number,
        "reads have no near misses: drop --hits, and use --error-rate, or those keys in a spec");
    refuseIf(
        reads && given.has(FROM_SOURCE),
        "a read may start anywhere in a sequence: drop --from-source, or that key in a spec");
    refuseIf(
        errorRate.scale() > ReadSampler.DECIMALS,
        "the error rate has over " + ReadSampler.DECIMALS + " decimals: round it");
    return new Workload(
        number,
        (int) length,
        hits,
        given.get(SEED).orElse(0L),
        given.has(FROM_SOURCE),
        reads ? errorRate : null);
  }

  /**
   * The sampler of an automaton of a series that has patterns, for about {@code wanted} of them.
   */
  public static PatternSampler sampler(
      Series series, long automaton, Graph graph, long wanted, int copies, Monitor monitor) {
    Workload workload = of(series.catalog().recipe(automaton)).orElseThrow();
    return PatternSampler.of(
        SearchIndex.of(graph, workload, wanted, copies, monitor),
        workload,
        graph.labels(),
        () -> series.windows(automaton, workload.length()).orElseThrow());
  }

  /** The patterns that go with each automaton of a recipe. */
  public static Optional<Workload> of(Recipe recipe) {
    return Optional.of(recipe.output())
        .filter(output -> output.has(NUMBER))
        .map(PatternSettings::workload);
  }

  /** True if a spec's settings ask for any pattern. Invalid ones are refused. */
  static boolean asksForAny(Settings given) {
    refuseIf(
        !given.only(ALL).isEmpty() && !given.has(NUMBER),
        "the number of patterns is missing: add a line 'patterns = ...'");
    return given.get(NUMBER).orElse(0L) > 0 && workload(given).number() > 0;
  }
}
