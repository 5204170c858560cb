package org.wdfagen.cli.command;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.ParseOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.SortReport;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.UnorderedGraph;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sort",
    description =
        "Find a Wheeler order of any graph, or show that it has none. The exit code is 0 if it is"
            + " Wheeler, 1 if not, 3 if that is undecided, and 2 on any error.",
    footer = {
      "  ./submit.sh sort out/a.dot -o out/mine.txt",
      "  ./submit.sh sort out/a.dot --check out/mine.txt"
    })
final class SortCommand implements Subcommand {
  private static final double DEFAULT_SECONDS = 60;

  @CommandLine.Parameters(paramLabel = "PATH", description = InputOptions.PATH_HELP)
  String path = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the order as an answer key. Other commands use it automatically if it is named"
              + " PATH.order.")
  @Nullable String output;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Option(
      names = "--check",
      paramLabel = "FILE",
      description =
          "Do not search, but check this order: an answer key, WGT's nodes.txt, or a name on each"
              + " line.")
  @Nullable String check;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "How long the search may take, once the graph is read (default: 60).")
  @Nullable String limit;

  @Option(
      names = "--automaton",
      paramLabel = "I",
      description = "The automaton to read, if the input holds several.")
  @Nullable Long automaton;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ParseOptions parsing = new ParseOptions();
  @Mixin SettingOptions letters = new SettingOptions(ParseOptions.SETTINGS);

  @Override
  public Plan prepare() throws IOException {
    boolean piped = output != null && LocalPaths.isStandardOutput(output);
    refuseIf(
        check != null && (output != null || limit != null),
        "--check does not search for an order: drop -o and --time-limit");
    refuseIf(json && piped, "the key and the JSON cannot share standard output: give -o a file");
    refuseIf(
        limit != null && !limit.matches("\\d{1,9}(\\.\\d+)?s?"),
        "--time-limit " + limit + " is not a time: give seconds, such as 60 or 0.5");
    Duration time =
        Duration.ofMillis(
            (long)
                (1000
                    * (limit == null
                        ? DEFAULT_SECONDS
                        : Double.parseDouble(limit.replace("s", "")))));

    Optional<Path> order =
        Optional.ofNullable(check).map(name -> LocalPaths.existingFile(name, "order"));
    parsing.refuseNewNames();
    InputPath input = parsing.input(path, null);
    FileSet key =
        output == null
            ? null
            : new FileSet(new OutputGuard(input.dataFiles(), overwrite)).add(output);
    Action action =
        console -> {
          console.expectVerdict();
          SortReport report;
          try (Progress progress = new Progress(console)) {
            progress.status("reading " + path);
            UnorderedGraph graph =
                UnorderedGraph.read(
                    input.open(console.in()).needing(UnorderedGraph::bytes),
                    automaton == null ? OptionalLong.empty() : OptionalLong.of(automaton),
                    order,
                    progress);
            report =
                order.isPresent()
                    ? SortReport.check(graph, progress)
                    : SortReport.find(
                        graph,
                        time,
                        rows -> {
                          if (key != null) {
                            key.write(console.out(), out -> rows.writeTo(out.get(0)));
                          }
                        },
                        progress);
          }
          return print(report, piped, console);
        };
    return new Plan(input.startsSpark(), action);
  }

  private int print(SortReport run, boolean piped, Console console) throws IOException {
    if (json) {
      console.print(run.json());
    } else if (piped) {
      console.say(run.text());
    } else {
      console.print(run.text());
    }
    return run.status().code();
  }

  /** As with diff, 1 is only ever a verdict. */
  @Override
  public int failureCode() {
    return SortReport.Status.ERROR.code();
  }

  /** The words are searched, since they may not have been parsed. */
  @Override
  public int failed(int code, List<String> words, Console console) {
    SortReport report =
        SortReport.error(console.firstError().replaceFirst("^" + Console.ERROR_PREFIX, ""));
    if (words.contains("--json")) {
      try {
        console.expectVerdict();
        console.print(report.json());
        console.out().flush();
      } catch (IOException outputIsTheTrouble) {
        // The line on stderr has said so.
      }
    }
    return failureCode();
  }
}
