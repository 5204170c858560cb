package org.wdfagen.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.IntSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.LcpArray;
import org.wdfagen.cli.option.ChosenInput;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.recipe.OutputSettings;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.answer.LcpFormat;
import org.wdfagen.util.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "lcp",
    description =
        "Compute the LCP array of a stored DFA or trie, or of one that -n, -m and -s give.",
    footer = {
      "  ./submit.sh lcp -n 8 -m 14 -a 3 -s 3",
      "  ./submit.sh lcp out/table -o out/table.LCP"
    })
final class LcpCommand implements Subcommand {
  @CommandLine.Parameters(paramLabel = "PATH", arity = "0..1", description = InputOptions.PATH_HELP)
  @Nullable String path;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The result (default: standard output).")
  String output = LocalPaths.STANDARD;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "csv, or binary for the layout of Labeled-Graph-LCP. By default a name that ends in .LCP"
              + " is binary.")
  @Nullable LcpFormat named;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Mixin InputOptions in = new InputOptions();
  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.namedDraw());

  @Override
  public Plan prepare() throws IOException {
    ChosenInput input = in.choose(path, settings);
    if (path == null) {
      Recipe recipe = settings.parser().recipe();
      OutputSettings.requireForLcp(recipe.plan());
      LcpArray.checkFits(recipe.sizes());
    } else {
      in.parsing.refuseNewNames();
    }
    FileSet file = new FileSet(in.guard(path, overwrite)).add(output);
    LcpFormat format = requireNonNullElse(named, LcpFormat.ofFileName(output));
    return new Plan(
        input.startsSpark(),
        console -> {
          LcpArray array;
          try (Progress progress = new Progress(console);
              OpenedAutomaton opened =
                  input.open(console).needing(LcpArray::bytes).open(in.number(), progress)) {
            OutputSettings.requireForLcp(opened.graph().traits());
            array = LcpArray.of(opened.graph().edges(), progress);
          }
          file.write(console.out(), out -> format.write(array, out.get(0)));
          IntSummaryStatistics finite = array.finite().summaryStatistics();
          console.say(
              "the finite entries have mean "
                  + Units.fixed(finite.getAverage(), 2)
                  + " and maximum "
                  + finite.getMax()
                  + "; "
                  + Units.count(2L * array.states() - finite.getCount())
                  + " of the "
                  + Units.count(2L * array.states())
                  + " entries are infinite");
          return 0;
        });
  }
}
