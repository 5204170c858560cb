package org.wdfagen.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.wdfagen.cli.option.ChosenInput;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.Statistics;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.recipe.RecipeSettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stats",
    description =
        "Show the labels, runs, degrees, dead ends and size of a stored automaton, or of one that"
            + " -n, -m and -s give. The automata of a table are counted together unless --automaton"
            + " picks one. --connectivity, and a CSV of several automata, need that option.",
    footer = {
      "  ./submit.sh stats out/table --connectivity",
      "  ./submit.sh stats -n 1M -m 2M -a 4 --runs 100k -s 1 --json"
    })
final class StatsCommand implements Subcommand {

  @CommandLine.Parameters(
      paramLabel = "PATH",
      arity = "0..*",
      description = InputOptions.PATHS_HELP)
  List<String> paths = new ArrayList<>();

  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.namedDraw());

  @Mixin InputOptions in = new InputOptions();

  @Option(
      names = "--connectivity",
      description = "Also count reachable states and weakly connected components.")
  boolean connectivity;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Plan prepare() throws IOException {
    if (!paths.isEmpty()) {
      in.parsing.refuseNewNames();
    }
    ChosenInput input = in.choose(paths, settings);
    return new Plan(
        input.startsSpark(opened -> Statistics.startsSpark(opened, in.number())),
        console -> {
          StatsReport report;
          try (Progress progress = new Progress(console)) {
            report = Statistics.of(input.open(console), in.number(), connectivity, progress);
          }
          return print(report, console);
        });
  }

  private int print(StatsReport report, Console console) throws IOException {
    if (json) {
      console.print(report.json());
    } else {
      report.text().forEach(console::print);
    }
    return 0;
  }
}
