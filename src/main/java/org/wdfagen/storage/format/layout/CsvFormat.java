package org.wdfagen.storage.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.wdfagen.automaton.EdgeCursor;
import org.wdfagen.graph.Graph;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.OrderedWriter;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.util.text.Monitor;

/** CSV with a header. It can hold several automata. */
final class CsvFormat extends TextFormat {
  CsvFormat() {
    super("csv", List.of(".csv"), Set.of(Feature.MANY_AUTOMATA));
  }

  @Override
  String header(Graph graph) {
    return "src,label,dst\n";
  }

  @Override
  String quote(String label) {
    return Quoting.csv(label);
  }

  @Override
  Line line(String label) {
    return new Line("", "," + label + ",", "\n");
  }

  @Override
  public void writeNumbered(
      Graph sample, EdgeCursor rows, FileStyle style, OutputStream out, Monitor monitor)
      throws IOException {
    out.write(("automaton," + header(sample)).getBytes(UTF_8));
    OrderedWriter.write(new Lines(sample.labels(), style, true), rows, out, monitor);
  }
}
