package org.wdfagen.cli;

import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.input.InputPath;
import picocli.CommandLine.Option;

/** The options that choose an automaton of an input, and its order. */
final class InputOptions {
  static final String PATH_HELP =
      "A table, a corpus, a file in any format, or - for standard input.";

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "Which automaton, where there are several.")
  @Nullable Long automaton;

  @Option(
      names = "--input-key",
      paramLabel = "FILE",
      description = "The input's answer key (default: its name plus .order, if that exists).")
  @Nullable Path key;

  boolean isGiven() {
    return automaton != null || key != null;
  }

  InputPath source(String path, Console console) {
    return new InputPath(path, console.in(), key);
  }

  OptionalLong number() {
    return automaton == null ? OptionalLong.empty() : OptionalLong.of(automaton);
  }
}
