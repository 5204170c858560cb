package org.wdfagen.storage.format.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.compact.CompactLayout;
import org.wdfagen.compact.CompactWriter;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.model.LabelConstraints;
import org.wdfagen.recipe.model.Models;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.recipe.model.Repeats;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.BatchEncoder;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.OrderedWriter;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;

/** The compact format. A full batch is a whole number of its chunks. */
public final class CompactFormat extends FileFormat {
  /** The overhead of Rice codes over the entropy. A chunk's directory entry adds its own bytes. */
  private static final double OVER_BOUND = 1.03;

  private static final double DIRECTORY_BYTES = 0.005;

  CompactFormat() {
    super(
        "compact",
        List.of(".wdfa"),
        Set.of(Feature.RECORDED_NAMES, Feature.FINAL_STATES),
        Trait.WHOLE,
        Trait.ROOTED,
        Trait.ORDERED);
  }

  @Override
  public OptionalDouble bytesPerEdge(Parameters family) {
    // The file's codes adapt to each label's density, and gain nothing from other constraints.
    Parameters coded =
        new Parameters(
            Models.fitting(family.isDeterministic()),
            family.sizes(),
            family
                .settings()
                .only(
                    family.fixesSizes()
                        ? List.of(LabelConstraints.WEIGHTS, Repeats.SETTING)
                        : List.of()));
    return OptionalDouble.of(
        OVER_BOUND * coded.model().log2(coded) / 8 / (double) family.sizes().m() + DIRECTORY_BYTES);
  }

  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
      throws IOException {
    CompactWriter writer =
        new CompactWriter(
            new CompactLayout(
                graph.sizes(),
                graph.traits().has(Trait.DETERMINISTIC),
                graph.labels().recorded(graph.sizes().sigma()).text(),
                graph.hasNonFinalStates()));
    writer.begin(files.get(0), graph.finals().marks()::forEach);
    OrderedWriter.write(
        new BatchEncoder() {
          @Override
          public StreamWriter encode(EdgeBatch batch, ByteBuilder buffer) {
            List<CompactWriter.Chunk> chunks = writer.encode(batch);
            return out -> writer.add(chunks, out);
          }

          @Override
          public OptionalInt batchEdges() {
            return OptionalInt.of(writer.batchEdges());
          }
        },
        graph,
        files.get(0),
        monitor);
    writer.finish(files.get(0));
  }
}
