package org.wdfagen.recipe;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wdfagen.analysis.reach.Reachability;
import org.wdfagen.automaton.ConstrainedFamily;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.automaton.trie.SeededTrie;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Labels;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.recipe.model.LabelConstraints;
import org.wdfagen.recipe.model.Model;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * What is measured of a DFA to draw others like it, and the plain settings that stand for those.
 *
 * @param n the number of states
 * @param counts the edges of each label that occurs
 * @param deadEnds the states with no out-edge
 * @param tree whether the source reaches every state along exactly one path
 * @param names the names of those labels, as the setting takes them, or "" if it cannot
 */
public record LookAlike(long n, List<Long> counts, long deadEnds, boolean tree, String names) {
  /** Describes a DFA, given the edges of each label. The monitor is told of what cannot be kept. */
  public static LookAlike of(Graph graph, long[] counts, long deadEnds, Monitor monitor) {
    Sizes sizes = graph.sizes();
    Traits traits = graph.traits();
    boolean tree =
        sizes.m() == sizes.n() - 1
            && (traits.has(Trait.CONNECTED)
                || (traits.has(Trait.ROOTED)
                    && Reachability.of(graph.edges(), traits.has(Trait.ORDERED)).ones()
                        == sizes.n()));
    int[] used = IntStream.range(0, counts.length).filter(label -> counts[label] > 0).toArray();
    return new LookAlike(
        sizes.n(),
        Arrays.stream(used).mapToObj(label -> counts[label]).toList(),
        deadEnds,
        tree,
        names(graph.labels().readable(), used, monitor));
  }

  private static String names(Labels labels, int[] used, Monitor monitor) {
    List<String> names = Arrays.stream(used).mapToObj(labels::name).toList();
    if (IntStream.range(0, used.length)
        .allMatch(label -> names.get(label).equals(Integer.toString(label)))) {
      return "";
    }
    try {
      return String.join(
          "", Labels.ofCharacters(String.join("", names)).forAlphabet(used.length).text());
    } catch (UsageException notCharacters) {
      monitor.warn(
          "the labels are numbered from 0 in their order, since --labels takes only single"
              + " characters");
      return "";
    }
  }

  /**
   * The given settings, completed by measured ones. Those are scaled to the given sizes, and moved
   * as little as it takes for the family not to be empty. The monitor is told of any that the given
   * settings rule out.
   */
  public Settings complete(Settings given, Monitor monitor) {
    long states = given.get(RecipeSettings.STATES).orElse(n);
    long sigma =
        given
            .get(RecipeSettings.SIGMA)
            .or(() -> given.get(RecipeSettings.LABELS).map(labels -> (long) labels.text().size()))
            .orElse(Models.DFA.impliedSigma(given).orElse(counts.size()));
    Model model = given.get(RecipeSettings.MODEL).orElseGet(() -> model(given, states, monitor));
    long most = Math.max(1, states - given.get(LabelConstraints.DEAD_ENDS).orElse(0L));
    long scaled =
        Math.min(
            scale(counts.stream().mapToLong(Long::longValue).sum(), states),
            most > Family.MAX_CELLS / Math.max(1, sigma) ? Family.MAX_CELLS : most * sigma);
    long m =
        given
            .get(RecipeSettings.EDGES)
            .orElse(
                model
                    .impliedEdges(states)
                    .orElse(
                        Math.max(
                            scaled,
                            Math.max(
                                states - 1, given.has(LabelConstraints.DEAD_ENDS) ? most : 0))));
    Settings settings =
        given
            .with(RecipeSettings.STATES, states)
            .with(RecipeSettings.EDGES, m)
            .with(RecipeSettings.SIGMA, sigma);
    settings =
        model.equals(Models.DFA) ? settings : settings.with(RecipeSettings.MODEL, model.name());
    if (!names.isEmpty() && sigma == counts.size() && !given.has(RecipeSettings.LABELS)) {
      settings = settings.with(RecipeSettings.LABELS, names);
    }
    // Sizes that no family has are refused as usual, before anything is shared out.
    new RecipeParser(
            settings.only(
                List.of(
                    RecipeSettings.STATES,
                    RecipeSettings.EDGES,
                    RecipeSettings.SIGMA,
                    RecipeSettings.MODEL,
                    RecipeSettings.UNUSED_LABELS)),
            RecipeParser.Syntax.COMMAND_LINE)
        .family();
    return withDeadEnds(withCounts(settings, sigma, m, most, monitor), states, monitor);
  }

  private Model model(Settings given, long states, Monitor monitor) {
    boolean trie =
        tree
            && given.get(RecipeSettings.EDGES).orElse(states - 1) == states - 1
            && !given.has(RecipeSettings.UNUSED_LABELS)
            && given.only(Models.settings()).equals(given.only(Models.TRIE.settings()));
    if (trie && states > SeededTrie.MAX_NODES) {
      monitor.warn(
          "the input is a tree, but a trie has at most "
              + Units.count(SeededTrie.MAX_NODES)
              + " nodes, so this is a DFA with its counts, whose source may reach few states");
    }
    return trie && states <= SeededTrie.MAX_NODES ? Models.TRIE : Models.DFA;
  }

  private Settings withCounts(Settings settings, long sigma, long m, long most, Monitor monitor) {
    if (settings.has(LabelConstraints.WEIGHTS)) {
      return settings;
    } else if (sigma != counts.size() || m < sigma || m > most * sigma) {
      monitor.warn(
          "the input's label counts are not kept, since they do not fit the sizes that were given");
      return settings;
    }
    long[] nearest =
        ConstrainedFamily.nearestCounts(
            counts.stream().mapToLong(Long::longValue).toArray(), m, most);
    return withIfValid(
        settings,
        LabelConstraints.WEIGHTS,
        Arrays.stream(nearest).mapToObj(Long::toString).collect(Collectors.joining(",")),
        monitor);
  }

  private Settings withDeadEnds(Settings settings, long states, Monitor monitor) {
    if (settings.has(LabelConstraints.DEAD_ENDS)) {
      return settings;
    }
    long scaled = scale(deadEnds, states);
    Sizes sizes = family(settings).sizes();
    long nearest =
        LabelConstraints.validDeadEnds(sizes, settings)
            .map(valid -> Math.max(valid.from(), Math.min(valid.to() - 1, scaled)))
            .orElse(scaled);
    return withIfValid(settings, LabelConstraints.DEAD_ENDS, nearest, monitor);
  }

  private static Settings withIfValid(
      Settings settings, Setting<?> measured, Object value, Monitor monitor) {
    try {
      family(settings.with(measured, value));
      return settings.with(measured, value);
    } catch (UsageException ruledOut) {
      family(settings);
      monitor.warn(
          measured.option()
              + " is not taken from the input, since "
              + String.valueOf(ruledOut.getMessage()).replaceFirst(": [^:]*$", ""));
      return settings;
    }
  }

  private static Parameters family(Settings settings) {
    return new RecipeParser(settings, RecipeParser.Syntax.COMMAND_LINE).family();
  }

  private long scale(long count, long states) {
    return BigDecimal.valueOf(count)
        .multiply(BigDecimal.valueOf(states))
        .divide(BigDecimal.valueOf(n), RoundingMode.HALF_UP)
        .min(BigDecimal.valueOf(Family.MAX_CELLS))
        .longValueExact();
  }
}
