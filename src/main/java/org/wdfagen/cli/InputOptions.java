package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.file.OutputGuard;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose an automaton of an input, and its order. */
final class InputOptions {
  static final String PATH_HELP =
      "A table, a corpus, a file in any format, or - for standard input. With --kmer, --kmer-set or"
          + " --trie: FASTA or FASTQ as a file, a directory or a glob in quotes.";

  static final String PATHS_HELP = PATH_HELP + " Several paths of sequences are one input.";

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "The automaton to read, if the input holds several.")
  @Nullable Long automaton;

  @Option(
      names = "--input-key",
      paramLabel = "FILE",
      description = "The input's answer key (default: its name plus .order, if that exists).")
  @Nullable String key;

  @Mixin ParseOptions parsing = new ParseOptions();

  /** Opens an input once the command runs. */
  @FunctionalInterface
  interface Opener {
    Input open(Console console) throws IOException;
  }

  /** An input that has been checked, and how much of Spark reading it takes. */
  record Prepared(Opener opener, boolean usesJars, SparkTest test) {
    /** The plan of work that needs no more of Spark than that. */
    Plan plan(Subcommand.Action action) {
      return new Plan(usesJars, () -> new Plan.Work(test.startsSpark(), action));
    }

    Input open(Console console) throws IOException {
      return opener.open(console);
    }
  }

  /** Tells whether an application is started. It may use Hadoop. */
  @FunctionalInterface
  interface SparkTest {
    boolean startsSpark() throws IOException;
  }

  /** Prepares to read a path, or if there is none to draw from the settings. */
  Prepared prepare(@Nullable String path, SettingOptions draw) throws IOException {
    return prepare(Stream.ofNullable(path).toList(), draw, input -> false, false);
  }

  /**
   * The same, for work that starts Spark on the inputs that pass a test, and may open them {@link
   * Input#openAtAnySize}.
   */
  Prepared prepare(
      List<String> paths, SettingOptions draw, Predicate<Input> startsSpark, boolean atAnySize)
      throws IOException {
    refuseIf(
        paths.isEmpty() ? !draw.isDraw() || isGiven() : draw.isDraw(),
        "give either PATH (with --automaton, if it holds several), or -n N -m M -a SIGMA -s SEED");
    if (!paths.isEmpty()) {
      InputPath input = parsing.input(paths, key, false);
      return new Prepared(
          console -> input.open(console.in()),
          input.usesHadoop() || (atAnySize && input.mayOutgrowHeap()),
          () -> input.startsSpark(startsSpark));
    }
    Series series = draw.parser().single();
    boolean onSpark = startsSpark.test(Input.seeded(series));
    return new Prepared(
        console -> {
          draw.announce(series, console);
          return Input.seeded(series);
        },
        onSpark,
        () -> onSpark);
  }

  /** The guard of a command that reads a path, or nothing if it is null, and some other files. */
  OutputGuard guard(@Nullable String path, boolean overwrite, String... others) throws IOException {
    List<String> inputs = new ArrayList<>(List.of(others));
    inputs.addAll(path == null ? List.of() : parsing.input(path, key).files());
    return new OutputGuard(inputs, overwrite);
  }

  /** The graph under the names that the user gives its labels. */
  Graph named(Graph graph) {
    return parsing.newNames().map(graph::named).orElse(graph);
  }

  boolean isGiven() {
    return automaton != null || key != null || parsing.isGiven();
  }

  OptionalLong number() {
    return automaton == null ? OptionalLong.empty() : OptionalLong.of(automaton);
  }
}
