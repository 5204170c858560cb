package org.wdfagen.cli;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.job.output.Sink;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.recipe.CorpusSpec;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.format.Formats;
import org.wdfagen.storage.table.TableSpec;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "corpus",
    description =
        "Generate all the automata of a spec as Parquet tables, or with --format as a suite of"
            + " files. An interrupted run is resumed.")
final class CorpusCommand implements Subcommand {
  @CommandLine.Parameters(
      paramLabel = "SPEC",
      description = "A spec such as conf/corpus-laptop.spec: a local file, or any Hadoop path.")
  String spec = "";

  @Mixin OutputOptions out = new OutputOptions();

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  @Override
  public Action prepare() throws IOException {
    OutputRequest request = out.request(requireNonNullElse(out.named, Formats.PARQUET));
    if (LocalPaths.isRemote(spec) || !LocalPaths.isStream(spec)) {
      return prepare(request, CorpusSpec.read(open(), spec));
    }
    // A pipe can be read only once, and so only in the process that does the work.
    if (request.isTable() && !dryRun) {
      refuseIf(
          SparkAvailability.isRelay(),
          "the cluster cannot read " + spec + ": save the spec as a file");
      SparkAvailability.require();
    }
    return console ->
        prepare(
                request,
                CorpusSpec.read(spec.equals(LocalPaths.STANDARD) ? console.in() : open(), spec))
            .run(console);
  }

  private Action prepare(OutputRequest request, Series series) throws IOException {
    Sink sink = Sink.of(request, TableSpec.Kind.CORPUS);
    if (dryRun) {
      return console -> console.print(sink.dryRun(series));
    }
    sink.check(series);
    return console ->
        Progress.summarized(
            console, true, () -> {}, monitor -> sink.write(series, console.out(), monitor));
  }

  private InputStream open() throws IOException {
    boolean local =
        !LocalPaths.isRemote(spec)
            && Files.exists(LocalPaths.of(spec))
            && !Files.isDirectory(LocalPaths.of(spec));
    return local
        ? new FileInputStream(LocalPaths.of(spec).toFile())
        : SparkAvailability.cluster("corpus").storage().open(spec);
  }
}
