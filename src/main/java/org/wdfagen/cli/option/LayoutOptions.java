package org.wdfagen.cli.option;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.recipe.RecipeSettings;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.layout.Formats;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The further options of generate and export that say which edges are written, and in what form.
 */
public final class LayoutOptions {

  @Mixin public OutputOptions out = new OutputOptions();

  @Option(names = "--interm", description = "The same as --format interm.")
  boolean interm;

  @Option(names = "--binary", description = "The same as --format binary.")
  boolean binary;

  @Option(
      names = "--range",
      paramLabel = "A:B",
      description = "Write only the edges A..B-1 of each automaton.")
  public @Nullable EdgeRange range;

  @Option(names = "--label-offset", paramLabel = "K", description = "Add K to each label.")
  long labelOffset;

  @Option(
      names = "--partitions",
      paramLabel = "K",
      description = "Parquet: the number of files, each with an equal range of edges.")
  @Nullable Long partitions;

  @Option(
      names = "--partition-by-label",
      description = "Parquet: put the files into label=J directories.")
  boolean byLabel;

  @Option(
      names = "--verbose",
      description = "Show progress and a summary even when the data goes to standard output.")
  boolean verbose;

  private final Map<Sidecar, OptionSpec> sidecars = new HashMap<>();

  @Spec
  void register(CommandSpec mixin) {
    for (Sidecar sidecar : Transforms.allSidecars()) {
      OptionSpec option =
          OptionSpec.builder(sidecar.option())
              .type(String.class)
              .paramLabel("FILE")
              .description(
                  "Where a file's "
                      + sidecar.noun()
                      + " goes (default: "
                      + sidecar.beside("FILE")
                      + ", beside the output).")
              .build();
      sidecars.put(sidecar, option);
      mixin.addOption(option);
    }
  }

  /** The output, once the options are found to go with its format and with the settings. */
  public OutputRequest request(Settings given, List<String> inputs) throws IOException {
    OutputRequest plain = out.request(format(), inputs);
    Format format = plain.format();
    Map<Sidecar, String> paths = new HashMap<>();
    sidecars.forEach(
        (sidecar, option) ->
            Optional.ofNullable(option.<@Nullable String>getValue())
                .ifPresent(path -> paths.put(sidecar, path)));
    if (plain.isTable()) {
      refuseIf(
          LocalPaths.isStandardOutput(plain.path()),
          "a Parquet table cannot go to standard output: use --format csv");
      if (!paths.isEmpty()) {
        Sidecar sidecar = paths.keySet().iterator().next();
        throw new UsageException(
            "a table holds its own " + sidecar.noun() + ": drop " + sidecar.option());
      }
      refuseIf(
          out.named == null && LocalPaths.isCompressed(plain.path()),
          plain.path()
              + " names no format that can be compressed: add --format, or use a name such as"
              + " x.dot.gz");
      refuseIf(partitions != null && partitions < 1, "--partitions is 0: use at least 1");
    }
    refuseIf(
        !plain.isTable() && (partitions != null || byLabel),
        "--partitions and --partition-by-label are for Parquet: drop them for " + format);

    Transforms transforms = Transforms.of(given);
    refuseIf(
        transforms.setsFinalStates()
            && !transforms.minimizes()
            && !format.holds(Format.Feature.FINAL_STATES),
        "only %s can hold final states: drop %s, or change --format"
            .formatted(
                Formats.holding(Format.Feature.FINAL_STATES),
                Transforms.FINAL_FRACTION.setting().option()));
    return new OutputRequest(
            plain.path(),
            format,
            plain.guard(),
            0,
            paths,
            partitions == null ? OptionalLong.empty() : OptionalLong.of(partitions),
            byLabel,
            plain.pages())
        .withLabelOffset(labelOffset, given.has(RecipeSettings.LABELS));
  }

  /**
   * Writes with a progress display and a summary, unless the data goes to a pipe and nobody asked
   * for those.
   */
  public int write(
      OutputRequest request, Console console, Runnable whenAccepted, Progress.Work work)
      throws IOException {
    return Progress.summarized(
        console,
        verbose || !LocalPaths.STANDARD.equals(request.path()),
        () -> {
          if (request.isTable() && out.named == null) {
            OutputOptions.warnOfDirectory(request.path(), console);
          }
          whenAccepted.run();
        },
        work);
  }

  private Format format() throws IOException {
    List<Format> asked =
        Stream.of(
                out.named,
                interm ? Formats.REGISTRY.named("interm") : null,
                binary ? Formats.REGISTRY.named("binary") : null)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    refuseIf(asked.size() > 1, "the formats " + asked + " were all asked for: choose one");
    String path = requireNonNullElse(out.output, "");
    return asked.stream()
        .findFirst()
        .or(() -> Formats.ofFileName(path))
        .orElse(LocalPaths.isStandardOutput(path) ? Formats.DOT : Formats.PARQUET);
  }
}
