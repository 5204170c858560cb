package org.wdfagen.job.output;

import static org.wdfagen.automaton.UsageException.refuseIf;

import java.util.Map;
import java.util.OptionalLong;
import org.wdfagen.graph.Sidecar;
import org.wdfagen.job.spark.deploy.SparkAvailability;
import org.wdfagen.recipe.Series;
import org.wdfagen.storage.file.OutputGuard;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.parquet.PageFormat;
import org.wdfagen.storage.table.manifest.TableSpec;

/**
 * Where and how the user wants automata written.
 *
 * @param path a file, a directory, {@code -}, or empty for the default
 * @param format the format
 * @param guard what may be written and replaced
 * @param labelOffset what is added to each label
 * @param sidecarPaths the sidecars that do not go beside their file
 * @param partitions the number of a table's files, or none for the default
 * @param byLabel whether a table's files lie in {@code label=J} directories
 * @param pages the encoding of a table's pages
 */
public record OutputRequest(
    String path,
    Format format,
    OutputGuard guard,
    long labelOffset,
    Map<Sidecar, String> sidecarPaths,
    OptionalLong partitions,
    boolean byLabel,
    PageFormat pages) {
  private static final long MAX_LABEL_OFFSET = 1 << 29;

  /**
   * The request with labels that are shifted, if its format and any names of the labels allow that.
   */
  public OutputRequest withLabelOffset(long offset, boolean named) {
    refuseIf(
        offset != 0 && !format.holds(Format.Feature.LABEL_OFFSET),
        format + " always counts labels from 0: drop --label-offset, or use another format");
    refuseIf(
        offset != 0 && named,
        "named labels cannot be shifted: drop --label-offset, or any --labels");
    refuseIf(offset > MAX_LABEL_OFFSET, "--label-offset is too large: use at most 2^29");
    return new OutputRequest(path, format, guard, offset, sidecarPaths, partitions, byLabel, pages);
  }

  /** True if the output is a Parquet table, and not local files. */
  public boolean isTable() {
    return !(format instanceof FileFormat);
  }

  /** Ends the preparation of a command if checking this output takes jars that are missing. */
  public void requireJars() {
    SparkAvailability.requireJarsIf(isTable() && !path.isEmpty());
  }

  FileStyle style() {
    return new FileStyle((FileFormat) format, labelOffset);
  }

  TableSpec spec(Series series, TableSpec.Kind kind) {
    return TableSpec.of(series, kind, byLabel, pages);
  }

  public OutputRequest with(OutputGuard other) {
    return new OutputRequest(
        path, format, other, labelOffset, sidecarPaths, partitions, byLabel, pages);
  }
}
