package org.wdfagen.cli.option;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.graph.Labels;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.SequenceSettings;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.reader.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how an edge list or a file of sequences is read. */
public final class ParseOptions {
  /** The settings that go with these options. A command declares them among its own. */
  public static final List<Setting<?>> SETTINGS =
      RecipeSettings.join(SequenceSettings.ALL, List.of(RecipeSettings.LABELS));

  @Option(
      names = "--input-format",
      paramLabel = "F",
      description =
          "One of ${COMPLETION-CANDIDATES}, for a file whose content is ambiguous. With --trie or"
              + " --kmer, lines reads each line as a string of bytes, and text each file.")
  ReadOptions.@Nullable InputFormat format;

  @Option(
      names = "--split-labels",
      negatable = true,
      description =
          "Read labels such as a,b and a-c as several edges, and drop outputs and weights; or read"
              + " each label as one symbol. A file with such labels needs one of the two.")
  @Nullable Boolean splitLabels;

  @Spec(Spec.Target.MIXEE)
  CommandSpec mixee;

  public InputPath input(String path, @Nullable String key) {
    return input(List.of(path), key, false);
  }

  /** If {@code copiesLabels} is set, the result does not depend on what a label means. */
  public InputPath input(List<String> paths, @Nullable String key, boolean copiesLabels) {
    boolean splits = Boolean.TRUE.equals(splitLabels);
    refuseIf(
        paths.size() > 1 && !readsSequences(),
        "several paths are one input only if they hold sequences: give one, or add --kmer K,"
            + " --kmer-set K or --trie");
    refuseIf(readsSequences() && splits, "sequences have single letters: drop --split-labels");

    return new InputPath(
        paths,
        key,
        ReadOptions.of(
            Optional.ofNullable(format),
            splitLabels == null && copiesLabels
                ? ReadOptions.CompoundLabels.LITERAL
                : ReadOptions.CompoundLabels.of(Optional.ofNullable(splitLabels)),
            settings()));
  }

  /** True if an option is given that only reading a file takes. */
  boolean isGiven() {
    return format != null || splitLabels != null;
  }

  /** A path to genomes, which are read alike whatever automaton is asked for. */
  InputPath genomes(String path, @Nullable String key) {
    return new InputPath(
        path,
        key,
        ReadOptions.of(
            Optional.ofNullable(format),
            ReadOptions.CompoundLabels.LITERAL,
            Settings.NONE.with(SequenceSettings.TRIE, true)));
  }

  public boolean readsSequences() {
    return SequenceSettings.chooseGraph(settings());
  }

  /** True if any text can be a pattern, since the labels are bytes. */
  public boolean readsStrings() {
    return format == ReadOptions.InputFormat.LINES || format == ReadOptions.InputFormat.TEXT;
  }

  /** New names for the input's labels. For sequences, --labels chooses the letters instead. */
  public Optional<Labels> newNames() {
    return labels().filter(names -> !readsSequences());
  }

  /** Refuses new names in a command that has no use for them. */
  public void refuseNewNames() {
    refuseIf(
        newNames().isPresent(),
        command().name()
            + " takes --labels only to choose the letters of sequences: add --kmer or --trie, or"
            + " drop it");
  }

  private Optional<Labels> labels() {
    return settings().get(RecipeSettings.LABELS);
  }

  private Settings settings() {
    return Settings.read(
        SETTINGS,
        setting ->
            Optional.ofNullable(command().findOption(setting.option()).<@Nullable Object>getValue())
                .map(String::valueOf));
  }

  private CommandSpec command() {
    return mixee.commandLine().getCommandSpec();
  }
}
