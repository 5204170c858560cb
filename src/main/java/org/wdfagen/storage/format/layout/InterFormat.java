package org.wdfagen.storage.format.layout;

import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import org.wdfagen.graph.Graph;
import org.wdfagen.graph.Trait;
import org.wdfagen.storage.format.encode.ByteBuilder;
import org.wdfagen.storage.format.encode.Quoting;

/** The edge list that partition-refinement reads, which ends with the final states. */
final class InterFormat extends TextFormat {
  InterFormat() {
    super(
        "inter",
        List.of(".inter"),
        Set.of(Feature.FINAL_STATES, Feature.READ_AS_NUMBERS),
        Trait.WHOLE,
        Trait.STARTED);
  }

  @Override
  String header(Graph graph) {
    return graph.sizes().n() + " " + graph.sizes().m() + " 0 " + graph.finals().count() + "\n";
  }

  @Override
  String quote(String label) {
    return Quoting.bare(label, true, toString());
  }

  @Override
  Line line(String label) {
    return new Line("", " " + label + " ", "\n");
  }

  @Override
  void writeFooter(Graph graph, OutputStream out) {
    ByteBuilder.writeLines(graph.finals().ascending(), out);
  }
}
