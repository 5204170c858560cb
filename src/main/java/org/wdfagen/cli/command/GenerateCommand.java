package org.wdfagen.cli.command;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.LayoutOptions;
import org.wdfagen.cli.option.LikeOptions;
import org.wdfagen.cli.option.SettingOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.job.output.Sink;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.setting.Setting;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.table.manifest.TableSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Draw random Wheeler automata into a Parquet table, or into a file without Spark.",
    footer = {
      "  ./submit.sh generate -n 100k -m 300k -a 4 -s 1 -o out/table",
      "  ./submit.sh generate --model nfa -n 100 -m 300 --labels ACGT -s 1 --shuffle-states -o"
          + " out/a.dot"
    })
final class GenerateCommand implements Subcommand {
  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.all());

  @Mixin LikeOptions like = new LikeOptions();

  @Option(names = "--count", paramLabel = "K", description = "Draw K independent automata.")
  @Nullable Long count;

  @Mixin LayoutOptions layout = new LayoutOptions();

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  @Override
  public Plan prepare() throws IOException {
    if (!like.isPending(settings.given())) {
      return prepare(like.orElse(settings.given()), List.of());
    }
    // The input is read only once, by the process that does the work.
    InputPath input = like.input(settings.given());
    OutputRequest request = layout.request(settings.given(), input.files());
    Action action =
        console -> {
          Settings measured;
          try (Progress progress = new Progress(console)) {
            measured = like.measure(settings.given(), console.in(), progress);
          }
          return prepare(measured, input.files()).action().run(console);
        };
    request.requireJars();
    Sink.of(request, kind()).checkEarly(Transforms.of(settings.given()));
    return new Plan(
        input.startsSpark(opened -> opened.placement() == Placement.JOB)
            || (request.isTable() && !dryRun),
        action);
  }

  @Override
  public List<String> optionsForCluster(Console console) throws IOException {
    return like.forCluster(settings.given(), console);
  }

  private TableSpec.Kind kind() {
    return count == null ? TableSpec.Kind.SINGLE : TableSpec.Kind.COUNTED;
  }

  private Plan prepare(Settings given, List<String> inputs) throws IOException {
    RecipeParser parser = new RecipeParser(given, RecipeParser.Syntax.COMMAND_LINE);
    Recipe whole = parser.recipe();
    OutputRequest request = layout.request(given, inputs);
    Series series =
        parser.series(
            List.of(
                new Catalog.Entry(
                    layout.range == null ? whole : whole.with(layout.range),
                    count == null ? 1 : count)));
    return SeriesPlan.of(
        series,
        request,
        kind(),
        dryRun,
        sink ->
            console ->
                layout.write(
                    request,
                    console,
                    () -> settings.announce(series, console),
                    monitor -> sink.write(series, console.out(), monitor)));
  }

  @Override
  public Map<String, List<String>> optionGroups() {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    groups.put("The family", names(RecipeSettings.family().stream()));
    groups.put(
        "A family like a real automaton",
        List.of("--like", "--automaton", "--input-key", "--input-format", "--split-labels"));

    groups.put(
        "The draw",
        names(
            RecipeSettings.draw().stream().skip(RecipeSettings.family().size()),
            "--count",
            "--range"));
    groups.put("Transforms, in the order in which they run", names(Transforms.declared().stream()));
    groups.put(
        "Output",
        List.of(
            "--output",
            "--format",
            "--interm",
            "--binary",
            "--labels",
            "--label-offset",
            "--overwrite"));
    groups.put(
        "Files beside the output", Transforms.allSidecars().stream().map(Sidecar::option).toList());
    groups.put(
        "Parquet tables",
        List.of("--partitions", "--partition-by-label", "--compression", "--encoding"));
    return groups;
  }

  private static List<String> names(Stream<? extends Setting<?>> settings, String... others) {
    return Stream.concat(settings.map(Setting::option), Arrays.stream(others)).toList();
  }
}
