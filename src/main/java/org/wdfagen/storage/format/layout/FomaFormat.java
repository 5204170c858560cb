package org.wdfagen.storage.format.layout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.wdfagen.automaton.UsageException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.wdfagen.automaton.Cursors;
import org.wdfagen.automaton.Edge;
import org.wdfagen.automaton.Edges;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.FileStyle;
import org.wdfagen.storage.format.encode.Quoting;
import org.wdfagen.util.text.Monitor;

/**
 * AT&amp;T text as foma and HFST read it: each label twice, and no weight. They start at state 0.
 * Labels count from 1, as in att.
 */
final class FomaFormat extends TextFormat {
  FomaFormat() {
    super("foma", List.of(".att"), Set.of(Feature.FINAL_STATES), Trait.WHOLE, Trait.STARTED);
  }

  @Override
  public int firstLabel() {
    return 1;
  }

  @Override
  String header(Graph graph) {
    return graph.finals().hasFirst() ? "0\n" : "";
  }

  /**
   * Other readers start at the state of the first line. If that cannot be the source as a final
   * state, its edges come first.
   */
  @Override
  public void write(Graph graph, FileStyle style, List<OutputStream> files, Monitor monitor)
      throws IOException {
    if (graph.finals().hasFirst()) {
      super.write(graph, style, files, monitor);
      return;
    }
    List<Edge> first = sourceEdges(graph);
    refuseIf(
        first.isEmpty(),
        "the source is not final and has no out-edge, so in foma it would be in no line, and other"
            + " readers would start at another state: use --format att");
    for (Edge edge : first) {
      files
          .get(0)
          .write(
              ("0\t"
                      + edge.dst()
                      + line(quote(style.labelName(graph.labels(), edge.label()))).after())
                  .getBytes(UTF_8));
    }
    Edges rest =
        Edges.of(
            graph.sizes().withEdges(graph.sizes().m() - first.size()),
            range ->
                Cursors.window(
                    Cursors.filter(graph.edges().edges(), (src, label, dst) -> src != 0), range));
    super.write(graph.with(rest), style, files, monitor);
  }

  @Override
  String quote(String label) {
    return Quoting.bare(label, !label.matches("0|@.*@"), toString());
  }

  @Override
  Line line(String label) {
    return new Line("", "\t", "\t" + label + "\t" + label + "\n");
  }

  @Override
  void writeFooter(Graph graph, OutputStream out) {
    AttFormat.writeLaterFinalStates(graph, out);
  }

  private static List<Edge> sourceEdges(Graph graph) {
    return Cursors.filter(graph.edges().edges(), (src, label, dst) -> src == 0).toList();
  }
}
