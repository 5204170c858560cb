package org.wdfagen.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.SearchIndex;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.cli.option.ChosenInput;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.OutputOptions;
import org.wdfagen.cli.option.SearchOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.output.PatternSink;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.recipe.PatternSettings;
import org.wdfagen.sequence.reads.Windows;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.answer.PatternFormat;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "patterns",
    description =
        "Draw patterns with their true answers, for a stored automaton or one that -n, -m and -s"
            + " give.",
    footer = {
      "  ./submit.sh patterns out/table --number 10k --length 16 --hits 0.9 -o out/queries.txt",
      "  ./submit.sh patterns docs/example.fa.gz --trie --reads --error-rate 0.01 -o out/r.fa"
    })
final class PatternsCommand implements Subcommand {
  @CommandLine.Parameters(paramLabel = "PATH", arity = "0..1", description = InputOptions.PATH_HELP)
  @Nullable String path;

  @Mixin SettingOptions workload = new SettingOptions(PatternSettings.ALL);

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "A file, or a table's directory (default: standard output).")
  String output = LocalPaths.STANDARD;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "One of ${COMPLETION-CANDIDATES}. By default .csv is csv, .txt and .patterns are lines,"
              + " .fa and .fasta are fasta, and any other path is parquet.")
  @Nullable PatternFormat named;

  @Option(
      names = "--answers",
      paramLabel = "FILE",
      description =
          "Where the answers of lines, fasta and pizzachili go (default: the output's name plus"
              + " .answers).")
  @Nullable String answers;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Mixin SearchOptions source = new SearchOptions();

  @Override
  public Plan prepare() throws IOException {
    Workload wanted = PatternSettings.workload(workload.given());
    PatternFormat format =
        named != null
            ? named
            : LocalPaths.isStandardOutput(output)
                ? PatternFormat.CSV
                : PatternFormat.ofFileName(output);
    ChosenInput input = source.in.choose(path, source.settings);
    boolean table = format == PatternFormat.PARQUET;
    PatternSink.checkSize(wanted, output, format);
    SparkAvailability.requireJarsIf(table);
    PatternSink sink =
        new PatternSink(
            output,
            format,
            answers,
            source.in.guard(path, overwrite),
            requireNonNullElse(path, ""));
    return new Plan(
        input.startsSpark(opened -> wanted.isReads() && opened.placement() == Placement.JOB)
            || table,
        draw(input, wanted, format, sink));
  }

  private Action draw(ChosenInput input, Workload wanted, PatternFormat format, PatternSink sink) {
    return console ->
        Progress.summarized(
            console,
            !output.equals(LocalPaths.STANDARD),
            () -> {},
            monitor -> {
              if (named == null && format == PatternFormat.PARQUET) {
                OutputOptions.warnOfDirectory(output, console);
              }
              Input opened = input.open(console);
              Optional<Supplier<Windows>> windows =
                  wanted.isReads()
                      ? Optional.of(opened.windows(source.in.number(), wanted.length()))
                      : Optional.empty();
              return source.search(
                  wanted.isReads()
                      ? opened.openAtAnySize(source.in.number(), monitor)
                      : opened.open(source.in.number(), monitor),
                  wanted.fromSource(),
                  (graph, own, alsoNumbers) ->
                      sink.write(
                          PatternSampler.of(
                              SearchIndex.of(graph, wanted, wanted.number(), 1, monitor),
                              wanted,
                              own,
                              () -> windows.orElseThrow().get()),
                          graph.labels(),
                          console.out(),
                          monitor));
            });
  }
}
