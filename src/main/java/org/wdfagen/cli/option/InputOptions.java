package org.wdfagen.cli.option;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.graph.Graph;
import org.wdfagen.storage.file.OutputGuard;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose an automaton of an input, and its order. */
public final class InputOptions {
  public static final String PATH_HELP =
      "A table, a corpus, a file in any format, or - for standard input. With --kmer, --kmer-set or"
          + " --trie: FASTA or FASTQ as a file, a directory or a glob in quotes.";

  public static final String PATHS_HELP = PATH_HELP + " Several paths of sequences are one input.";

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "The automaton to read, if the input holds several.")
  public @Nullable Long automaton;

  @Option(
      names = "--input-key",
      paramLabel = "FILE",
      description = "The input's answer key (default: its name plus .order, if that exists).")
  public @Nullable String key;

  @Mixin public ParseOptions parsing = new ParseOptions();

  /** Chooses a path, or if there is none a draw from the settings. */
  public ChosenInput choose(@Nullable String path, SettingOptions draw) {
    return choose(Stream.ofNullable(path).toList(), draw);
  }

  public ChosenInput choose(List<String> paths, SettingOptions draw) {
    refuseIf(
        paths.isEmpty() ? !draw.isDraw() || isGiven() : draw.isDraw(),
        "give either PATH (with --automaton, if it holds several), or -n N -m M -a SIGMA -s SEED");
    return paths.isEmpty()
        ? new ChosenInput.Seeded(draw.parser().single(), draw)
        : new ChosenInput.AtPath(parsing.input(paths, key, false));
  }

  /** The guard of a command that reads a path, or nothing if it is null, and some other files. */
  public OutputGuard guard(@Nullable String path, boolean overwrite, String... others)
      throws IOException {
    List<String> inputs = new ArrayList<>(List.of(others));
    inputs.addAll(path == null ? List.of() : parsing.input(path, key).files());
    return new OutputGuard(inputs, overwrite);
  }

  /** The graph under the names that the user gives its labels. */
  public Graph named(Graph graph) {
    return parsing.newNames().map(graph::named).orElse(graph);
  }

  boolean isGiven() {
    return automaton != null || key != null || parsing.isGiven();
  }

  public OptionalLong number() {
    return automaton == null ? OptionalLong.empty() : OptionalLong.of(automaton);
  }
}
