package org.wdfagen.cli;

import java.io.IOException;
import org.wdfagen.job.Statistics;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.report.StatsReport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "stats",
    description =
        "Show the labels, degrees, self-loops and size of what is stored. The automata of a table"
            + " are pooled, unless --automaton picks one, as --connectivity and a CSV of several"
            + " need.")
final class StatsCommand implements Subcommand {

  @CommandLine.Parameters(paramLabel = "PATH", description = InputOptions.PATH_HELP)
  String path = "";

  @Mixin InputOptions in = new InputOptions();

  @Option(
      names = "--connectivity",
      description = "Also count reachable states and weakly connected components.")
  boolean connectivity;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Action prepare() throws IOException {
    InputPath input = in.prepare(path);
    return console -> {
      StatsReport report;
      try (Progress progress = new Progress(console)) {
        report = Statistics.of(input.open(console.in()), in.number(), connectivity, progress);
      }
      return print(report, console);
    };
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
