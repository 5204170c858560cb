package org.wdfagen.storage.format.layout;

import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.Quoting;

/**
 * The AT&amp;T text format as OpenFst reads an acceptor. Label 0 is the empty move there, so labels
 * count from 1.
 */
final class AttFormat extends TextFormat {
  AttFormat() {
    super(
        "att",
        List.of(".att"),
        Set.of(Feature.FINAL_STATES, Feature.READ_AS_NUMBERS),
        Trait.WHOLE,
        Trait.STARTED);
  }

  @Override
  public int firstLabel() {
    return 1;
  }

  /** The first line names the start state. A weight of Infinity says that it is not final. */
  @Override
  String header(Graph graph) {
    return graph.finals().hasFirst() ? "0\n" : "0\tInfinity\n";
  }

  @Override
  String quote(String label) {
    return Quoting.bare(label, !label.equals("0"), toString());
  }

  @Override
  Line line(String label) {
    return new Line("", "\t", "\t" + label + "\n");
  }

  @Override
  void writeFooter(Graph graph, OutputStream out) {
    writeLaterFinalStates(graph, out);
  }

  /** Writes each final state but state 0 on a line. */
  static void writeLaterFinalStates(Graph graph, OutputStream out) {
    ByteBuilder.writeLines(
        line ->
            graph
                .finals()
                .ascending()
                .accept(
                    state -> {
                      if (state > 0) {
                        line.accept(state);
                      }
                    }),
        out);
  }
}
