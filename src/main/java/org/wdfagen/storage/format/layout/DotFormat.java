package org.wdfagen.storage.format.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.wdfagen.graph.Graph;
import org.wdfagen.storage.format.StateStyle;

/**
 * Graphviz's DOT, as the authors' generator writes it, or with the state names that WGT expects.
 */
final class DotFormat extends TextFormat {
  private static final Pattern WORD =
      Pattern.compile("(?i)\\d+|(?!(node|edge|graph|digraph|subgraph|strict)$)[a-z_]\\w*");

  private final StateStyle states;

  DotFormat(String name, List<String> extensions, StateStyle states) {
    super(name, extensions, Set.of());
    this.states = states;
  }

  @Override
  public StateStyle states() {
    return states;
  }

  @Override
  public String suiteExtension() {
    return ".dot";
  }

  @Override
  String header(Graph graph) {
    return "strict digraph {\n";
  }

  @Override
  String quote(String label) {
    return WORD.matcher(label).matches()
        ? label
        : '"' + label.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  @Override
  Line line(String label) {
    return new Line(
        "\t" + states.prefix(), " -> " + states.prefix(), " [ label = " + label + " ];\n");
  }

  @Override
  void writeFooter(Graph graph, OutputStream out) throws IOException {
    out.write('}');
  }
}
