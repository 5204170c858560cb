package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wdfagen.analysis.check.Claim;
import org.wdfagen.analysis.check.DeadEnds;
import org.wdfagen.analysis.check.LabelProfile;
import org.wdfagen.analysis.check.Rule;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.bits.Span;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.io.Heap;
import org.wdfagen.util.text.Numbers;
import org.wdfagen.util.text.Units;

/** The settings that fix each label's number of edges, and the number of runs or of dead ends. */
public final class LabelConstraints {
  public static final Setting<Weights> WEIGHTS =
      Setting.text(
          "label-weights",
          "LIST",
          "Share the edges of a dfa or trie, or the letters of a pangenome's ancestor, among the"
              + " labels as 4,3,2,1, which sets σ, or as zipf:S.",
          LabelConstraints::parse);
  static final Setting<Long> RUNS =
      Setting.count(
          "runs",
          "R",
          "dfa: the number of runs, which are stretches of consecutive states with an out-edge of"
              + " one label.");

  public static final Setting<Long> DEAD_ENDS =
      Setting.count(
          "dead-ends",
          "Z",
          "dfa, trie: the number of states that have no out-edge. Real automata have few.");

  /** A label's share, and its remainder with a copy for sorting. */
  private static final long BYTES_PER_LABEL = 64;

  private static final Pattern ZIPF = Pattern.compile("(?i)zipf\\s*:\\s*(\\d{0,9}\\.?\\d{1,18})");

  /** Whole weights, or none and the exponent of Zipf's law. */
  public record Weights(List<BigInteger> listed, double exponent) {}

  private LabelConstraints() {}

  static OptionalLong impliedSigma(Settings settings) {
    return settings.get(WEIGHTS).stream()
        .mapToLong(weights -> weights.listed.size())
        .filter(size -> size > 0)
        .findAny();
  }

  static boolean isIn(Settings settings) {
    return settings.has(WEIGHTS) || settings.has(RUNS) || settings.has(DEAD_ENDS);
  }

  /** The constrained family, if any of the settings is given. */
  static Optional<ConstrainedFamily> family(Sizes sizes, Settings settings) {
    if (!isIn(settings)) {
      return Optional.empty();
    }
    refuseIf(
        sizes.allowUnusedLabels(),
        "label-weights, runs and dead-ends give every label an edge: drop --allow-unused-labels");
    Weights weights = settings.get(WEIGHTS).orElse(new Weights(List.of(), 0));
    refuseIf(
        !weights.listed.isEmpty() && weights.listed.size() != sizes.sigma(),
        "there are %s weights for %s labels: give one weight for each label"
            .formatted(weights.listed.size(), sizes.sigma()));
    Heap.require(
        BYTES_PER_LABEL * sizes.sigma(),
        "sharing the edges among " + Units.count(sizes.sigma()) + " labels");
    ConstrainedFamily family =
        weights.listed.isEmpty()
            ? ConstrainedFamily.zipf(sizes.n(), sizes.m(), sizes.sigma(), weights.exponent)
            : ConstrainedFamily.of(Family.of(sizes), weights.listed::get);
    ConstrainedFamily covered = settings.get(DEAD_ENDS).map(family::withDeadEnds).orElse(family);
    return Optional.of(settings.get(RUNS).map(covered::withRuns).orElse(covered));
  }

  /** The numbers of dead ends that go with the sizes and the label counts, if any do. */
  public static Optional<Span> validDeadEnds(Sizes sizes, Settings settings) {
    return sizes.allowUnusedLabels() || sizes.m() > sizes.n() * sizes.sigma()
        ? Optional.empty()
        : family(sizes, Settings.NONE.with(WEIGHTS, settings.text(WEIGHTS).orElse("zipf:0")))
            .map(ConstrainedFamily::validDeadEnds);
  }

  static List<Model.ExtraRule> extraRules(Settings settings) {
    return settings.get(DEAD_ENDS).stream()
        .<Model.ExtraRule>map(
            claimed ->
                (edges, states, findings) ->
                    DeadEnds.count(edges, states)
                        .forEach(
                            (automaton, found) -> {
                              if (!found.equals(claimed)) {
                                findings.add(
                                    Rule.CONSTRAINT,
                                    automaton,
                                    "the number of dead ends is " + found + ", not " + claimed);
                              }
                            }))
        .toList();
  }

  static Claim constrain(Claim claim, Settings settings) {
    return isIn(settings)
        ? claim.with((found, sizes, range) -> fault(found, sizes, range, settings))
        : claim;
  }

  private static Optional<String> fault(
      LabelProfile found, Sizes sizes, EdgeRange range, Settings settings) {
    ConstrainedFamily family;
    try {
      family = family(sizes, settings).orElseThrow();
    } catch (UsageException empty) {
      return Optional.of("no automaton with " + sizes + " obeys it, since " + empty.getMessage());
    }
    long[] counts = family.counts();
    long[] runs = family.runs();
    // A whole file may number its labels in any way. A part has the numbers of its table.
    int label = range.size() == sizes.m() ? 0 : found.columns().get(0).label();
    long start = Arrays.stream(counts, 0, label).sum();
    for (LabelProfile.Column column : found.columns()) {
      long edges = range.intersect(new EdgeRange(start, start + counts[label])).size();
      if (column.edges() != edges) {
        return Optional.of(
            "label "
                + column.label()
                + " has "
                + Units.plural(column.edges(), "edge")
                + ", not "
                + edges);
      }
      if (runs.length > 0
          && (edges == counts[label]
              ? column.runs() != runs[label]
              : column.runs() > runs[label])) {
        return Optional.of(
            "label "
                + column.label()
                + " has "
                + Units.plural(column.runs(), "run")
                + ", not "
                + runs[label]);
      }
      start += counts[label++];
    }
    return Optional.empty();
  }

  private static Weights parse(String text) {
    Matcher zipf = ZIPF.matcher(text.strip());
    if (zipf.matches()) {
      return new Weights(List.of(), Double.parseDouble(zipf.group(1)));
    }
    List<BigDecimal> weights = new ArrayList<>();
    for (String item : text.strip().replaceAll("^\\[|]$", "").split("[,;]", -1)) {
      String number = item.strip();
      // In 1,000 a comma would have been meant to group digits.
      refuseIf(
          !number.matches("[\\d.][\\w.^]*") || number.matches("0\\d+"),
          Units.quote(number)
              + " is not a weight: write numbers such as 4,3,2,1 or 0.7,0.3, or zipf:1.5");
      weights.add(
          number.matches("\\d{0,18}\\.\\d{1,18}")
              ? new BigDecimal(number)
              : BigDecimal.valueOf(Numbers.count(number)));
    }
    int scale = weights.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
    return new Weights(
        weights.stream().map(weight -> weight.movePointRight(scale).toBigIntegerExact()).toList(),
        0);
  }
}
