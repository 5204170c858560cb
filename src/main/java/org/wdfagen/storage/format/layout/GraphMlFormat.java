package org.wdfagen.storage.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.wdfagen.automaton.Sizes;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.recipe.model.Parameters;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.util.text.Monitor;
import org.wdfagen.util.text.Units;

/**
 * GraphML with the keys that regindex/NFA-index reads: one chain, in which a state's position is
 * its rank plus one.
 */
final class GraphMlFormat extends TextFormat {
  private static final String HEADER =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="final" for="node" attr.name="final" attr.type="boolean"/>
      <key id="chains" for="node" attr.name="chains" attr.type="string"/>
      <key id="positions" for="node" attr.name="positions" attr.type="string"/>
      <key id="label" for="edge" attr.name="label" attr.type="string"/>
      <graph id="G" edgedefault="directed">
      """;

  private static final ByteBuilder.Text NODE = ByteBuilder.Text.of("<node id=\"");
  private static final String DATA =
      "><data key=\"final\">%s</data><data key=\"chains\">1</data><data key=\"positions\">";
  private static final ByteBuilder.Text FINAL = ByteBuilder.Text.of(DATA.formatted(1));
  private static final ByteBuilder.Text NOT_FINAL = ByteBuilder.Text.of(DATA.formatted(0));
  private static final ByteBuilder.Text END = ByteBuilder.Text.of("/data></node>\n");
  private static final int NODE_BYTES = 100;
  private static final int EDGE_BYTES = 63;

  GraphMlFormat() {
    super("graphml", List.of(".graphml"), Set.of(Feature.FINAL_STATES), Trait.WHOLE, Trait.ORDERED);
  }

  @Override
  public OptionalDouble bytesPerEdge(Parameters family) {
    Sizes sizes = family.sizes();
    int digits = 2 * Long.toString(sizes.n() / 2).length();
    return OptionalDouble.of(
        EDGE_BYTES
            + digits
            + (double) (NODE_BYTES + digits) * (double) sizes.n() / (double) sizes.m());
  }

  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
      throws IOException {
    IntStream.range(0, graph.sizes().sigma())
        .mapToObj(label -> style.labelName(graph.labels(), label))
        .filter(name -> !name.matches("\\p{ASCII}"))
        .findFirst()
        .ifPresent(
            name ->
                monitor.say(
                    "warning: NFA-index reads only the first byte of a label such as "
                        + Units.quote(name)
                        + ": --labels gives each label one character"));
    super.write(graph, style, files, monitor);
  }

  @Override
  String header(Graph graph) {
    return HEADER;
  }

  @Override
  void writeStates(Graph graph, OutputStream out) {
    ByteBuilder text = new ByteBuilder();
    long[] next = {0};
    graph
        .finals()
        .ascending()
        .accept(
            state -> {
              while (next[0] <= state) {
                writeState(next[0], next[0]++ == state, text, out);
              }
            });
    while (next[0] < graph.sizes().n()) {
      writeState(next[0]++, false, text, out);
    }
    text.moveTo(out);
  }

  private static void writeState(long state, boolean isFinal, ByteBuilder text, OutputStream out) {
    text.append(NODE);
    text.appendDecimal(state, '"');
    text.append(isFinal ? FINAL : NOT_FINAL);
    text.appendDecimal(state + 1, '<');
    text.append(END);
    if (text.size() >= 1 << 16) {
      text.moveTo(out);
    }
  }

  @Override
  String quote(String label) {
    refuseIf(
        label.matches("(?s).*[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF].*"),
        "graphml cannot hold the label " + Units.quote(label) + ": use dot or csv");
    return label.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  @Override
  Line line(String label) {
    return new Line(
        "<edge source=\"", "\" target=\"", "\"><data key=\"label\">" + label + "</data></edge>\n");
  }

  @Override
  void writeFooter(Graph graph, OutputStream out) throws IOException {
    out.write("</graph>\n</graphml>\n".getBytes(UTF_8));
  }
}
