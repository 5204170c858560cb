package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.job.output.DryRun;
import org.wdfagen.job.output.Suite;
import org.wdfagen.job.spark.Cluster;
import org.wdfagen.job.spark.CorpusJob;
import org.wdfagen.job.spark.SparkAvailability;
import org.wdfagen.recipe.CorpusSpec;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.TableSpec;
import org.wdfagen.util.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "corpus",
    description = "Generate all the automata of a spec, or resume an interrupted corpus.")
final class CorpusCommand implements Callable<Integer> {
  private final Console console;

  @CommandLine.Parameters(
      paramLabel = "SPEC",
      description = "A spec such as conf/corpus-laptop.spec: a local file, or any Hadoop path.")
  String spec = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The corpus's directory (any Hadoop path).")
  @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "parquet (the default), or a file format for a suite: a local file for each automaton,"
              + " its key or certificate, and index.csv.")
  Format format = Format.PARQUET;

  @Option(names = "--overwrite", description = "Replace an existing output.")
  boolean overwrite;

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  @Mixin PageOptions pages = new PageOptions();

  CorpusCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {

    refuseIf(
        format != Format.PARQUET && pages.isGiven(),
        "--compression and --encoding are for Parquet: drop them for " + format);
    TableSpec contents = TableSpec.of(readSpec(), TableSpec.Kind.CORPUS, false, pages.format());
    if (dryRun) {
      DryRun.ofCorpus(contents, new FileStyle(format, 0)).forEach(console::print);
      return 0;
    }
    if (output == null) {
      throw new UsageException("the output is missing: add -o DIRECTORY");
    }
    if (format != Format.PARQUET) {
      try (Progress progress = new Progress(console)) {
        new Suite(contents.series(), format, output).write(overwrite, progress);
        console.say(
            "wrote "
                + Units.count(progress.advanced(), "edge", "edges")
                + " as "
                + format
                + " files, and index.csv, to "
                + output
                + " in "
                + progress.timing());
      }
      return 0;
    }
    FilePlan.check(FilePlan.files(contents, contents.rows(), 1));
    try (Progress progress = new Progress(console);
        Cluster cluster = progress.following(SparkAvailability.cluster("corpus"))) {
      OutputOptions.summarize(
          CorpusJob.run(cluster, contents, output, overwrite, progress), output, progress);
    }
    return 0;
  }

  private Series readSpec() throws IOException {
    File local = new File(spec);
    if (local.exists() && !local.isDirectory()) {
      return CorpusSpec.read(new FileInputStream(local), spec);
    }
    try (Cluster unstarted = SparkAvailability.cluster("corpus")) {
      return CorpusSpec.read(unstarted.storage().open(spec), spec);
    }
  }
}
