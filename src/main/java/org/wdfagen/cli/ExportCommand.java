package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.output.Export;
import org.wdfagen.job.output.FileSink;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.util.text.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write a stored automaton as a table, or in another format.")
final class ExportCommand implements Callable<Integer> {
  private final Console console;

  @CommandLine.Parameters(paramLabel = "PATH", description = InputOptions.PATH_HELP)
  String path = "";

  @Mixin InputOptions in = new InputOptions();
  @Mixin OutputOptions out = new OutputOptions();

  @Option(
      names = "--keep-labels",
      description = "Keep the names of the input's labels, and do not number them.")
  boolean keepLabels;

  @Option(
      names = {"-s", "--seed"},
      paramLabel = "SEED",
      description = "For the transforms (default: the automaton's own seed, or 0).")
  @Nullable String seed;

  ExportCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws Exception {
    String name = out.output;
    if (name == null) {
      throw new UsageException("the output is missing: add -o PATH, or -o - for standard output");
    }
    FileStyle style = out.style();
    refuseIf(
        keepLabels && style.labelOffset() != 0,
        "labels cannot both be kept and be shifted: drop --keep-labels or --label-offset");
    Export export =
        new Export(
            Optional.ofNullable(out.range),
            out.transforms.chosen(),
            seed == null ? OptionalLong.empty() : OptionalLong.of(Numbers.seed(seed)),
            out.labels.names(),
            keepLabels);
    refuseIf(
        keepLabels && export.names().isPresent(),
        "labels cannot both be kept and be named anew: drop --keep-labels or --labels");
    export.check(style.format());
    try (Progress progress = new Progress(console, out.talks(), () -> {})) {
      Callable<OpenedAutomaton> open =
          () -> OpenedAutomaton.open(in.source(path, console), in.number(), progress);
      if (style.format() == Format.PARQUET) {
        SparkAvailability.require();
        out.warnOfDirectory(console);
        OutputOptions.summarize(export.toTable(open, out.table(), progress), name, progress);
        return 0;
      }
      FileSink sink = new FileSink(out.files(style, console), name, export.transforms());
      try (OpenedAutomaton input = open.call()) {
        Graph graph = export.apply(input, style.format(), progress);
        progress.start(graph.range().size());
        sink.write(graph, progress);
      }
      out.summarize(style.format(), name, progress);
    }
    return 0;
  }
}
