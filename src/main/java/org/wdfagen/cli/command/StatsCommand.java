package org.wdfagen.cli.command;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.commons.io.function.Uncheck;
import org.wdfagen.cli.option.ChosenInput;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.Statistics;
import org.wdfagen.job.StatsRows;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.RecipeSettings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stats",
    description =
        "Show the labels, runs, degrees, dead ends and size of a stored automaton, or of one that"
            + " -n, -m and -s give. The automata of a table are counted together unless --csv lists"
            + " them or --automaton picks one. An edge list of several automata needs that option.",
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

  @Option(
      names = "--csv",
      description = "Print a CSV row for each automaton. A suite always gives this.")
  boolean csv;

  @Override
  public Plan prepare() throws IOException {
    if (!paths.isEmpty()) {
      in.parsing.refuseNewNames();
    }
    refuseIf(json && csv, "--json and --csv ask for different outputs: choose one");
    ChosenInput chosen = in.choose(paths, settings);
    boolean startsSpark = chosen.startsSpark(opened -> Statistics.startsSpark(opened, in.number()));
    return new Plan(
        startsSpark,
        console -> {
          Input input = chosen.open(console);
          if (csv || (!json && !input.members().isEmpty())) {
            return printRows(input, startsSpark, console);
          }
          StatsReport report;
          try (Progress progress = new Progress(console)) {
            report = Statistics.of(input, in.number(), connectivity, progress);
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

  private int printRows(Input input, boolean startsSpark, Console console) {
    IntSupplier print =
        () -> {
          List<String> lines;
          try (Progress progress = new Progress(console)) {
            lines = Uncheck.get(() -> StatsRows.of(input, in.number(), connectivity, progress));
          }
          lines.forEach(console::print);
          return 0;
        };
    return startsSpark ? Cluster.whileStarted("stats", print) : print.getAsInt();
  }
}
