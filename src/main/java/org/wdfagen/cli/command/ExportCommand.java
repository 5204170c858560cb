package org.wdfagen.cli.command;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.InputOptions;
import org.wdfagen.cli.option.LayoutOptions;
import org.wdfagen.cli.option.ParseOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.ExportSteps;
import org.wdfagen.job.input.Input;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.input.OpenedAutomaton;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.job.output.Sink;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Numbers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write a stored automaton as a table, or in another format.",
    footer = {"  ./submit.sh export out/table --format binary -o out/a.bin"})
final class ExportCommand implements Subcommand {
  private static final Setting<Long> SEED =
      Setting.text(
          "seed",
          "SEED",
          "The seed of the transforms (default: the automaton's own seed, or 0).",
          Numbers::seed,
          "s");

  @CommandLine.Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = InputOptions.PATHS_HELP)
  List<String> paths = new ArrayList<>();

  @Mixin InputOptions in = new InputOptions();
  @Mixin LayoutOptions layout = new LayoutOptions();

  @Mixin
  SettingOptions settings =
      new SettingOptions(
          RecipeSettings.join(
              Transforms.declared(), RecipeSettings.join(List.of(SEED), ParseOptions.SETTINGS)));

  @Option(
      names = "--keep-labels",
      negatable = true,
      description =
          "Keep the names of the input's labels, or number them from 0. By default only binary,"
              + " inter, interm and att number them.")
  @Nullable Boolean keepLabels;

  @Override
  public Plan prepare() throws IOException {
    refuseIf(
        layout.out.output == null,
        "the output is missing: add -o PATH, or -o - for standard output");
    Settings given = settings.given();
    OutputRequest request = layout.request(given, List.of());
    boolean kept = Boolean.TRUE.equals(keepLabels);
    refuseIf(
        kept && request.labelOffset() != 0,
        "labels cannot both be kept and be shifted: drop --keep-labels or --label-offset");
    refuseIf(
        kept && in.parsing.newNames().isPresent(),
        "labels cannot both be kept and be renamed: drop --keep-labels or --labels");
    ExportSteps export =
        new ExportSteps(
            Optional.ofNullable(layout.range),
            Transforms.of(given),
            given.get(SEED),
            in.parsing.newNames(),
            keepLabels == null && in.parsing.readsSequences() && given.has(RecipeSettings.LABELS)
                ? Optional.of(true)
                : Optional.ofNullable(keepLabels));
    export.check(request.format());
    InputPath input = in.parsing.input(paths, in.key, export.copiesLabels(request));
    SparkAvailability.requireJarsIf(request.isTable() || input.usesHadoop());
    return plan(export, input, request);
  }

  private Plan plan(ExportSteps export, InputPath input, OutputRequest request) throws IOException {
    Sink sink =
        Sink.of(
            request.with(new OutputGuard(input.files(), layout.out.overwrite)),
            TableSpec.Kind.EXPORTED);
    if (export.changesNothing() && in.automaton == null && !in.parsing.readsSequences()) {
      sink.allowInPlace(input);
    }
    sink.check(export.transforms());
    boolean byTasks = sink.place(input, in.number()) != Placement.DRIVER;
    Action action =
        console ->
            layout.write(
                request,
                console,
                () -> {},
                monitor -> {
                  Input stored =
                      input
                          .open(console.in())
                          .needing(sizes -> export.transforms().bytes(sizes, true));
                  try (OpenedAutomaton opened =
                      byTasks && export.names().isEmpty()
                          ? stored.openForTasks(in.number(), monitor)
                          : request.isTable()
                              ? stored.openAtAnySize(in.number(), monitor)
                              : stored.open(in.number(), monitor)) {
                    Graph graph = export.apply(opened, request, monitor);
                    return sink.write(
                        export.describe(opened, graph), graph, console.out(), monitor);
                  }
                });
    return new Plan(byTasks || input.startsSpark(), action);
  }
}
