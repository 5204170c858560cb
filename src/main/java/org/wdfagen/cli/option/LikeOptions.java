package org.wdfagen.cli.option;

import static java.util.Objects.requireNonNull;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.LikeResolver;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.SequenceModel;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.util.text.Monitor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of generate that take the family from an existing automaton. */
public final class LikeOptions {
  @Option(
      names = "--like",
      paramLabel = "INPUT",
      description =
          "Take the label counts, label names and dead ends from a DFA, or from sequences with"
              + " --kmer, --kmer-set or --trie. With --model pangenome, fit its settings to"
              + " genomes. -n scales the result, and any option that you give wins.")
  @Nullable String path;

  @Mixin public InputOptions in = new InputOptions();

  /**
   * In cluster deploy mode a local file is measured before the submission, and the settings travel
   * in the command.
   */
  @Option(names = "--measured", hidden = true)
  Map<String, String> measured = new LinkedHashMap<>();

  /** Whether an input has yet to be measured. Options that only read one are refused otherwise. */
  public boolean isPending(Settings given) {
    boolean simulates =
        given.get(RecipeSettings.MODEL).filter(SequenceModel.class::isInstance).isPresent();
    refuseIf(
        path == null && (in.isGiven() || (in.parsing.readsSequences() && !simulates)),
        "--kmer, --trie and the other options that read an input go with --like: add that, or use"
            + " --model "
            + Models.PANGENOME.name()
            + " in place of -n and -m, or drop those options and use --model trie for a uniform"
            + " trie");

    return path != null && measured.isEmpty();
  }

  /** The settings that were measured elsewhere, or else the given ones. */
  public Settings orElse(Settings given) {
    return measured.isEmpty()
        ? given
        : Settings.read(
            RecipeSettings.all(), setting -> Optional.ofNullable(measured.get(setting.key())));
  }

  public InputPath input(Settings given) {
    return LikeResolver.input(
        LikeResolver.fitsPangenome(given)
            ? in.parsing.genomes(requireNonNull(path), in.key)
            : in.parsing.input(requireNonNull(path), in.key),
        given);
  }

  /** Reads the input, prints the plain options that it stands for, and returns all settings. */
  public Settings measure(Settings given, InputStream stdin, Monitor monitor) throws IOException {
    return new LikeResolver(input(given).open(stdin), given, in.number(), monitor)
        .complete(given, monitor);
  }

  /** The options that spare a driver on the cluster from reading this machine's file or stream. */
  public List<String> forCluster(Settings given, Console console) throws IOException {
    if (path == null || LocalPaths.isRemote(path) || input(given).usesHadoop()) {
      return List.of();
    }
    try (Progress progress = new Progress(console)) {
      return measure(given, console.in(), progress).values().entrySet().stream()
          .map(setting -> "--measured=" + setting)
          .toList();
    }
  }
}
