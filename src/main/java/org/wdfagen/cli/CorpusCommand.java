package org.wdfagen.cli;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.format.CorpusSpec;
import org.wdfagen.spark.Cluster;
import org.wdfagen.spark.Contents;
import org.wdfagen.spark.CorpusJob;
import org.wdfagen.spark.FilePlan;
import org.wdfagen.spark.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "corpus",
    description = "Generate all the automata of a spec, or resume an interrupted corpus.")
final class CorpusCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "SPEC",
      description = "A spec such as conf/corpus-laptop.spec: a local file, or any Hadoop path.")
  String spec = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The corpus's directory (any Hadoop path).")
  @Nullable String output;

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

    Series series = readSpec();
    Contents contents =
        new Contents(series, Contents.Kind.CORPUS, false, false, null, pages.format());
    long rows = series.rows().size();
    if (dryRun) {
      series.entries().forEach(entry -> console.print(entry.count() + " × " + entry.family()));
      console.print(
          "%s automata, %s edges, about %s uncompressed; seed %s, sampler %s"
              .formatted(
                  Units.count(series.size()),
                  Units.count(rows),
                  Units.bytes(FilePlan.bytes(contents, series.rows())),
                  series.seed(),
                  series.sampler()));
      return 0;
    }
    if (output == null) {
      throw new UsageException("the output is missing: add -o DIRECTORY");
    }
    FilePlan.check(FilePlan.files(contents, series.rows(), 1));
    try (Cluster cluster = Sparks.cluster("corpus");
        Progress progress = new Progress(console, cluster::done)) {
      LongConsumer started =
          left -> {
            if (left < rows) {
              console.say(
                  "resuming: "
                      + Units.count(rows - left)
                      + " of "
                      + Units.count(rows)
                      + " edges are done");
            }
            progress.start(left);
          };
      Manifest written = CorpusJob.run(cluster, contents, output, overwrite, started);
      console.say(GenerateCommand.summary(written, output) + ", in " + progress.timing());
    }
    return 0;
  }

  private Series readSpec() throws IOException {
    File local = new File(spec);
    if (local.exists() && !local.isDirectory()) {
      return CorpusSpec.read(new FileInputStream(local), spec);
    }
    try (Cluster unstarted = Sparks.cluster("corpus")) {
      return CorpusSpec.read(unstarted.storage().open(spec), spec);
    }
  }
}
