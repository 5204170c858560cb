package org.wdfagen.storage.format.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.BatchEncoder;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.OrderedWriter;
import org.wdfagen.util.io.StreamWriter;
import org.wdfagen.util.text.Monitor;

/** The binary format of the authors' generator. */
public final class BinaryFormat extends FileFormat {
  /** n, m, σ and the source. */
  public static final int HEADER_BYTES = 4 * Long.BYTES;

  BinaryFormat() {
    super(
        "binary",
        List.of(".bin", ".binary"),
        Set.of(Feature.LABEL_OFFSET),
        Trait.WHOLE,
        Trait.STARTED);
  }

  /** The bytes of each of an edge's three numbers. */
  public static int width(long n) {
    return n < 1L << 32 ? Integer.BYTES : Long.BYTES;
  }

  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
      throws IOException {
    Sizes sizes = graph.sizes();
    files
        .get(0)
        .write(
            ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(sizes.n())
                .putLong(sizes.m())
                .putLong(sizes.sigma())
                .array());
    OrderedWriter.write(
        new Records(width(sizes.n()), label -> style.labelNumber(graph.labels(), label)),
        graph,
        files.get(0),
        monitor);
  }

  private record Records(int width, IntToLongFunction numbers) implements BatchEncoder {
    @Override
    public StreamWriter encode(EdgeBatch batch, ByteBuilder encoded) {
      int[] label = batch.labels();
      for (int from = 0; from < batch.size(); ) {
        int to = batch.endOfLabel(from);
        encoded.appendRecords(batch, from, to, numbers.applyAsLong(label[from]), width);
        from = to;
      }
      return out -> encoded.writeTo(out, 0);
    }

    @Override
    public boolean isCheap() {
      return true;
    }
  }
}
