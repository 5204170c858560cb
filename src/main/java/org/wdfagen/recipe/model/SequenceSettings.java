package org.wdfagen.recipe.model;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wdfagen.graph.Labels;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.sequence.SequenceGraph;

/**
 * The settings that choose the automaton of some sequences, whether those are read or simulated.
 */
public final class SequenceSettings {
  public static final Setting<Long> KMER =
      Setting.count(
          "kmer", "K", "Of sequences, take the de Bruijn automaton whose states are their K-mers.");
  public static final Setting<Long> KMER_SET =
      Setting.count(
          "kmer-set",
          "K",
          "Of sequences, take the graph whose edges are their distinct K-mers, as BOSS stores it.");
  public static final Setting<Long> MIN_COUNT =
      Setting.count(
          "min-count",
          "C",
          "With --kmer-set, keep only the K-mers that occur at least C times (default: 1).");
  public static final Setting<Boolean> TRIE = Setting.flag("trie", "Of sequences, take the trie.");
  public static final Setting<Boolean> BOTH_STRANDS =
      Setting.flag("both-strands", "Add the reverse complement of each sequence.");

  public static final Setting<Boolean> ONE_STRAND =
      Setting.flag(
          "no-both-strands",
          "Take canonical k-mers or unitigs on the one strand on which they are written.");

  public static final List<Setting<?>> ALL =
      List.of(KMER, KMER_SET, MIN_COUNT, TRIE, BOTH_STRANDS, ONE_STRAND);

  private SequenceSettings() {}

  /** True if the settings name a kind of automaton. */
  public static boolean chooseGraph(Settings given) {
    return given.has(KMER) || given.has(KMER_SET) || given.has(TRIE);
  }

  /**
   * The automaton that some settings ask for, if any, over the given letters or else those that
   * occur.
   */
  public static Optional<SequenceGraph> graph(Settings given, Labels letters) {
    List<String> kinds =
        Stream.of(KMER, KMER_SET, TRIE).filter(given::has).map(Setting::option).toList();
    refuseIf(
        kinds.size() > 1, String.join(" and ", kinds) + " give different automata: choose one");
    refuseIf(
        given.has(MIN_COUNT) && !given.has(KMER_SET),
        "--min-count filters a set of k-mers: use --kmer-set K, or drop it");
    refuseIf(
        kinds.isEmpty() && (given.has(BOTH_STRANDS) || given.has(ONE_STRAND)),
        (given.has(BOTH_STRANDS) ? BOTH_STRANDS : ONE_STRAND).option()
            + " is for sequences: add --kmer K, --kmer-set K or --trie");
    refuseIf(
        given.has(BOTH_STRANDS) && given.has(ONE_STRAND),
        "--both-strands and --no-both-strands contradict each other: choose one");
    if (kinds.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        SequenceGraph.of(
            given.has(TRIE)
                ? SequenceGraph.Kind.TRIE
                : given.has(KMER) ? SequenceGraph.Kind.KMER : SequenceGraph.Kind.KMER_SET,
            given.get(KMER).or(() -> given.get(KMER_SET)).orElse(0L),
            given.get(MIN_COUNT).orElse(1L),
            given.has(BOTH_STRANDS),
            String.join("", letters.text())));
  }

  /** Some settings without these. */
  public static Settings without(Settings given) {
    Settings rest = given;
    for (Setting<?> setting : ALL) {
      rest = rest.without(setting);
    }
    return rest;
  }
}
