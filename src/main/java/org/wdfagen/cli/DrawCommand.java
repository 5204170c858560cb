package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Series;
import org.wdfagen.format.Drawing;
import org.wdfagen.format.OutputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "draw",
    description =
        "Make an SVG picture of a small automaton, from a path or from -n, -m, -a and -s.")
final class DrawCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "PATH",
      arity = "0..1",
      description = "A table, a corpus, or a file in any format.")
  @Nullable String path;

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "Which automaton, where there are several.")
  @Nullable Long automaton;

  @Mixin FamilyOptions sizes = new FamilyOptions();
  @Mixin SeedOptions seed = new SeedOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The SVG file (default: standard output).")
  String output = OutputOptions.STDOUT;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  DrawCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    refuseIf(
        path == null ? !sizes.isGiven() || automaton != null : sizes.isGiven() || seed.isGiven(),
        "give either PATH (with --automaton, if it holds several), or -n N -m M -a SIGMA -s SEED");
    OutputFile file =
        output.equals(OutputOptions.STDOUT)
            ? null
            : new OutputFile(Inputs.localPath(output), overwrite);
    byte[] svg = picture().getBytes(UTF_8);
    if (file == null) {
      console.out().write(svg);
    } else {
      file.write(out -> out.write(svg));
    }
    return 0;
  }

  private String picture() throws IOException {
    if (path != null) {
      try (StoredAutomaton stored = StoredAutomaton.open(console, path, automaton)) {
        return Drawing.of(stored.whole(), stored.labelName());
      }
    }
    Drawing.checkSize(sizes.family());
    Series series = seed.single(sizes.family());
    seed.announce(series, console);
    return Drawing.of(series.draw(0), Integer::toString);
  }
}
