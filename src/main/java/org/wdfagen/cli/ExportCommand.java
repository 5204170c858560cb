package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.ReachablePart;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.EdgeSource;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.format.Format;
import org.wdfagen.format.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write a stored automaton in another format.")
final class ExportCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "PATH", description = "A table, a corpus, or a file in any format.")
  String path = "";

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "Which automaton, where there are several.")
  @Nullable Long automaton;

  @Mixin OutputOptions out = new OutputOptions();

  @Option(
      names = {"-s", "--seed"},
      paramLabel = "SEED",
      description =
          "For --shuffle-states and --final-fraction (default: the automaton's own seed, or 0).")
  @Nullable String seed;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    String name = out.output;
    if (name == null) {
      throw new UsageException("the output is missing: add -o FILE, or -o - for standard output");
    }
    refuseIf(
        out.format() == Format.PARQUET,
        "export writes single files: add --format dot, interm, binary, wgt, inter, csv or compact");
    Optional<Long> givenSeed = Optional.ofNullable(seed).map(Numbers::seed);
    FileOutput output = new FileOutput(console, out, name);
    AtomicLong done = new AtomicLong();
    try (Progress progress = new Progress(console, done::get);
        StoredAutomaton stored = StoredAutomaton.open(console, path, automaton)) {
      boolean needsAll = out.reachable || out.shuffleStates || !out.format().holdsRange();
      EdgeSource source = needsAll ? stored.whole() : stored.source();
      EdgeRange range = out.range == null ? stored.range() : source.family().check(out.range);
      if (out.reachable) {
        source = ReachablePart.of(source);
        range = source.family().allEdges();
        FileOutput.reportReachable(console, stored.source().family(), source.family());
      }
      if (stored.shuffled() && !out.shuffleStates) {
        console.say("the states are back in Wheeler order; --shuffle-states would hide it again");
      }
      if (out.verbose || !out.toStdout()) {
        progress.start(range.size());
      }
      output.write(source, range, givenSeed.orElse(stored.seed()), done::addAndGet);
      FileOutput.summarize(console, out, name, done.get(), progress);
    }
    return 0;
  }
}
