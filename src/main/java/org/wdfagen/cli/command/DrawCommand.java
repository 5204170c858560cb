package org.wdfagen.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.ChosenInput;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.report.Drawing;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "draw",
    description =
        "Make an SVG picture of a small automaton, from a path or from -n, -m, -a and -s.",
    footer = {"  ./submit.sh draw -n 8 -m 14 -a 3 -s 3 -o out/a.svg"})
final class DrawCommand implements Subcommand {

  @CommandLine.Parameters(paramLabel = "PATH", arity = "0..1", description = InputOptions.PATH_HELP)
  @Nullable String path;

  @Mixin InputOptions in = new InputOptions();

  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.namedDraw());

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The SVG file (default: standard output).")
  String output = LocalPaths.STANDARD;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Override
  public Plan prepare() throws IOException {
    if (path == null && settings.isDraw()) {
      Drawing.checkSize(settings.parser().family().sizes());
    }
    FileSet file = new FileSet(in.guard(path, overwrite)).add(output);
    ChosenInput input = in.choose(path, settings);
    return new Plan(
        input.startsSpark(),
        console -> {
          try (Progress progress = new Progress(console);
              OpenedAutomaton opened = input.open(console).open(in.number(), progress)) {
            String svg = Drawing.of(in.named(opened.graph()));
            file.write(console.out(), out -> out.get(0).write(svg.getBytes(UTF_8)));
          }
          return 0;
        });
  }
}
