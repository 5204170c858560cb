package org.wdfagen.storage.format.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalInt;
import org.wdfagen.automaton.EdgeBatch;
import org.wdfagen.compact.CompactWriter;
import org.wdfagen.util.io.OutputFile;

/** The compact format. A full batch is a whole number of its chunks. */
record CompactFileLayout(CompactWriter writer) implements Layout {
  @Override
  public void begin(OutputStream out) throws IOException {
    writer.begin(out);
  }

  @Override
  public OutputFile.Contents encode(EdgeBatch batch, ByteBuilder buffer) {
    List<CompactWriter.Chunk> chunks = writer.encode(batch);
    return out -> writer.add(chunks, out);
  }

  @Override
  public void end(OutputStream out) throws IOException {
    writer.finish(out);
  }

  @Override
  public OptionalInt batchEdges() {
    return OptionalInt.of(writer.batchEdges());
  }
}
