package org.wdfagen.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.wdfagen.job.input.Statistics;
import org.wdfagen.job.report.StatsReport;
import org.wdfagen.util.text.Json;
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
final class StatsCommand implements Callable<Integer> {
  private final Console console;

  @CommandLine.Parameters(paramLabel = "PATH", description = InputOptions.PATH_HELP)
  String path = "";

  @Mixin InputOptions in = new InputOptions();

  @Option(
      names = "--connectivity",
      description = "Also count reachable states and weakly connected components.")
  boolean connectivity;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  StatsCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    StatsReport report =
        Statistics.of(in.source(path, console), in.number(), connectivity, console::say);
    if (json) {
      console.out().write(Json.toBytes(report.json()));
    } else {
      report.text().forEach(console::print);
    }
    return 0;
  }
}
