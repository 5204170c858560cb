package org.wdfagen.cli.command;

import static java.util.Objects.requireNonNullElse;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.wdfagen.cli.option.OutputOptions;
import org.wdfagen.cli.process.Console;
import org.wdfagen.cli.process.Progress;
import org.wdfagen.job.SpecLikeResolver;
import org.wdfagen.job.input.InputPath;
import org.wdfagen.job.output.OutputRequest;
import org.wdfagen.job.output.Sink;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.recipe.CorpusSpec;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.setting.Settings;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.layout.FastaFormat;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.Compression;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "corpus",
    description =
        "Generate all the automata of a spec as Parquet tables, or with --format as a suite of"
            + " files. An interrupted run is resumed.",
    footer = {
      "  ./submit.sh corpus conf/corpus-laptop.spec --dry-run",
      "  ./submit.sh corpus conf/corpus-sorters.spec --format wgt -o out/suite"
    })
final class CorpusCommand implements Subcommand {
  /** Linux allows 128 kB for an argument, and YARN puts all of them into one. */
  private static final int MAX_SENT_CHARACTERS = 100_000;

  @CommandLine.Parameters(
      paramLabel = "SPEC",
      description = "A spec such as conf/corpus-laptop.spec: a local file, or any Hadoop path.")
  String spec = "";

  @Mixin OutputOptions out = new OutputOptions();

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  /**
   * A local spec travels in the command, which works on every cluster manager. It is compressed, in
   * Base64.
   */
  @Option(names = "--spec-content", hidden = true)
  @Nullable String content;

  /**
   * The record of the key like, which is resolved on the machine that has the spec. It is in
   * Base64.
   */
  @Option(names = "--like-record", hidden = true)
  @Nullable String likeRecord;

  @Override
  public Plan prepare() throws IOException {
    OutputRequest request =
        out.request(
            requireNonNullElse(out.named, Formats.PARQUET),
            content == null ? List.of(spec) : List.of());
    refuseIf(
        LocalPaths.isStandardOutput(request.path()),
        "a corpus has many files, and cannot go to standard output: give -o a directory");

    if (isStream()) {
      // A pipe can be read only once, and so only in the process that does the work.
      request.requireJars();
      return new Plan(
          request.isTable() && !dryRun,
          console ->
              prepare(request, spec.equals(LocalPaths.STANDARD) ? console.in() : open())
                  .action()
                  .run(console));
    }
    SparkAvailability.requireJarsIf(content == null && !isLocal());
    return prepare(request, open());
  }

  private Plan prepare(OutputRequest request, InputStream text) throws IOException {
    CorpusSpec parsed = CorpusSpec.read(text, spec);
    if (parsed.likes().isEmpty()) {
      return plan(parsed, parsed.series(given -> given), request, new byte[0]);
    }
    // The inputs are read only once, by the process that does the work.
    SpecLikeResolver likeness = new SpecLikeResolver(spec);
    request.requireJars();
    List<String> inputs = new ArrayList<>(content == null ? List.of(spec) : List.of());
    for (Settings given : parsed.likes()) {
      InputPath input = likeness.input(given);
      inputs.addAll(input.paths());
      if (likeRecord == null) {
        SparkAvailability.requireJarsIf(
            input.usesHadoop() || input.startsSpark(opened -> opened.placement() == Placement.JOB));
      }
    }
    OutputRequest guarded = request.with(new OutputGuard(inputs, out.overwrite));
    return new Plan(
        request.isTable() && !dryRun,
        console ->
            plan(parsed, resolve(parsed, likeness, guarded, console), guarded, likeness.record())
                .action()
                .run(console));
  }

  private Series resolve(
      CorpusSpec parsed, SpecLikeResolver likeness, OutputRequest request, Console console)
      throws IOException {
    for (byte[] record :
        likeRecord != null
            ? List.of(Base64.getUrlDecoder().decode(likeRecord))
            : Sink.of(request, TableSpec.Kind.CORPUS).likeRecords()) {
      likeness.load(record);
    }
    try (Progress progress = new Progress(console)) {
      return parsed.series(given -> likeness.resolve(given, progress));
    }
  }

  private Plan plan(CorpusSpec parsed, Series asked, OutputRequest request, byte[] record)
      throws IOException {
    // One spec serves automata and their genomes, so what concerns only the automata is left out.
    Series series =
        request.format() instanceof FastaFormat
            ? asked.map(recipe -> recipe.with(Transforms.NONE).withOutput(Settings.NONE))
            : asked;
    return SeriesPlan.of(
        series,
        request,
        TableSpec.Kind.CORPUS,
        dryRun,
        sink ->
            console -> {
              sink.keep(parsed.text(), record);
              return Progress.summarized(
                  console, true, () -> {}, monitor -> sink.write(series, console.out(), monitor));
            });
  }

  private boolean isStream() throws IOException {
    return content == null && !LocalPaths.isRemote(spec) && LocalPaths.isStream(spec);
  }

  @Override
  public List<String> optionsForCluster(Console console) throws IOException {
    refuseIf(isStream(), "the cluster cannot read " + spec + ": save the spec as a file");
    if (!isLocal()) {
      return List.of();
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (InputStream in = open();
        OutputStream zipped = new GZIPOutputStream(packed)) {
      in.transferTo(zipped);
    }
    String text = Base64.getUrlEncoder().withoutPadding().encodeToString(packed.toByteArray());
    refuseIf(
        text.length() > MAX_SENT_CHARACTERS,
        spec + " is too long to send to the cluster: put it on the shared storage");
    SpecLikeResolver likeness = new SpecLikeResolver(spec);
    try (InputStream in = open()) {
      resolve(
          CorpusSpec.read(in, spec), likeness, out.request(Formats.PARQUET, List.of()), console);
    }
    return List.of(
        "--spec-content=" + text,
        "--like-record="
            + Base64.getUrlEncoder().withoutPadding().encodeToString(likeness.record()));
  }

  private boolean isLocal() {
    return !LocalPaths.isRemote(spec)
        && Files.exists(LocalPaths.of(spec))
        && !Files.isDirectory(LocalPaths.of(spec));
  }

  private InputStream open() throws IOException {
    if (content != null) {
      return Compression.open(
          new ByteArrayInputStream(Base64.getUrlDecoder().decode(content)), spec);
    }
    return isLocal()
        ? new FileInputStream(LocalPaths.of(spec).toFile())
        : SparkSetup.storage().open(spec);
  }
}
