package org.wdfagen.job.spark.write;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.Graph;
import org.wdfagen.job.spark.Placement;
import org.wdfagen.job.spark.Placements;
import org.wdfagen.job.spark.task.Cluster;
import org.wdfagen.recipe.Catalog;
import org.wdfagen.recipe.Series;
import org.wdfagen.recipe.transform.Transforms;
import org.wdfagen.storage.table.commit.Destination;
import org.wdfagen.storage.table.commit.WrittenAutomata;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.text.Monitor;

/** Writes one table by Spark tasks. */
public final class GenerateJob {
  private GenerateJob() {}

  /** Writes an imported graph. */
  public static Manifest export(
      Cluster cluster,
      TableSpec spec,
      Graph graph,
      Destination destination,
      OptionalLong partitions)
      throws IOException {
    return publish(
        spec,
        new AutomataJob(cluster, spec, destination, "export " + graph.sizes(), partitions)
            .write(graph),
        destination);
  }

  /** Makes and writes the automata. */
  public static Manifest run(
      Cluster cluster,
      TableSpec asked,
      Destination destination,
      OptionalLong partitions,
      Monitor monitor)
      throws IOException {
    cluster.start();
    monitor.accepted();
    Series series = asked.series();
    if (asked.numbered()) {
      monitor.start(asked.rows().size());
    }
    String name = "generate " + series.catalog().recipe(0).parameters() + ", seed " + series.seed();
    WrittenAutomata written =
        new AutomataJob(cluster, asked, destination, name, partitions)
            .write(
                new Span(0, series.catalog().size()),
                new Placements(series, Placement.Limits.of(cluster)),
                asked.numbered() ? Monitor.SILENT : monitor);
    reportEmpty(series, written.storedSizes(), monitor);
    return publish(asked.withStoredSizes(written.storedSizes()), written, destination);
  }

  /** Says how many automata have no edge left, and fails if none has one. */
  static void reportEmpty(Series series, List<Catalog.StoredSize> sizes, Monitor monitor) {
    long empty = sizes.stream().filter(Catalog.StoredSize.EMPTY::equals).count();
    if (empty == series.catalog().size()) {
      throw Transforms.nothingLeft();
    } else if (empty > 0) {
      monitor.say(Transforms.skipped(empty));
    }
  }

  private static Manifest publish(TableSpec spec, WrittenAutomata written, Destination destination)
      throws IOException {
    Map<Boolean, List<StoredFile>> files =
        written.files().stream().collect(Collectors.partitioningBy(StoredFile::isOfSideTable));
    Manifest manifest =
        new Manifest(spec, requireNonNull(files.get(false)), requireNonNull(files.get(true)));
    StoredFile.checkRows(manifest.files(), spec.rows().size());
    destination.publish(manifest);
    return manifest;
  }
}
