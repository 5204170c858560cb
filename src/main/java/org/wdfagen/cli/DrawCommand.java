package org.wdfagen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.output.FileSink;
import org.wdfagen.job.report.Drawing;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.Series;
import org.wdfagen.util.io.OutputFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "draw",
    description =
        "Make an SVG picture of a small automaton, from a path or from -n, -m, -a and -s.")
final class DrawCommand implements Callable<Integer> {
  private final Console console;

  @CommandLine.Parameters(paramLabel = "PATH", arity = "0..1", description = InputOptions.PATH_HELP)
  @Nullable String path;

  @Mixin InputOptions in = new InputOptions();

  @Mixin FamilyOptions sizes = new FamilyOptions();
  @Mixin SeedOptions seed = new SeedOptions();
  @Mixin LabelOptions labels = new LabelOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The SVG file (default: standard output).")
  String output = FileSink.STDOUT;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  DrawCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    refuseIf(
        path == null ? !sizes.isGiven() || in.isGiven() : sizes.isGiven() || seed.isGiven(),
        "give either PATH (with --automaton, if it holds several), or -n N -m M -a SIGMA -s SEED");
    OutputFile file =
        output.equals(FileSink.STDOUT)
            ? null
            : new OutputFile(OutputFile.localPath(output), overwrite);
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
      try (OpenedAutomaton input =
          OpenedAutomaton.open(in.source(path, console), in.number(), console::say)) {
        Graph graph = input.graph();
        return Drawing.of(
            labels
                .names()
                .map(names -> graph.with(names.forAlphabet(graph.sizes().sigma())))
                .orElse(graph));
      }
    }
    Recipe recipe = sizes.recipe(labels.names());
    Drawing.checkSize(recipe.sizes());
    Series series = seed.single(recipe);
    seed.announce(series, console);
    return Drawing.of(series.graph(0, console::say).orElseThrow());
  }
}
