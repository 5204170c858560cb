package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wdfagen.analysis.search.Alphabet;
import org.wdfagen.analysis.search.PatternSampler;
import org.wdfagen.analysis.search.Workload;
import org.wdfagen.graph.Labels;
import org.wdfagen.job.spark.deploy.SparkSetup;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.job.spark.write.PatternJob;
import org.wdfagen.storage.file.DependentFile;
import org.wdfagen.storage.file.DirectoryKind;
import org.wdfagen.storage.file.FileSet;
import org.wdfagen.storage.file.LocalPaths;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.answer.PatternFormat;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.PatternRows;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.PatternTable;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * Writes one automaton's workload as local files, or as a table by Spark tasks. Creating it refuses
 * what cannot work, and has no effects.
 */
public final class PatternSink {
  private static final long MAX_STORED = FilePlan.MAX_FILES * PatternRows.MAX_PER_FILE;

  private final String path;
  private final PatternFormat format;
  private final OutputGuard guard;
  private final String input;
  private final List<String> names = new ArrayList<>();
  private final FileSet files;

  /** The answers' path may be left to the default, and the input's path is empty for a seed. */
  public PatternSink(
      String path, PatternFormat format, @Nullable String answers, OutputGuard guard, String input)
      throws IOException {
    this.path = path;
    this.format = format;
    this.guard = guard;
    files = new FileSet(guard);
    this.input = input;
    refuseIf(
        answers != null && !format.hasAnswersBeside(),
        format + " holds the answers itself: drop --answers");
    names.add(path);
    if (format == PatternFormat.PARQUET) {
      destination(SparkSetup.storage()).close();

      return;
    }
    files.add(path);
    if (answers != null) {
      names.add(answers);
      files.add(answers);
    }
    String beside = path + DependentFile.ANSWERS.suffix();
    if (answers == null && format.hasAnswersBeside() && !LocalPaths.isStream(path)) {
      names.add(beside);
      files.addDerived(beside, DependentFile.ANSWERS.proof());
    } else if (!LocalPaths.isStream(path)) {
      files.addAbsent(beside, DependentFile.ANSWERS.proof());
    }
  }

  /**
   * Refuses more patterns than a table can hold. Only a stream takes those, since its reader may
   * stop.
   */
  public static void checkSize(Workload workload, String path, PatternFormat format)
      throws IOException {
    refuseIf(
        workload.number() > MAX_STORED
            && (format == PatternFormat.PARQUET || !LocalPaths.isStream(path)),
        "one run stores at most "
            + Units.count(MAX_STORED)
            + " patterns: lower --number, and vary --pattern-seed for more");
  }

  private Destination destination(Storage storage) throws IOException {
    return Destination.at(storage, path, DirectoryKind.PATTERNS, false, guard);
  }

  /** Draws and writes the patterns, and returns a line on what was written. */
  public String write(PatternSampler sampler, Labels labels, OutputStream stdout, Monitor monitor)
      throws IOException {
    Workload workload = sampler.workload();
    Alphabet alphabet = new Alphabet(labels, sampler.index().usedLabels());
    if (format == PatternFormat.PARQUET) {
      format.check(alphabet);
      try (Cluster cluster = new Cluster("patterns").reportTo(monitor);
          Destination destination = destination(cluster.storage())) {
        monitor.status("drawing " + Units.count(workload.number(), "pattern", "patterns"));
        List<StoredFile> written = PatternJob.run(cluster, destination, sampler, alphabet);
        destination.publish(written, PatternTable.manifest(workload, written));
      }
    } else {
      OutputStream nowhere = OutputStream.nullOutputStream();
      files.write(
          stdout,
          out ->
              format.write(
                  sampler,
                  alphabet,
                  input.isEmpty() ? "seeded" : input,
                  out.get(0),
                  names.size() > 1 ? out.get(1) : format.hasAnswersBeside() ? nowhere : out.get(0),
                  monitor));
      if (names.size() == 1 && format.hasAnswersBeside()) {
        monitor.say(
            "the answers are not written, since the patterns go to a stream: --answers FILE keeps"
                + " them");
      }
    }
    BigDecimal errorRate = workload.errorRate();
    return Units.count(
            workload.number(),
            errorRate == null ? "pattern" : "read",
            errorRate == null ? "patterns" : "reads")
        + " of "
        + Units.count(workload.length(), "label", "labels")
        + ", with "
        + (errorRate == null
            ? Units.count(workload.hits(), "hit", "hits")
            : "the error rate " + errorRate.toPlainString())
        + ", to "
        + String.join(" and ", names);
  }
}
