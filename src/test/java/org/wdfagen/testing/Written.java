package org.wdfagen.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.wdfagen.automaton.EdgeRange;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.graph.Traits;
import org.wdfagen.storage.format.FileFormat;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.layout.Formats;
import org.wdfagen.util.text.Monitor;

/** Automata as the bytes of a file. */
public final class Written {
  private Written() {}

  public static FileFormat format(String name) {
    return (FileFormat) Formats.REGISTRY.named(name);
  }

  public static byte[] write(FileStyle style, Edges source, EdgeRange range) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    style
        .format()
        .write(Graph.of(source, Traits.ALL).with(range, ""), style, List.of(out), Monitor.SILENT);
    return out.toByteArray();
  }

  public static byte[] paper(FileFormat format) throws IOException {
    return write(
        new FileStyle(format, 0),
        Definition.source(Definition.PAPER_FAMILY, Definition.PAPER_EDGES),
        new EdgeRange(0, 6));
  }

  /** The formats that wdfagen both writes and reads. */
  public static Stream<FileFormat> readableFormats() {
    return Stream.of("dot", "interm", "binary", "wgt", "inter", "csv", "att", "compact")
        .map(Written::format);
  }

  /** Those of them that hold states in any order. */
  public static Stream<FileFormat> unorderedFormats() {
    return readableFormats().filter(format -> !format.needs(Trait.ORDERED));
  }
}
