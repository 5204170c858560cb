package org.wdfagen.cli;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.Connectivity;
import org.wdfagen.analysis.Series;
import org.wdfagen.automaton.Family;
import org.wdfagen.automaton.UsageException;
import org.wdfagen.format.Format;
import org.wdfagen.spark.Cluster;
import org.wdfagen.spark.Contents;
import org.wdfagen.spark.FilePlan;
import org.wdfagen.spark.GenerateJob;
import org.wdfagen.spark.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Draw uniform Wheeler DFAs into a Parquet table, or into a file without Spark.")
final class GenerateCommand implements Callable<Integer> {
  private static final int DEFAULT_TRIES = 200;
  private static final int MAX_LABEL_DIRECTORIES = 1 << 16;

  private final Console console;
  @Mixin FamilyOptions sizes = new FamilyOptions();
  @Mixin SeedOptions seed = new SeedOptions();
  @Mixin OutputOptions out = new OutputOptions();
  @Mixin PageOptions pages = new PageOptions();

  @Option(
      names = "--partitions",
      paramLabel = "K",
      description = "Parquet: the number of files, of even edge ranges.")
  @Nullable Long partitions;

  @Option(
      names = "--partition-by-label",
      description = "Parquet: put the files into label=J directories.")
  boolean byLabel;

  @Option(names = "--count", paramLabel = "K", description = "Draw K independent automata.")
  @Nullable Long count;

  @Option(
      names = "--connected",
      description = "Draw uniformly among the automata in which every state is reachable.")
  boolean connected;

  @Option(
      names = "--max-tries",
      paramLabel = "T",
      description = "Give up --connected after T draws (default: 200).")
  @Nullable Long maxTries;

  @Option(
      names = "--dry-run",
      description = "Print the plan and the expected size, and write nothing.")
  boolean dryRun;

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Family family = sizes.family();
    Format format = out.style().format();
    checkOptions(family, format);
    Series.Entry entry =
        new Series.Entry(
            family, count == null ? 1 : count, out.range == null ? family.allEdges() : out.range);
    int tries = maxTries == null ? DEFAULT_TRIES : (int) Math.min(maxTries, Integer.MAX_VALUE);
    Series series = seed.series(List.of(entry), connected ? tries : 0);
    Contents.Kind kind = count == null ? Contents.Kind.SINGLE : Contents.Kind.COUNTED;
    Contents contents =
        new Contents(series, kind, byLabel, out.shuffleStates, null, pages.format());
    OptionalLong files = partitions == null ? OptionalLong.empty() : OptionalLong.of(partitions);
    if (dryRun) {
      DryRun.print(console, contents, files, out);
    } else if (format == Format.PARQUET) {
      writeTable(contents, files);
    } else {
      new GenerateFiles(console, out, series, count != null)
          .write(() -> seed.announce(series, console));
    }
    return 0;
  }

  private void checkOptions(Family family, Format format) {
    boolean table = format == Format.PARQUET;
    refuseIf(
        !table && (partitions != null || byLabel || pages.isGiven()),
        "--partitions, --partition-by-label, --compression and --encoding are for Parquet: drop"
            + " them for "
            + format);
    refuseIf(partitions != null && partitions < 1, "--partitions is 0: use at least 1");
    refuseIf(
        maxTries != null && (!connected || maxTries < 1),
        "--max-tries needs --connected, and a number of at least 1");
    refuseIf(
        connected && out.reachable, "a connected automaton is all reachable: drop --reachable");
    refuseIf(
        byLabel && count != null,
        "label directories hold one automaton: drop --count or --partition-by-label");
    refuseIf(
        byLabel && family.sigma() > MAX_LABEL_DIRECTORIES,
        "that would be over "
            + MAX_LABEL_DIRECTORIES
            + " directories: drop --partition-by-label, since statistics prune labels too");
    refuseIf(
        count != null && format.holdsMany() && (out.reachable || out.shuffleStates),
        "--reachable and --shuffle-states need an output for each automaton: drop --count, or use a"
            + " format such as dot");
    refuseIf(
        count != null && !format.holdsMany() && (out.toStdout() || out.key != null),
        "--count writes a "
            + format
            + " file for each automaton: give -o a file name and no --key, or use --format csv");
  }

  private void writeTable(Contents contents, OptionalLong files) throws IOException {
    String output = out.output;
    if (output == null) {
      throw new UsageException(
          "the output is missing: add -o DIRECTORY, or -o - for standard output");
    }
    FilePlan.check(
        Math.min(
            contents.rows().size(),
            files.orElseGet(() -> FilePlan.files(contents, contents.rows(), 1))));
    try (Cluster cluster = Sparks.cluster("generate");
        Progress progress = new Progress(console, cluster::done)) {
      Family family = contents.family(0);
      if (connected || out.reachable) {
        Connectivity.checkFits(family);
      }
      LongConsumer started =
          rows -> {
            seed.announce(contents.series(), console);
            progress.start(rows);
          };
      Manifest written =
          GenerateJob.run(cluster, contents, out.reachable, files, output, out.overwrite, started);
      if (out.reachable) {
        FileOutput.reportReachable(console, family, written.contents().family(0));
      }
      console.say(summary(written, output) + ", in " + progress.timing());
    }
  }

  static String summary(Manifest table, String output) {
    long edges = table.contents().rows().size();
    long automata = table.contents().series().size();
    return "wrote %s%s to %s: %s, %s, %s bits an edge"
        .formatted(
            Units.count(edges, "edge", "edges"),
            automata == 1 ? "" : " of " + Units.count(automata) + " automata",
            output,
            Units.count(table.files().size(), "file", "files"),
            Units.bytes((double) table.bytes()),
            Units.fixed(8.0 * (double) table.bytes() / (double) edges, 2));
  }
}
