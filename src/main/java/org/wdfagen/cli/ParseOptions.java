package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.wdfagen.graph.Labels;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.sequence.SequenceGraph;
import org.wdfagen.storage.reader.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how an edge list or a file of sequences is read. */
final class ParseOptions {
  @Option(
      names = "--input-format",
      paramLabel = "F",
      description = "One of ${COMPLETION-CANDIDATES}, for a file whose content is ambiguous.")
  ReadOptions.@Nullable InputFormat format;

  @Option(
      names = "--split-labels",
      negatable = true,
      description =
          "Read labels such as a,b and a-c as several edges, and drop outputs and weights; or read"
              + " each label as one symbol. A file with such labels needs one of the two.")
  @Nullable Boolean splitLabels;

  @Option(
      names = "--kmer",
      paramLabel = "K",
      description =
          "Read FASTA or FASTQ as the de Bruijn automaton of order K. --labels then chooses the"
              + " letters.")
  @Nullable Long kmer;

  @Option(names = "--trie", description = "Read FASTA or FASTQ as the trie of the sequences.")
  boolean trie;

  @Spec(Spec.Target.MIXEE)
  CommandSpec mixee;

  InputPath input(String path, @Nullable String key) {
    return input(path, key, false);
  }

  /** If {@code copiesLabels} is set, the result does not depend on what a label means. */
  InputPath input(String path, @Nullable String key, boolean copiesLabels) {
    boolean splits = Boolean.TRUE.equals(splitLabels);
    refuseIf(kmer != null && trie, "--kmer and --trie give different automata: choose one");
    refuseIf(
        kmer != null && (kmer < 1 || kmer > SequenceGraph.MAX_ORDER),
        "--kmer is " + kmer + ": use 1 to 32 for DNA, or 1 to 12 for proteins");
    refuseIf(readsSequences() && splits, "sequences have single letters: drop --split-labels");
    Optional<SequenceGraph> sequences =
        !readsSequences()
            ? Optional.empty()
            : Optional.of(
                new SequenceGraph(
                    kmer == null ? OptionalInt.empty() : OptionalInt.of(kmer.intValue()),
                    labels()));
    return new InputPath(
        path,
        key,
        new ReadOptions(
            Optional.ofNullable(format),
            splits
                ? ReadOptions.CompoundLabels.SPLIT
                : splitLabels != null || copiesLabels
                    ? ReadOptions.CompoundLabels.LITERAL
                    : ReadOptions.CompoundLabels.UNDECIDED,
            sequences));
  }

  boolean isGiven() {
    return format != null || splitLabels != null || readsSequences();
  }

  boolean readsSequences() {
    return kmer != null || trie;
  }

  /** New names for the input's labels. For sequences, --labels chooses the letters instead. */
  Optional<Labels> newNames() {
    return labels().filter(names -> !readsSequences());
  }

  /** Refuses new names in a command that has no use for them. */
  void refuseNewNames() {
    refuseIf(
        newNames().isPresent(),
        command().name()
            + " takes --labels only to choose the letters of sequences: add --kmer or --trie, or"
            + " drop it");
  }

  /** The value of --labels, which the command declares among its settings. */
  private Optional<Labels> labels() {
    return Optional.ofNullable(
            command().findOption(RecipeSettings.LABELS.option()).<@Nullable String>getValue())
        .map(RecipeSettings.LABELS.parser());
  }

  private CommandSpec command() {
    return mixee.commandLine().getCommandSpec();
  }
}
