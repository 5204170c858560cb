package org.wdfagen.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Traits;
import org.wdfagen.storage.format.Format;
import org.wdfagen.storage.format.write.FileStyle;
import org.wdfagen.storage.format.write.OrderedWriter;
import org.wdfagen.util.text.Monitor;

/** Automata as the bytes of a file. */
public final class Written {
  private Written() {}

  public static byte[] write(FileStyle style, Edges source, EdgeRange range) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    OrderedWriter.write(style, Graph.of(source, Traits.ALL).with(range, ""), out, Monitor.SILENT);
    return out.toByteArray();
  }

  public static byte[] paper(Format format) throws IOException {
    return write(
        new FileStyle(format, 0),
        Definition.source(Definition.PAPER_FAMILY, Definition.PAPER_EDGES),
        new EdgeRange(0, 6));
  }
}
