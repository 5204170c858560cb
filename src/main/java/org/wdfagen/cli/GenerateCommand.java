package org.wdfagen.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.job.output.Sink;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Recipe;
import org.wdfagen.recipe.RecipeParser;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.table.TableSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Draw uniform Wheeler automata into a Parquet table, or into a file without Spark.")
final class GenerateCommand implements Subcommand {
  @Mixin SettingOptions settings = new SettingOptions(RecipeSettings.all());

  @Option(names = "--count", paramLabel = "K", description = "Draw K independent automata.")
  @Nullable Long count;

  @Mixin LayoutOptions layout = new LayoutOptions();

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  @Override
  public Action prepare() throws IOException {
    RecipeParser parser = settings.parser();
    Recipe whole = parser.recipe();
    OutputRequest request = layout.request(parser.given());
    Series series =
        parser.series(
            List.of(
                new Catalog.Entry(
                    layout.range == null ? whole : whole.with(layout.range),
                    count == null ? 1 : count)));
    Sink sink = Sink.of(request, count == null ? TableSpec.Kind.SINGLE : TableSpec.Kind.COUNTED);
    if (dryRun) {
      return console -> console.print(sink.dryRun(series));
    }
    sink.check(series);
    return console ->
        layout.write(
            request,
            console,
            () -> settings.announce(series, console),
            monitor -> sink.write(series, console.out(), monitor));
  }
}
