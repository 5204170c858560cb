package org.wdfagen.storage.table.commit;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.bits.Span;
import org.wdfagen.graph.EdgeSplitter;
import org.wdfagen.graph.Graph;
import org.wdfagen.storage.table.CompanionTable;
import org.wdfagen.storage.table.CompanionWriter;
import org.wdfagen.storage.table.FilePlan;
import org.wdfagen.storage.table.SideTable;
import org.wdfagen.storage.table.hadoop.Storage;
import org.wdfagen.storage.table.manifest.Manifest;
import org.wdfagen.storage.table.manifest.StoredFile;
import org.wdfagen.storage.table.manifest.TableSpec;
import org.wdfagen.util.io.RunFailure;
import org.wdfagen.util.text.Monitor;

/** Writes an imported graph as a table. It runs on this machine, with no Spark. */
public final class LocalTableWriter {
  private LocalTableWriter() {}

  /** Writes the graph that a spec describes. */
  public static Manifest run(
      Storage storage,
      Destination destination,
      TableSpec spec,
      Graph graph,
      OptionalLong partitions,
      Monitor monitor)
      throws IOException {
    List<EdgeRange> parts = FilePlan.parts(spec, spec.rows(), partitions, 1);
    List<StoredFile> files = new ArrayList<>();
    EdgeBatch batch = EdgeBatch.sizedFor(graph.range().size());
    destination.begin();
    destination.beforeFilesAppear();
    try (EdgeCursor edges = graph.edges().edges(graph.range())) {
      EdgeSplitter portions = new EdgeSplitter(edges);
      for (EdgeRange part : parts) {
        try (PartWriter writer =
            new PartWriter(
                storage,
                destination.workDirectory(),
                PartWriter.Shape.of(spec, destination),
                part.from())) {
          for (EdgeCursor rows = portions.take(part.size());
              rows.next(batch);
              monitor.advance(batch.size())) {
            writer.add(batch);
          }
          files.addAll(writer.finish());
        }
      }
    } catch (FSError e) {
      throw new RunFailure(
          "cannot write " + Storage.show(destination.path), requireNonNullElse(e.getCause(), e));
    }
    StoredFile.checkRows(files, graph.range().size());
    List<StoredFile> sideFiles = new ArrayList<>();
    for (SideTable table : SideTable.all()) {
      if (table.covers(spec, spec.stored().recipe(0))) {
        sideFiles.addAll(write(table, storage, destination, spec, graph));
      }
    }
    Manifest manifest = new Manifest(spec, files, sideFiles);
    destination.publish(manifest);
    return manifest;
  }

  /**
   * Writes all rows of a companion table on this machine, and returns its files by their paths from
   * the destination.
   */
  private static <F extends CompanionTable.File> List<StoredFile> write(
      CompanionTable<F> table,
      Storage storage,
      Destination destination,
      TableSpec spec,
      Graph graph)
      throws IOException {
    Span rows = table.numbers(spec).all();
    try (CompanionWriter<F> writer =
        new CompanionWriter<>(
            storage,
            new Path(destination.workDirectory(), table.directory()),
            destination.runMark(),
            0)) {
      writer.add(table.of(spec, 0, spec.stored().recipe(0), graph, rows.size()), rows, done -> {});
      return writer.finish().stream().map(file -> file.under(table.directory())).toList();
    }
  }
}
